//! `find --groups` and `replace`.

use serde_json::json;

use crate::run::Folder;

fn replaced(input: &[u8], args: &[&str]) -> Vec<u8> {
    Folder::new().pipe(input, &[&["replace"], args].concat()).exits(0).stdout_bytes
}

#[test]
fn groups_have_offsets_in_the_input_and_names() {
    let args = ["find", "--json", "--groups", "-e", r"(?<key>\w)=(?<value>\d)?", "-e", "(?<key>;)"];
    let lines = Folder::new().pipe("\u{FEFF}é=;", &args).exits(0).json_lines();
    assert_eq!(lines[0]["groups"], json!([[3, 6], [3, 5], null]));
    assert_eq!(lines[0]["names"], json!({"key": "é"}));
    assert_eq!((&lines[1]["pattern"], &lines[1]["names"]), (&json!(1), &json!({"key": ";"})));
    let run = Folder::new().pipe("ab", &["find", "--groups", "(?<x>a)(c)?(b)"]);
    run.prints("0..2\tab\n  0..1\t$x\ta\n  1..2\t$3\tb\n");
}

#[test]
fn only_matches_change() {
    let input = b"\xEF\xBB\xBFa1\xFF\r\nb2\0c3";
    assert_eq!(
        replaced(input, &[r"([a-z])(?<n>\d)", "$n$$$1"]),
        b"\xEF\xBB\xBF1$a\xFF\r\n2$b\x003$c"
    );
    assert_eq!(replaced(input, &["-m", "2", r"\d", ""]), b"\xEF\xBB\xBFa\xFF\r\nb\0c3");
    assert_eq!(replaced(b"ab", &["--longest", "-e", "a", "-e", "(ab)", "<$1>"]), b"<ab>");
    assert_eq!(replaced("éb".as_bytes(), &["b*", "-"]), "-é-".as_bytes());
    Folder::new().pipe("abc", &["replace", "x", "y"]).exits(1).prints("abc");
    Folder::new().pipe("abc", &["replace", "-m", "0", "a", "y"]).exits(1).prints("abc");
}

#[test]
fn the_output_is_in_the_encoding_of_the_input() {
    assert_eq!(
        replaced(b"caf\xE9 \x80", &["--encoding", "latin1", "(é) ", "$1ß"]),
        b"caf\xE9\xDF\x80"
    );
    // Half a surrogate pair, and half a unit.
    assert_eq!(replaced(b"\xFF\xFEa\0\0\xD8b\0c", &["b", "я"]), b"\xFF\xFEa\0\0\xD8\x4F\x04c");
    // The second spelling of `≒`, and a lead byte with nothing to lead.
    assert_eq!(
        replaced(b"\x87\x90\x81 ", &["--encoding", "sjis", " ", "あ"]),
        b"\x87\x90\x81\x82\xA0"
    );
    let run = Folder::new().pipe("ab", &["replace", "--encoding", "koi8-r", "b", "é"]);
    run.exits(2).says("at byte 1").says("KOI8-R has no 'é'");
    Folder::new().pipe("a", &["replace", "--encoding", "iso-2022-jp", "a", "b"]).fails("modes");
}

#[test]
fn a_group_keeps_its_own_bytes() {
    for (label, first, second) in [
        // Second spellings, codes that only the decoder has, and faults.
        ("shift_jis", &b"\x87\x90"[..], &b"\xED\x40\xFF"[..]),
        ("euc-jp", b"\x8F\xB0\xA1", b"a\xA4\xA2"),
        ("big5", b"\x88\x62", b"\x87\x40"),
        ("gb18030", b"\x80", b"\xA3\xA0"),
        ("iso-8859-8", b"\xFF", b"\xE0"),
    ] {
        let input = [first, b",", second].concat();
        let swapped = replaced(&input, &["--encoding", label, "(.+),(?<b>.+)()", "$b;$1$3<$0>"]);
        assert_eq!(swapped, [second, b";", first, b"<", &input, b">"].concat(), "{label}");
        assert_eq!(replaced(&input, &["--encoding", label, ".", "$0"]), input, "{label}");
        let ahead = replaced(&input, &["--encoding", label, "^(?=(.+),(.+))", "$2$1"]);
        assert_eq!(ahead, [second, first, &input].concat(), "{label}");
    }
    assert_eq!(replaced(b"\xFF\xFE\0\xD8b\0", &["(.)(b)", "$2$1"]), b"\xFF\xFEb\0\0\xD8");
    assert_eq!(replaced(b"ab", &["a(?=(b))", "$1"]), b"bb");
    Folder::new().pipe(b"\x88\x62", &["replace", "--encoding", "big5", "Ê", "E"]).fails("accent");
}

#[test]
fn a_character_that_would_become_another_is_refused() {
    for label in ["shift_jis", "euc-jp"] {
        for c in ["¥", "‾", "−"] {
            let args = ["replace", "--encoding", label, "a", &format!("あ{c}")];
            Folder::new().pipe("a", &args).fails(&format!("has no '{c}'"));
        }
    }
    for label in ["iso-2022-kr", "hz-gb-2312"] {
        Folder::new().kleene(&["replace", "--encoding", label, "a", "b"]).fails("no decoder");
    }
}

#[test]
fn a_backslash_is_an_escape_only_on_request() {
    for (args, output, hint) in [
        (&[r"\1"][..], r"\1", "$1"),
        (&[r"\t"], r"\t", "--escapes"),
        (&[r"\\n\\1\d\"], r"\\n\\1\d\", ""),
        (&[r"$1\n\t\r\\n\", "--escapes"], "a\n\t\r\\n\\", ""),
        (&[r"\0\n", "--escapes"], "\\0\n", "$1"),
        (&[r"\x41", "--escapes"], r"\x41", "a backslash and a letter"),
    ] {
        let run = Folder::new().pipe("a", &[&["replace", "(a)"], args].concat());
        assert_eq!(run.exits(0).prints(output).says(hint).stderr.is_empty(), hint.is_empty());
    }
}

#[test]
fn a_long_text_is_replaced_as_a_whole_one_is() {
    let text = "ключ = «зна\nчение»; ".repeat(45_000);
    let (pattern, template) = ("(?s)«(.*?)»", "[$1]");
    let expected = "ключ = [зна\nчение]; ".repeat(45_000);
    assert!(replaced(text.as_bytes(), &[pattern, template]) == expected.as_bytes());
    let wide = |text: &str| Vec::from_iter(text.encode_utf16().flat_map(u16::to_be_bytes));
    let [text, expected] = [text, expected].map(|it| wide(&it[..it.len() / 5]));
    assert!(replaced(&text, &["--encoding", "utf-16be", r"«(\w+\s\w+)»", template]) == expected);
}

#[test]
fn a_file_is_changed_in_place_or_not_at_all() {
    let folder = Folder::new().with("one", "aaa-b").with("linked", "aaa-b");
    std::fs::hard_link(folder.path().join("linked"), folder.path().join("twin")).unwrap();
    for name in ["one", "linked"] {
        let unwritable = ["replace", "--encoding", "latin1", "b", "я", name, "-o", name];
        folder.kleene(&unwritable).fails("has no 'я'");
        assert_eq!(folder.read(name), "aaa-b");
        folder.kleene(&["replace", "a+", "x", name, "-o", name]).exits(0).prints("");
    }
    assert_eq!([folder.read("one"), folder.read("twin")], ["x-b", "x-b"]);
    assert_eq!(folder.path().read_dir().unwrap().count(), 3);

    let same = std::fs::File::options().append(true).open(folder.path().join("one")).unwrap();
    let run = folder.command(&["replace", "x", "y", "one"]).stdout(same).output().unwrap();
    assert_eq!((run.status.code(), folder.read("one").as_str()), (Some(2), "x-b"));
}

#[test]
fn a_faulty_template_is_refused() {
    Folder::new().pipe("a", &["replace", "(a)", "$1x"]).fails("${1}x");
    Folder::new().pipe("a", &["replace", "(a)", "$2"]).fails("whose last is `$1`");
    Folder::new().pipe("a", &["replace", "a"]).fails("no template");
}
