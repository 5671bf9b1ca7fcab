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
