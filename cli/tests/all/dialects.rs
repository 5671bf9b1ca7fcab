//! The flags and hints for other tools' files. `kleene-formats` tests the formats themselves.

use crate::run::{Folder, kleene};

/// One arrow, downwards, with a word on it.
const WORD: &str = r#"<structure><type>fa</type>
<state id="0"><x>50</x><y>100</y><initial/></state><state id="1"><x>50</x><y>400</y><final/></state>
<transition><from>0</from><to>1</to><read>digit</read></transition></structure>"#;

#[test]
fn a_dialect_is_written_by_every_command_that_writes() {
    for (dialect, space) in [("openfst", "@_SPACE_@"), ("foma", " "), ("hfst", "@_SPACE_@")] {
        for command in [&["show", " "][..], &["union", " ", " "]] {
            kleene(&[command, &["--format", "att", "--att-dialect", dialect]].concat())
                .prints(&format!("0\t1\t{space}\t{space}\n1\n"));
        }
    }
    kleene(&["show", r"\n", "--format", "att", "--att-dialect", "foma"]).fails("foma cannot read");
}

#[test]
fn our_own_file_is_converted_to_a_dialect_with_no_warning() {
    let folder = Folder::new();
    folder.kleene(&["show", "--stage", "nfa", "(0| )*1", "-o", "a.att"]).exits(0);
    let convert =
        ["show", "--stage", "nfa", "--load", "a.att", "--att-dialect", "foma", "-o", "b.att"];
    assert_eq!(folder.kleene(&convert).exits(0).stderr, "");
    assert!(folder.read("b.att").contains("@0@") && !folder.read("b.att").contains("<eps>"));
    folder.kleene(&["equiv", "--load", "b.att", "(0| )*1"]).exits(0);
}

#[test]
fn an_empty_input_names_the_flag_that_makes_it_a_language() {
    kleene(&["stats", "--load", "-"]).fails("--att-dialect");
    kleene(&["equiv", "--load", "-", "--att-dialect", "hfst", r"[^\s\S]"]).exits(0).says("empty");
}

#[test]
fn a_word_label_names_the_flag_that_makes_it_one_symbol() {
    let folder = Folder::new().with("m", WORD);
    folder
        .kleene(&["equiv", "--load", "m", "digit"])
        .exits(0)
        .says("`digit`")
        .says("--jff-labels names");
    let run = folder.kleene(&["stats", "--json", "--load", "m", "--jff-labels", "names"]);
    assert_eq!((run.json()["min_states"].as_u64(), &*run.stderr), (Some(2), ""));
}

#[test]
fn pictures_and_pages_keep_the_authors_places() {
    let folder = Folder::new().with("m", WORD);
    let count = |args: &[&str]| {
        let output = folder.kleene(&[args, &["--load", "m"]].concat()).exits(0).stdout;
        output.matches(r#"<circle cx="0.0" cy="300.0" r="17.0"/>"#).count()
    };
    assert_eq!(count(&["show", "--format", "svg"]), 1);
    assert_eq!(count(&["show", "--format", "svg", "--stage", "nfa"]), 1);
    assert!(count(&["explain"]) >= 1);
}

#[test]
fn any_assignment_of_a_wide_file_can_be_matched() {
    let others = Vec::from_iter((0..31).map(|n| format!("a{n}"))).join(" | ");
    let file = format!("@NFA-bits\n%Initial p\n%Final q\np ({others}) & a31 q\n");
    let folder = Folder::new().with("m", file);
    for (bits, code) in [(0x8040_0001u32, 0), (u32::MAX, 0), (1, 1), (0x8040_0000, 1)] {
        folder
            .kleene(&["match", "--load", "m", &format!("{bits:032b}")])
            .exits(code)
            .says("classes");
    }
}
