//! Look-around, atomic groups and `--boolean` in the subcommands for languages.

use crate::run::{Folder, kleene};

#[test]
fn every_engine_takes_them() {
    for engine in ["definition", "nfa", "bitset", "lazy", "dfa", "min"] {
        let pattern = r"(?!20)\d++(?<!00)&~(.*7.*)";
        kleene(&["match", "--boolean", "--engine", engine, pattern, "210", "201", "100", "17"])
            .exits(1)
            .prints("accept\t210\nreject\t201\nreject\t100\nreject\t17\n");
    }
    kleene(&["match", "a&~b", "a&~b"]).exits(0);
}

#[test]
fn two_engines_need_no_full_dfa() {
    let hard = ["match", "--max-states", "100", ".*(?<=a.{40})|aa", "aa", "--engine"];
    kleene(&[&hard[..], &["dfa"]].concat()).exits(2);
    for engine in ["lazy", "definition"] {
        kleene(&[&hard[..], &[engine]].concat()).prints("accept\taa\n");
    }
    kleene(&["match", "--bytes", "(?=é)..", "é", "ab"]).exits(1).prints("accept\té\nreject\tab\n");
    kleene(&["match", "--alphabet", "ab", "(?!ab)..", "ac"]).exits(1);
}

#[test]
fn a_construction_that_cannot_names_one_that_can() {
    for construction in ["thompson", "glushkov", "antimirov"] {
        let run = kleene(&["stats", "--construction", construction, "(?!ab).."]).exits(2);
        assert!(run.stderr.contains("--construction derivatives"), "{}", run.stderr);
        kleene(&["match", "--construction", construction, "a++b", "aab"]).exits(0);
    }
}

#[test]
fn a_complement_keeps_to_the_alphabet() {
    kleene(&["equiv", "--boolean", "--bytes", "~a", "(?s)|[^a]|..+"]).exits(0);
    kleene(&["words", "--boolean", "--alphabet", "ab", "--limit", "3", "~a"]).prints("\nb\naa\n");
    kleene(&["complement", "--boolean", "--alphabet", "ab", ".*ab.*"]).prints("b*a*\n");
}

#[test]
fn printed_patterns_read_back_under_the_same_flag() {
    kleene(&["intersect", "--boolean", r"a|\&", r"\~*"]).prints("(a|\\&)&\\~*\n");
    kleene(&["complement", "--boolean", "a*"]).prints("~(a*)\n");
    kleene(&["reverse", "--boolean", r"\&\~"]).prints("\\~\\&\n");
    kleene(&["show", "--boolean", "--stage", "nfa", "--format", "regex", r"\&"]).prints("\\&\n");
}

#[test]
fn trees_and_pages_name_the_operators() {
    let tree = "intersection\n├─ negative look-behind\n│  └─ literal ab\n└─ complement\n   \
                └─ atomic group\n      └─ literal c\n";
    kleene(&["show", "--boolean", "--stage", "ast", "(?<!ab)&~(?>c)"]).prints(tree);
    let folder = Folder::new();
    folder.kleene(&["explain", "(?!ab)[ab]{2}", "-o", "page.html"]).exits(0);
    assert!(folder.read("page.html").contains("not ahead"));
}
