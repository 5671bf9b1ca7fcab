//! What we write, as OpenFst, foma and HFST read it; and what they write, as we read it.

use std::process::Command;

use kleene_formats::{Alphabet, AttDialect, Format, Limits, Reader, Text, Writer};
use tempfile::TempDir;

use crate::support::{NOTHING, assert_means, nfa, pick, random_pattern, read, seeded};

/// What `script` prints in `folder`, if it succeeds.
fn shell(folder: &TempDir, script: &str) -> Option<String> {
    let output = Command::new("sh").args(["-ec", script]).current_dir(folder).output().unwrap();
    assert_ne!(output.status.code(), Some(127), "a tool is missing: {output:?}");
    output.status.success().then(|| String::from_utf8(output.stdout).unwrap())
}

fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, contents) in files {
        std::fs::write(folder.path().join(name), contents).unwrap();
    }
    folder
}

/// `script` turns `ours.att` into the tool's minimal automaton, writes that to `theirs.att`, and
/// prints for each line of `strings` that it accepts the line, a tab and the line again.
fn check_dialect(dialect: AttDialect, script: &str) {
    let atoms = ["a", "[a-c]", "0", " ", ":", "é", "@", r"\?", ""];
    let mut random = seeded(4);
    let mut patterns = vec![NOTHING.to_owned(), String::new(), "(0|10)*1".to_owned()];
    patterns.extend((0..25).map(|_| random_pattern(&mut random, &atoms, 3)));
    for pattern in patterns {
        let (nfa, alphabet) = (nfa(&pattern), Alphabet::unicode());
        let ours =
            Writer::nfa(&nfa, &alphabet).att_dialect(dialect).write(Format::Att, &Limits::new());
        let letters = ['a', 'a', 'b', '0', '1', ' ', ':', 'é', '@', '?'];
        let string = |length| String::from_iter((0..length).map(|_| pick(&mut random, &letters)));
        let strings = Vec::from_iter([1, 1, 2, 2, 3].repeat(12).into_iter().map(string));
        let folder =
            folder_with(&[("ours.att", &ours.unwrap()), ("strings", &(strings.join("\n") + "\n"))]);

        let printed = shell(&folder, script).expect(&pattern);
        let ast = regex_syntax_mini::parse(&pattern).unwrap();
        for string in strings {
            let is_accepted = printed.lines().any(|line| line.split('\t').take(2).eq([&string; 2]));
            assert_eq!(is_accepted, ast.matches(&string), "{pattern} on {string:?}:\n{printed}");
        }
        let theirs = std::fs::read(folder.path().join("theirs.att")).unwrap();
        let theirs = Text::decode("theirs.att", theirs).unwrap();
        assert_means(
            &Reader::new(&theirs).att_dialect(dialect).read(&Limits::new()).unwrap(),
            &pattern,
        );
    }
}

#[test]
#[ignore = "needs foma (Debian: foma)"]
fn foma_reads_our_language_and_we_read_its() {
    check_dialect(
        AttDialect::Foma,
        "foma -q -e 'read att ours.att' -e 'minimize net' -e 'write att theirs.att' \
              -e 'save stack net' -s > log
         flookup net < strings",
    );
}

#[test]
#[ignore = "needs HFST (Debian: hfst)"]
fn hfst_reads_our_language_and_we_read_its() {
    check_dialect(
        AttDialect::Hfst,
        "hfst-txt2fst ours.att | hfst-minimize > net
         hfst-fst2txt net > theirs.att
         hfst-fst2fst -O net > quick
         hfst-optimized-lookup quick < strings | grep -v '+?$' || true",
    );
}

#[test]
#[ignore = "needs OpenFst's command-line tools (Debian: libfst-tools)"]
fn openfst_compares_two_files_by_their_names() {
    let are_equal = |left, right| {
        let [left, right] = [left, right].map(|file| {
            let loaded = read(file);
            Writer::nfa(&loaded.nfa, &loaded.alphabet)
                .write_att_with_symbols(&Limits::new())
                .unwrap()
        });
        let files = [("a", &*left.0), ("a.syms", &left.1), ("b", &right.0), ("b.syms", &right.1)];
        let folder = folder_with(&files);
        let compile =
            "for f in a b; do fstcompile --isymbols=$f.syms --osymbols=$f.syms $f $f.fst; done";
        shell(&folder, compile).unwrap();
        shell(&folder, "fstequivalent a.fst b.fst").is_some()
    };
    assert!(!are_equal("0 1 cat\n1\n", "0 1 dog\n1\n"));
    assert!(are_equal("0 1 dog\n1\n", "0 1 dog\n0 2 cat\n1\n"));
}
