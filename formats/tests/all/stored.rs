//! The files in `tests/data` were written by release 0.1.0, and must keep their meaning.

use kleene_formats::{Limits, Loaded, Reader, Text};

use crate::support::{NOTHING, assert_means, has_language, read};

fn stored(name: &str) -> Loaded {
    let text = |name: &str| {
        let bytes = std::fs::read(format!("{}/tests/data/{name}", env!("CARGO_MANIFEST_DIR")));
        bytes.map(|bytes| Text::decode(name, bytes).unwrap())
    };
    let (file, table) = (text(name).unwrap(), text(&format!("{name}.syms")));
    table.iter().fold(Reader::new(&file), Reader::att_symbols).read(&Limits::new()).unwrap()
}

#[test]
fn files_of_patterns_keep_their_language() {
    let all = ["att", "jff", "json", "mata"];
    for (stem, endings, pattern) in [
        ("pattern", &all[..], r"[a-c]+(0|1\t| é)?\[?"),
        ("nothing", &all, NOTHING),
        ("digits", &["att", "mata"], "(0|10)*1"),
    ] {
        for ending in endings {
            assert_eq!(assert_means(&stored(&format!("{stem}.{ending}")), pattern), "");
        }
    }
}

#[test]
fn files_of_names_keep_their_names() {
    let expected = read("0 1 DET\n1 1 7\n1 2 12\n1 2 NOUN\n2\n");
    for name in ["names.att", "names.json", "names.mata"] {
        assert!(has_language(&stored(name), &expected.nfa, &expected.alphabet), "{name}");
    }
}
