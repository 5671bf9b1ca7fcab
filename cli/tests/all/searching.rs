//! `kleene grep` and `kleene find`.

use std::io::{BufRead, BufReader, Write};

use serde_json::json;

use crate::run::Folder;

const POEM: &str = "one fish\ntwo fish\nred\nblue fishes\nold\nnew\nlast fish";

#[test]
fn each_flag_prints_what_gnu_grep_prints() {
    let folder = Folder::new().with("poem", POEM).with("other", "none\n");
    for (args, output) in [
        (&["-n", "red|old"][..], "3:red\n5:old\n"),
        (&["-c", "-v", "fish"], "3\n"),
        (&["-w", "-b", "-o", "fish"], "4:fish\n13:fish\n47:fish\n"),
        (&["-x", "-i", "RED|blue"], "red\n"),
        (&["-m1", "-A1", "-n", "fish"], "1:one fish\n2-two fish\n"),
        (&["-B1", "two|last"], "one fish\ntwo fish\n--\nnew\nlast fish\n"),
        (&["-H", "-e", "new", "-e", "red"], "poem:red\npoem:new\n"),
        (&["-l", "fish", "other"], "poem\n"),
        (&["-L", "fish", "other"], "other\n"),
        (&["-q", "fish"], ""),
        (&["fish", "--and", "o", "--not", "^t"], "one fish\n"),
        (&["-o", "--longest", "fish|fishes", "--and", "blue"], "fishes\n"),
        (&["--color=always", "-x", "red"], "\x1b[01;31m\x1b[Kred\x1b[m\x1b[K\n"),
    ] {
        folder.kleene(&[&["grep"], args, &["poem"]].concat()).exits(0).prints(output);
    }
    folder.kleene(&["grep", "cat", "poem"]).exits(1).prints("");
}

#[test]
fn a_text_has_the_same_lines_however_it_was_saved() {
    let text = "\u{FEFF}да\r\nнет да\r\nда";
    let utf16 = |order: fn(u16) -> [u8; 2]| Vec::from_iter(text.encode_utf16().flat_map(order));
    for saved in [text.into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
        Folder::new().pipe(saved, &["grep", "-n", "^да$"]).prints("1:да\r\n3:да\n");
    }
}

#[test]
fn a_binary_file_is_named_and_not_printed() {
    let folder = Folder::new().with("data", b"key\0\nkey\n");
    folder.kleene(&["grep", "key", "data"]).exits(0).prints("").says("binary file matches");
    folder.kleene(&["grep", "-a", "key", "data"]).prints("key\0\nkey\n");
}

#[test]
fn many_files_come_in_order_and_a_missing_one_stops_nothing() {
    let (mut folder, mut expected) = (Folder::new(), String::new());
    for number in 0..40 {
        // The early ones take longest.
        let text = "hay\n".repeat(if number < 3 { 100_000 } else { 1 }) + "needle\n";
        folder = folder.with(&format!("all/{number:02}"), text);
        expected += &format!("all/{number:02}:needle\n");
    }
    folder.kleene(&["grep", "-r", "needle", "missing", "all"]).fails("missing").prints(&expected);
}

#[test]
fn a_large_file_gives_the_same_on_any_number_of_threads() {
    let text = String::from_iter((1..=900_000).map(|number| format!("line {number}\n")));
    let folder = Folder::new().with("large", text);
    let expected = String::from_iter((1..=9).map(|n| format!("{n}00000:line {n}00000\n")));
    for threads in ["-j1", "-j3"] {
        folder.kleene(&["grep", threads, "-n", "00000$", "large"]).prints(&expected);
        folder.kleene(&["grep", threads, "-c", "7$", "large"]).prints("90000\n");
    }
}

#[test]
fn results_come_before_a_pipe_ends() {
    let folder = Folder::new().with("rules", "Word = [a-z]+\nskip Gap = \\s");
    for (args, first) in [
        (&["grep", "b"][..], "ab\n"),
        (&["find", "--overlapping", "b"], "..2\t0\n"),
        (&["lex", "rules"], "1:1\tWord\tab\n"),
    ] {
        let mut child = folder.command(args).spawn().unwrap();
        let (mut stdin, mut line) = (child.stdin.take().unwrap(), String::new());
        stdin.write_all(b"ab\n").unwrap();
        BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
        assert_eq!(line, first);
        drop(stdin);
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn find_crosses_lines_and_counts_a_byte_order_mark() {
    let run = Folder::new().pipe("\u{FEFF}a\nb", &["find", "--json", "-e", "x", "-e", r"^a\sb"]);
    assert_eq!(run.json(), json!({"start": 3, "end": 6, "pattern": 1, "text": "a\nb"}));
    Folder::new().pipe("a\nb", &["find", r"a\sb"]).prints("0..3\ta\\nb\n");
    Folder::new().pipe("aab a", &["find", "--anchored", "--count", "a"]).prints("2\n");
}
