//! The flags, patterns and texts that people bring to `grep` and `find` from other tools.

use crate::run::{Folder, Run, kleene};

fn grep(input: impl AsRef<[u8]>, args: &[&str]) -> Run {
    Folder::new().pipe(input, &[&["grep"], args].concat())
}

#[test]
fn a_line_feed_parts_two_patterns() {
    let text = "one\nthree\ntwo\n";
    for flag in ["-F", "-G", "-E"] {
        grep(text, &[flag, "one\ntwo"]).prints("one\ntwo\n");
    }
    grep(text, &["e", "--not", "x\nr"]).prints("one\n");
    grep(text, &["(?x) t # a comment\n w"]).prints("two\n");
    grep(text, &["-c", "absent\n"]).prints("3\n");
}

#[test]
fn an_empty_line_of_a_list_counts_only_as_a_whole_line() {
    let folder = Folder::new().with("old", "a\n\nb\n");
    folder.pipe("a\n\nc\n", &["grep", "-Fxvf", "old"]).prints("c\n");
    folder.pipe("a\n\nc\n", &["grep", "-Ff", "old"]).prints("a\n");
}

#[test]
fn a_value_is_taken_as_getopt_takes_it() {
    let text = "x=1\ny 1\n-2\n";
    for args in [&["-e=1"][..], &["-ie=1"], &["-e="], &["--regexp==1"], &["-m=1", "-e", "=1"]] {
        grep(text, args).prints("x=1\n");
    }
    for args in [&["-e", "-2"][..], &["-e-2"], &["--", "-2"], &["-m", "-1", ".", "--and", "-2"]] {
        grep(text, args).prints("-2\n");
    }
    grep("-e=1\n", &["-e", "-e=1"]).exits(0);
    kleene(&["match", "-e=1", "=1"]).exits(0);
    Folder::new().pipe(text, &["find", "-ce=1"]).prints("1\n");
}

#[test]
fn a_number_is_context() {
    let text = String::from_iter((1..=30).map(|number| format!("{number}\n")));
    grep(&text, &["-1", "20"]).prints("19\n20\n21\n");
    grep(&text, &["-n1x", "-A0", "20"]).prints("19-19\n20:20\n");
    assert_eq!(grep(&text, &["15", "-12"]).stdout.lines().count(), 25);
}

#[test]
fn an_unknown_flag_is_not_offered_as_the_pattern() {
    for args in [["grep", "-y"], ["grep", "--mmap"], ["find", "-k"], ["match", "--quick"]] {
        let run = kleene(&[&args[..], &["a", "b"]].concat()).fails("unexpected argument");
        assert!(!run.stderr.contains("as a value"), "{}", run.stderr);
    }
    kleene(&["grep", "->", "file"]).fails("'-- ->'");
}

#[test]
fn each_flag_for_files_prints_what_gnu_grep_prints() {
    let folder = Folder::new()
        .with("d/a.rs", "hit\n")
        .with("d/b.txt", "hit\n\0")
        .with("d/old/c.txt", "hit\n")
        .with("skipped", "a.*\nc.*\n");
    for (args, output) in [
        ("-rlZ", "d/a.rs\0d/b.txt\0d/old/c.txt\0"),
        ("-rIc", "d/a.rs:1\nd/b.txt:0\nd/old/c.txt:1\n"),
        ("-RL --binary-files=without-match", "d/b.txt\n"),
        ("-rl --include *.txt --exclude-dir old/", "d/b.txt\n"),
        ("-rl --exclude *.txt --include [c-z]*", "d/a.rs\nd/old/c.txt\n"),
        ("-rah --exclude-from skipped", "hit\n"),
        ("-d skip -H --label in -", "in:hit\n"),
    ] {
        let args = Vec::from_iter(["grep", "hit", "d"].into_iter().chain(args.split(' ')));
        folder.pipe("hit\n", &args).exits(0).prints(output);
    }
    assert_eq!(folder.kleene(&["grep", "-s", "hit", "absent", "d"]).exits(2).stderr, "");
}

#[test]
fn other_line_ends_can_be_chosen() {
    grep("one\r\ntwo\n", &["-U", r"\r$"]).prints("one\r\n");
    grep("a\nb\0b\0", &["-z", "^a.b$"]).prints("a\nb\0");
    grep("a\nb\nc", &["-Pzo", r"a.*\n.*"]).prints("a\nb\0");
}

#[test]
fn a_text_may_be_in_any_named_encoding() {
    let folder = Folder::new().with("rules", "Word = \\w+\nskip Gap = \\s");
    for (label, text, word) in [
        ("windows-1252", &b"caf\xE9\n"[..], "café"),
        ("Shift_JIS", b"\x93\xFA\x96\x7B\n", "日本"),
        ("utf-16be", b"\x04\x34\x04\x30\0\n", "да"),
        ("latin1", "\u{FEFF}café\n".as_bytes(), "café"),
    ] {
        let run =
            |args: [&str; 2]| folder.pipe(text, &[&args[..], &["--encoding", label]].concat());
        run(["grep", word]).prints(&format!("{word}\n"));
        assert!(run(["find", word]).stdout.ends_with(&format!("\t{word}\n")));
        run(["lex", "rules"]).prints(&format!("1:1\tWord\t{word}\n"));
    }
    let long = [b"a", &b"\x93\xFA".repeat(100_000)[..]].concat();
    folder.pipe(long, &["find", "-c", "--encoding", "sjis", "日"]).prints("100000\n");
    grep("", &["--encoding", "klingon", "a"]).fails("WHATWG");
}

#[test]
fn a_habit_that_would_mislead_gets_a_hint() {
    let late = [&b"plain\n".repeat(50_000)[..], b"caf\xE9\n"].concat();
    for (text, args, code, hint) in [
        (&b"foo\n"[..], &[r"foo\|bar"][..], 1, "-G"),
        (b"foo\n", &["-v", r"\(foo\)"], 0, "-G"),
        (b"foo(\n", &["foo("], 2, "-G"),
        (b"case\n", &["[:space:]"], 0, "[[:space:]]"),
        (b"a\n", &["x[^:digit:]"], 1, "[^[:digit:]]"),
        (b"1\n", &["-G", r"\d"], 1, "the letter d"),
        (b"one\r\n", &[r"\r$"], 1, "-U"),
        (b"one\r\n", &["-F", "\r"], 1, "-U"),
        (b"a\nb\n", &[r"a\nb"], 1, "-z"),
        (b"a\rb\r", &["-c", "a"], 0, "lone CRs"),
        (b"caf\xE9", &["-i", "CAFÉ"], 1, "--encoding"),
        (b"caf\xE9\ntea\n", &["café|tea"], 0, "--encoding"),
        (&late, &["café"], 1, "--encoding"),
        (b"\xE4\xE0\n", &[r"\p{Cyrillic}"], 1, "--encoding"),
        (b"o\0n\0e\0\n\0", &["one"], 1, "utf-16le"),
    ] {
        grep(text, args).exits(code).says(hint);
    }
    Folder::new().pipe(late, &["find", "café"]).exits(1).says("--encoding");
}

#[test]
fn a_pattern_that_other_tools_read_differently_gets_one_hint() {
    let folder = Folder::new().with("rules", "A = (?x)[a b]").with("list", "z\ny \nx \n");
    for (args, hint) in [
        (&["--bytes", r"\x{c2}\x{b4}"][..], r"write \xC2"),
        (&["--bytes", r"(?u:é)[\x{00ff}]"], r"write \xFF"),
        (&["(?x) b [ _] [ c]"], r"\x20"),
        (&["--defs", "rules", "b{A}"], r"\x20"),
        (&["-f", "list"], "list:2: nothing matched"),
        (&["-Ff", "list"], "space"),
    ] {
        for (command, rest) in
            [("grep", None), ("find", None), ("match", None), ("replace", Some("b"))]
        {
            let args = [&[command], args, rest.as_slice()].concat();
            let run = folder.pipe("a\n", &args).says(hint);
            assert_eq!(run.stderr.matches("warning").count(), 1, "{args:?}");
        }
    }
    folder.kleene(&["equiv", "(?x)[a b]", "[ab]"]).exits(0).says(r"\x20");
    folder.pipe("a", &["lex", "rules"]).exits(0).says(r"\x20");
    assert_eq!(folder.pipe("z\n", &["grep", "-f", "list"]).stderr, "");
    let meant = Folder::new().with("list", "(?x) y \nz\\ \n");
    assert_eq!(meant.pipe("a\n", &["grep", "-f", "list"]).stderr, "");
}

#[test]
fn what_was_meant_gets_no_hint() {
    for (text, args) in [
        (&b"a|b\n"[..], &[r"a\|b"][..]),
        (b"a|b\nc\n", &["-v", r"a\|b"]),
        (b"c\n", &["-E", r"a\|b"]),
        (b"c\n", &["-F", r"a\|b[:space:]"]),
        (b"c\n", &[r"a\\|b[\(][[:space:]]"]),
        (b"a\r\n", &[r"a\r?$"]),
        (b"a\rb\n", &["a"]),
        (b"a\n", &[r"\x{C2}"]),
        (b"a\n", &["--bytes", r"\xC2\x{41}(?u:\x{C2})\\x{80}"]),
        (b"a\n", &["--bytes", "-F", r"\x{C2}(?x)[a b]"]),
        (b"a\n", &["x[a b](?x:[a\\ b] [\n a\n b])[a b]"]),
        (b"caf\xE9\n", &["-i", r"ask\w"]),
        ("thé\n".as_bytes(), &["café"]),
        (b"caf\xC3\xA9 \xFF\n", &["café"]),
        (b"\0\xFF\r", &["café"]),
    ] {
        assert_eq!(grep(text, args).stderr, "", "{args:?}");
    }
}

#[test]
fn an_automaton_can_be_searched_for() {
    let folder = Folder::new()
        .with("abb.jff", include_str!("../data/ends-in-abb.jff"))
        .with("phrase.att", include_str!("../data/noun-phrase.att"));
    let run = |args: &[&str]| folder.pipe("xabbabb\nabb\nab abb.\nba\n", args);
    run(&["find", "-m1", "--load", "abb.jff"]).prints("1..7\tabbabb\n");
    run(&["find", "-c", "--overlapping", "--load", "abb.jff"]).prints("4\n");
    run(&["grep", "-no", "--load", "abb.jff"]).prints("1:abbabb\n2:abb\n3:abb\n");
    run(&["grep", "-w", "--load", "abb.jff"]).prints("abb\nab abb.\n");
    run(&["grep", "-x", "--load", "abb.jff"]).prints("abb\n");
    run(&["grep", "-v", "--load", "abb.jff"]).prints("ba\n");
    run(&["grep", "--load", "phrase.att"])
        .fails("phrase.att: the symbol `")
        .says("not a character");
    run(&["find", "-i", "--load", "abb.jff"]).fails("-i applies to patterns");
    run(&["grep", "-e", "a", "--load", "abb.jff"]).fails("cannot be joined");

    folder.kleene(&["show", "--bytes", r"\xFF+", "-o", "bytes.json"]).exits(0);
    folder.pipe(b"\xFF\xFE\xFF\xFF", &["find", "-c", "--load", "bytes.json"]).prints("2\n");
}
