//! The page of `kleene explain`, in a real browser.

use crate::browser::{Browser, ENTER, LEFT, RIGHT};
use crate::pictures::{AWKWARD, awkward_machine};
use crate::run::{Folder, kleene};

fn open(folder: &Folder, args: &[&str]) -> Browser {
    folder.kleene(&[&["explain", "-o", "page.html"], args].concat()).exits(0);
    Browser::open(&folder.path().join("page.html"))
}

/// The sorted names of the states that have `class` in a machine's picture.
fn marked(browser: &Browser, machine: &str, class: &str) -> Vec<String> {
    let mut names = browser.texts(&format!("figure[data-machine={machine}] .state.{class} text"));
    names.sort();
    names
}

#[test]
fn a_page_has_every_stage_and_asks_for_nothing() {
    let page = kleene(&["explain", "</script><!--|a*", "</script>"]).exits(0).stdout;
    for id in ["tree", "nfa", "powerset", "dfa", "partition", "min", "pattern"] {
        assert!(page.contains(&format!("<section id=\"{id}\">")), "{id}");
    }
    assert_eq!(page.matches("</script>").count(), page.matches("<script").count());
    assert!(
        ["<!--", "src=", "href=", "url(", "http:", "https:"].iter().all(|it| !page.contains(it))
    );
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn stepping_lights_the_states_that_a_trace_lists() {
    let (folder, pattern, string) = (Folder::new(), r"(a|b)*abb\b", "babb");
    let browser = open(&folder, &[pattern]);
    browser.press("#string", string);
    let trace = |engine| {
        kleene(&["match", "--json", "--trace", "--engine", engine, pattern, string]).json()
    };
    let traces =
        [("nfa", ""), ("dfa", "D"), ("min", "M")].map(|(id, letter)| (id, letter, trace(id)));
    for step in 0..=string.len() {
        for (machine, letter, trace) in &traces {
            let names = trace["trace"][step].as_array().unwrap().iter();
            let expected =
                Vec::from_iter(names.map(|name| format!("{letter}{}", name.as_str().unwrap())));
            assert_eq!(marked(&browser, machine, "lit"), expected, "{machine} after {step}");
        }
        if step % 2 == 0 { browser.click("#next") } else { browser.press("#next", RIGHT) }
    }
    assert_eq!(browser.texts("#verdict"), ["accepted"]);
    browser.press("#next", LEFT);
    assert_eq!(browser.texts("#verdict"), ["3 of 4 read"]);
    browser.press("#string", &format!("a{ENTER}"));
    assert_eq!(browser.texts("#verdict"), ["rejected"]);

    browser.click("figure[data-machine=dfa] [data-state='1']");
    let set = browser.texts("#powerset tr[data-state='1'] .set").concat();
    let mut expected = Vec::from_iter(set.trim_matches(['{', '}']).split(", "));
    expected.sort_unstable();
    assert_eq!(marked(&browser, "nfa", "pointed"), expected);
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn names_stay_text_in_the_page() {
    let folder = awkward_machine();
    let browser = open(&folder, &["--load", "m.json", &AWKWARD[..3].join(" ")]);
    assert_eq!(marked(&browser, "nfa", "lit"), [AWKWARD[0]]);
    assert_eq!(browser.texts("#tape span"), AWKWARD[..3]);
    browser.click("#last");
    assert_eq!(browser.texts("#verdict"), ["accepted"]);
}
