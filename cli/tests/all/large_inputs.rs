//! Lines and texts that are not held whole.

use fastrand::Rng;

use crate::run::Folder;

/// Past what `grep` holds of a line, and what `find` waits for a barrier.
const LONG: usize = 1_300_000;

/// `grep -n` with `context` lines on each side, by the definition.
fn numbered(lines: &[&str], is_selected: impl Fn(&str) -> bool, context: usize) -> String {
    let selected = Vec::from_iter(lines.iter().map(|line| is_selected(line.trim_end())));
    let is_near = |at: usize| (0..lines.len()).any(|i| selected[i] && i.abs_diff(at) <= context);
    let mut output = String::new();
    for at in (0..lines.len()).filter(|&at| is_near(at)) {
        if context > 0 && !output.is_empty() && !is_near(at - 1) {
            output += "--\n";
        }
        let (mark, line) = (if selected[at] { ':' } else { '-' }, lines[at]);
        output +=
            &format!("{}{mark}{line}{}", at + 1, if line.ends_with('\n') { "" } else { "\n" });
    }
    output
}

#[test]
fn a_long_line_is_searched_and_printed_like_any_other() {
    let filler = "-".repeat(LONG);
    let text = format!("a\n{filler}é\r\nb\nc\nd\nx{filler}b\ne\nx{filler}");
    let (folder, lines) =
        (Folder::new().with("text", &text), Vec::from_iter(text.split_inclusive('\n')));
    let offset = |needle| text.find(needle).unwrap();
    let red = "\x1b[01;31m\x1b[Ké\x1b[m\x1b[K";
    for (args, expected) in [
        ("-n é$|b", numbered(&lines, |line| line.ends_with(['é', 'b']), 0)),
        ("-nv ^x.*b$", numbered(&lines, |line| !line.ends_with("-b"), 0)),
        ("-n ^x --not b", numbered(&lines, |line| line.starts_with('x') && !line.contains('b'), 0)),
        ("-n -C1 ^[ae]", numbered(&lines, |line| line.starts_with(['a', 'e']), 1)),
        ("-ob ^x|-é", format!("{}:-é\n{}:x\n{}:x\n", offset("-é"), offset("x"), offset("e") + 2)),
        ("--color=always é", format!("{filler}{red}\r\n")),
        ("-c ^x", "2\n".into()),
        ("-m1 -c ^x", "1\n".into()),
    ] {
        let args = Vec::from_iter(["grep"].into_iter().chain(args.split(' ')));
        let on_threads = |threads| folder.kleene(&[&args, &[threads, "text"][..]].concat());
        for run in [on_threads("-j1"), on_threads("-j2"), folder.pipe(&text, &args)] {
            assert!(run.stdout == expected, "{args:?}: {}", run.stdout.replace(&filler, "…"));
        }
    }
}

#[test]
fn a_line_too_long_to_copy_to_memory_comes_back_whole() {
    let text = format!("a{}\nb\n", "0123456".repeat(2_500_000));
    assert!(Folder::new().pipe(&text, &["grep", "^[ab]"]).stdout == text);
}

#[test]
fn find_has_the_same_matches_across_its_windows() {
    let rng = &mut Rng::with_seed(1);
    let text = String::from_iter((0..LONG / 100).map(|_| match rng.u32(..20) {
        0 => "<".into(),
        1 => ">".into(),
        _ => "é".repeat(rng.usize(..200)),
    }));
    let (mut expected, mut done) = (String::new(), 0);
    while let Some(open) = text[done..].find('<')
        && let Some(len) = text[done + open..].find('>')
    {
        let start = done + open;
        done = start + len + 1;
        expected += &format!("{start}..{done}\t{}\n", &text[start..done]);
    }
    let folder = Folder::new().with("text", &text);
    folder.kleene(&["show", "<[^>]*>", "-o", "tag.json"]).exits(0);
    assert!(folder.kleene(&["find", "(?s)<.*?>", "text"]).stdout == expected);
    assert!(folder.pipe(&text, &["find", "--load", "tag.json"]).stdout == expected);
}

#[cfg(target_os = "linux")]
mod under_a_limit {
    use crate::run::Folder;
    use crate::shell::sh;

    /// The hole is larger than all the address space that the command is given.
    const SETUP: &str =
        "mkdir d; echo hit > d/a; truncate -s 64M d/b; echo ' hit' >> d/b; echo hit > d/c
        ulimit -v 60000";

    #[test]
    fn a_sparse_file_is_searched_to_its_end() {
        let script = format!(
            "{SETUP}; kleene grep -r hit d; kleene grep -Ir hit d
            cat d/b | kleene grep -aob hit; cat d/b | kleene find hit"
        );
        let expected = "d/a:hit\nkleene: d/b: binary file matches\nd/c:hit\nd/a:hit\nd/c:hit\n\
            67108865:hit\n67108865..67108868\thit\n";
        assert_eq!(sh(&Folder::new(), &script), expected);
    }

    #[test]
    fn what_was_found_comes_before_a_failure() {
        // The one match in the large file is all of it.
        let script = format!(
            r"{SETUP}; cat d/a d/b | kleene find --max-memory 1M 'hit|\x00+'; echo $?
            kleene grep -rao --max-memory 1M 'hit|\x00+' d; echo $?"
        );
        let output = sh(&Folder::new(), &script);
        let starts = Vec::from_iter(output.lines().map(|line| line.split(' ').next().unwrap()));
        assert_eq!(
            starts,
            ["0..3\thit", "error:", "hint:", "2", "d/a:hit", "error:", "hint:", "2"]
        );
    }
}
