//! SVG and DOT, with names and labels that try to be markup.

use std::process::Command;

use quick_xml::events::Event;
use serde_json::json;

use crate::run::{Folder, kleene};

pub(crate) const AWKWARD: [&str; 4] = ["</script><b>", "a\"'\\", "&lt;]]><!--", "\u{1}\n"];

/// A chain whose states and symbols have those names.
pub(crate) fn awkward_machine() -> Folder {
    let edge = |pair: &[&str]| json!({"from": pair[0], "on": pair[0], "to": pair[1]});
    let edges = Vec::from_iter(AWKWARD.windows(2).map(edge));
    let file = json!({"version": 1, "start": AWKWARD[0], "accept": AWKWARD[3], "edges": edges});
    Folder::new().with("m.json", file.to_string())
}

/// The contents of each `text` element. It panics unless `svg` is well formed.
fn texts(svg: &str) -> Vec<String> {
    assert!(!svg.contains(|c: char| c.is_control() && c != '\n'));
    let (mut reader, mut texts) = (quick_xml::Reader::from_str(svg), Vec::new());
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) if tag.name().as_ref() == "text" => {
                let raw = reader.read_text(tag.name()).unwrap();
                texts.push(quick_xml::escape::unescape(&raw).unwrap().into_owned());
            }
            Event::Eof => return texts,
            _ => {}
        }
    }
}

#[test]
fn a_picture_has_one_arrow_for_each_pair_of_states() {
    let svg = kleene(&["show", "--format", "svg", "[ab]*c|d"]).exits(0).stdout;
    let mut labels = texts(&svg);
    labels.sort();
    assert_eq!(labels, ["0", "1", "2", "a,b", "a,b", "c", "c,d"]);
    // One of the three states accepts.
    assert_eq!([svg.matches("<circle").count(), svg.matches("class=\"start\"").count()], [4, 1]);
}

#[test]
fn names_stay_text_in_svg() {
    let run = awkward_machine()
        .kleene(&["show", "--stage", "nfa", "--format", "svg", "--load", "m.json"]);
    let texts = texts(&run.stdout);
    assert!(AWKWARD[..3].iter().all(|name| texts.contains(&name.to_string())), "{texts:?}");
    let tree = kleene(&["show", "--stage", "ast", "--format", "svg", "</svg>|\u{1}"]).stdout;
    assert!(self::texts(&tree).iter().any(|text| text.contains("</svg>")));
}

#[test]
fn what_is_too_large_to_draw_says_so_and_offers_the_table() {
    kleene(&["show", "--format", "svg", "a{400}"]).fails("limit is 300").says("--format table");
    kleene(&["explain", "[ab]*a[ab]{20}"]).fails("too large for a page");
    let page = kleene(&["explain", "a{400}"]).exits(0).stdout;
    assert!(page.contains("too large to draw") && page.contains("<table data-machine=\"min\">"));
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_reads_our_dot_with_the_names_whole() {
    let folder = awkward_machine();
    folder.kleene(&["show", "--stage", "nfa", "--load", "m.json", "-o", "m.dot"]).exits(0);
    folder.kleene(&["show", "--stage", "ast", r#"</b>|"\\\x01|&lt;"#, "-o", "t.dot"]).exits(0);
    for (file, expected) in [("m.dot", &AWKWARD[..3]), ("t.dot", &["</b>", "&lt;"])] {
        let output =
            Command::new("dot").args(["-Tsvg", file]).current_dir(folder.path()).output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
        let texts = texts(&String::from_utf8(output.stdout).unwrap());
        assert!(
            expected.iter().all(|name| texts.iter().any(|text| text.contains(name))),
            "{texts:?}"
        );
    }
}
