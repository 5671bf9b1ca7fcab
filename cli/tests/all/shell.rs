//! The command among pipes, descriptors and links, as a shell sets them up.

#![cfg(target_os = "linux")]

use std::process::{Command, Stdio};

use crate::run::{BINARY, Folder};

/// Runs `script`, and returns all that it printed on both streams.
#[track_caller]
pub(crate) fn sh(folder: &Folder, script: &str) -> String {
    let script = format!("exec 2>&1; kleene() {{ '{BINARY}' \"$@\"; }}\n{script}");
    let mut shell = Command::new("sh");
    let output =
        shell.args(["-c", &script]).current_dir(folder.path()).stdin(Stdio::null()).output();
    String::from_utf8_lossy(&output.unwrap().stdout).into_owned()
}

#[test]
fn a_verdict_outlives_its_reader() {
    let script = "(sleep .3; kleene equiv a b; echo $? >&2) | true";
    assert_eq!(sh(&Folder::new(), script), "1\n");

    // Each text gives more output than is buffered before its verdict is known.
    let many = "a\n".repeat(100_000);
    let folder = Folder::new()
        .with("good", &many)
        .with("bad", many + "b\n")
        .with("rules", "A = a\nskip End = \\n")
        .with("shadowed", "A = a\nB = a");
    for (command, code) in [
        ("equiv a a", 0),
        ("equiv 'a{70000}' '[^\\s\\S]'", 1),
        ("subset a b", 1),
        ("overlap a b", 1),
        ("match a a b", 1),
        ("match a < good", 0),
        ("match a < bad", 1),
        ("lex rules good", 0),
        ("lex --check shadowed", 1),
        ("find a good", 0),
        ("find -c b good", 1),
        ("grep a good", 0),
        ("grep -c b good good", 1),
        ("grep -c b good bad", 0),
        ("grep -L b good", 1),
        ("grep -s a absent good", 2),
        ("words 'a*' --limit 1000000000", 0),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("'{BINARY}' {command}")]).current_dir(folder.path());
        let output = shell.stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(code), &b""[..]), "{command}");
    }
    assert!(sh(&folder, "(kleene lex rules bad; echo $? >&2) | true").ends_with("here\n1\n"));
}

#[test]
fn an_endless_input_is_given_up_with_no_false_yes() {
    let folder = Folder::new().with("rules", "Y = y\nskip End = \\n");
    for (command, code) in
        [("match y", 2), ("match n", 1), ("lex rules", 2), ("grep y", 0), ("find y", 0)]
    {
        let script =
            format!("yes 2>/dev/null | (kleene {command}; echo $? >&2) | head -1 >/dev/null");
        assert_eq!(sh(&folder, &script), format!("{code}\n"), "{command}");
    }
}

#[test]
fn a_closed_stream_is_a_failure() {
    let folder = Folder::new().with("text", "a\n");
    for command in
        ["equiv a b >&-", "show a >&-", "grep a text 1</dev/null", "find a text >/dev/full"]
    {
        let output = sh(&folder, &format!("kleene {command}; echo $?"));
        assert!(output.starts_with("error: cannot write") && output.ends_with("\n2\n"), "{output}");
    }
    assert_eq!(sh(&folder, "kleene grep -q a text >&-; echo $?"), "0\n");
    assert_eq!(
        sh(&folder, "kleene grep a <&-; echo $?"),
        "error: (standard input): it is closed\n2\n"
    );
}

#[test]
fn output_to_a_descriptor_keeps_what_is_there() {
    let folder = Folder::new();
    for target in
        ["/dev/fd/1", "/dev/stdout", "/proc/self/fd/1", "/dev/fd/3", "/dev/stderr", "link"]
    {
        let show = format!("kleene show a --format regex -o {target} 3>&1 2>&1");
        let script = format!(
            "ln -sf /dev/fd/3 link; echo old > log; {show} >> log 2>&1 3>&1
            (echo before; {show}; echo after) > shared; cat log shared"
        );
        assert_eq!(sh(&folder, &script), "old\na\nbefore\na\nafter\n", "{target}");
    }
    assert!(sh(&folder, "kleene show a -o /dev/fd/9; echo $?").ends_with("\n2\n"));
}

#[test]
fn output_goes_through_links_and_pipes() {
    let script = "echo a longer text > file; ln -s file soft; ln -s absent dangling
        kleene show b --format regex -o soft; kleene show c --format regex -o dangling
        test -L soft -a -L dangling && cat file absent
        echo a longer text > file; ln file hard; kleene show d --format regex -o hard; cat file
        mkfifo pipe; cat pipe & kleene show e --format regex -o pipe; wait";
    assert_eq!(sh(&Folder::new(), script), "b\nc\nd\ne\n");
}

#[test]
fn only_a_plain_file_gets_a_symbol_table() {
    let script = "ln -s real link.att; mkfifo pipe.att; ln -s /dev/null null.att
        cat pipe.att > piped & for name in link pipe null plain; do kleene show ab -o $name.att; done
        wait; kleene show ab --format att -o /dev/fd/3 3> direct
        for name in real piped direct plain.att; do kleene equiv --load $name ab > /dev/null || echo $name; done
        ls *.syms";
    assert_eq!(sh(&Folder::new(), script), "plain.att.syms\n");
}

#[test]
fn a_list_can_be_pasted_into_an_argument() {
    let folder = Folder::new().with("unix", "a.\nb\n").with("dos", "a.\r\nb\r\n");
    let script =
        r#"for list in unix dos; do printf 'a.\nax\nb\n' | kleene grep -F "$(cat $list)"; done"#;
    assert_eq!(sh(&folder, script), "a.\nb\na.\nb\n");
}
