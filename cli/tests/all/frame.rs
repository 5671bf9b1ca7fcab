//! What every subcommand shares: operands, limits, errors and text files.

use crate::run::{Folder, kleene};

#[test]
fn several_patterns_are_a_union() {
    let folder = Folder::new().with("p.txt", "ab\n\nabc\n");
    let run = folder.kleene(&["stats", "--json", "-f", "p.txt", "-e", "abcd"]).exits(0);
    assert_eq!(run.json()["min_states"], 5);
}

#[test]
fn a_syntax_error_has_its_file_its_line_and_a_caret() {
    let folder = Folder::new().with("p.txt", "a\n\nx[z-a]\n");
    folder.kleene(&["stats", "-f", "p.txt"]).fails("p.txt:3: ").says("  x[z-a]\n    ^^^");
}

#[test]
fn each_limit_names_its_flag() {
    for flag in ["--max-states", "--max-nfa-states", "--max-memory"] {
        kleene(&["stats", flag, "10", "(a|b)*a(a|b){9}"]).fails(&format!("with {flag}\n"));
    }
}

#[test]
fn the_memory_limit_covers_what_no_construction_counts() {
    let folder = Folder::new().with("p.txt", "(a)(b)(c)\n".repeat(100_000));
    let args = ["show", "--stage", "ast", "-f", "p.txt", "--max-memory", "1M", "-o", "tree"];
    folder.kleene(&args).fails("the process needs more").says("--max-memory");
    assert!(!folder.path().join("tree").exists());
}

#[test]
fn sizes_have_units() {
    let run = |size| kleene(&["stats", "--max-memory", size, "(a|b)*a(a|b){12}"]);
    run("1.5K").fails(" 1536 bytes");
    run("64mib").exits(0);
    run("lots").fails("expected a size");
}

#[test]
fn a_wrong_number_of_operands_is_explained() {
    kleene(&["stats"]).fails("no pattern");
    kleene(&["stats", "a", "b"]).fails("`b` follows");
    kleene(&["stats", "--load", "m", "-e", "a"]).fails("--load");
    kleene(&["stats", "-f", "nowhere"]).fails("nowhere: ");
    Folder::new().pipe("a\n", &["match", "-f", "-"]).fails("standard input is needed twice");
}

#[test]
fn pattern_flags_apply_to_files_and_definitions() {
    let folder = Folder::new().with("d", "let pair = ab\n").with("bad", "\nlet x = (");
    folder.kleene(&["match", "-i", "-i", "--defs", "d", "{pair}+", "ABab"]).exits(0);
    folder.kleene(&["match", "--textbook", "--defs", "d", "pair* | ε", "abab", ""]).exits(0);
    folder.kleene(&["match", "-F", "-f", "bad", "let x = ("]).exits(0);
    folder.kleene(&["match", "-e", "-a", "--", "-a"]).exits(0);
    folder.kleene(&["match", "--defs", "bad", "a", "a"]).fails("bad:2:9: ");
    folder.kleene(&["match", "{pair}", "a"]).exits(2);
}

#[test]
fn files_as_people_save_them_read_as_clean_ones() {
    let samples = [
        ("-f", "é \n\nb+\n"),
        ("--load", include_str!("../data/ends-in-abb.jff")),
        ("--load", include_str!("../data/noun-phrase.att")),
        ("--load", include_str!("../data/even-zeros.mata")),
        ("--load", include_str!("../data/version-1.json")),
    ];
    for (flag, clean) in samples {
        let show =
            |bytes: &[u8]| Folder::new().with("F.TXT", bytes).kleene(&["show", flag, "F.TXT"]);
        let expected = show(clean.as_bytes()).exits(0).stdout;
        let marked = format!("\u{FEFF}{}", clean.replace('\n', "\r\n"));
        let mut variants: Vec<Vec<u8>> = vec![
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            marked.into(),
            clean.replace('\n', "\r").into(),
            format!("\n{}", clean.replace('\n', "\n\n")).into(),
            clean.trim_end_matches('\n').into(),
        ];
        variants.extend((flag == "--load").then(|| clean.replace('\n', " \t \n").into()));
        for variant in variants {
            show(&variant).prints(&expected);
        }
    }
}

#[test]
fn an_unmarked_encoding_is_refused_with_its_line() {
    let run = |bytes: &[u8]| Folder::new().with("p", bytes).kleene(&["stats", "-f", "p"]);
    run(b"a\r\ncaf\xE9\r\n").fails("p:2: not valid UTF-8").says("save the file as UTF-8");
    run(b"a\0b\0\n\0").fails("p:1: ").says("UTF-16");
    run(b"\xFF\xFEa\0\n\0\x00\xD8").fails("p:2: not valid UTF-16LE");
}

#[test]
fn xml_may_declare_a_code_page() {
    let text = include_str!("../data/ends-in-abb.jff").replace("UTF-8", "ISO-8859-1");
    let latin1: Vec<u8> = text.replace(">b<", ">é<").chars().map(|c| c as u8).collect();
    Folder::new().with("m", latin1).kleene(&["match", "--load", "m", "aéé"]).exits(0);
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    for args in [&["show", "(a|b)*a(a|b){12}"][..], &["completions", "bash"], &["match", "a", "a"]]
    {
        let (folder, (reader, writer)) = (Folder::new(), std::io::pipe().unwrap());
        drop(reader);
        let output = folder.command(args).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]), "{args:?}");
    }
}

#[test]
fn every_subcommand_has_examples_and_completions() {
    let help = kleene(&["--help"]).exits(0).stdout;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names: Vec<_> = listed.map_while(|line| line.split_whitespace().next()).collect();
    assert!(names.contains(&"match"), "{help}");
    let script = kleene(&["completions", "fish"]).exits(0).stdout;
    assert!(script.contains("max-states"));
    for name in names.into_iter().filter(|&name| name != "help") {
        let help = kleene(&[name, "--help"]).exits(0).stdout;
        let examples = help.split_once("Examples:").map_or("", |(_, examples)| examples);
        assert!(examples.contains(&format!("kleene {name} ")), "{name} has no example");
        assert!(script.contains(&format!("\"{name}\"")), "{name} is not completed");
    }
}
