//! JFLAP 8, expressions, and labels that are words.

use kleene_formats::{ErrorKind, JflapLabels, Limits, Reader, WarningKind};

use crate::support::{
    NOTHING, assert_means, has_language, random_pattern, read, refusal, seeded, text,
};

fn version_7(labels: &[&str]) -> String {
    let transition =
        |label| format!("<transition><from>0</from><to>1</to><read>{label}</read></transition>");
    let transitions: String = labels.iter().map(transition).collect();
    let states = r#"<state id="0"><initial/></state><state id="1"><final/></state>"#;
    format!("<structure><type>fa</type>{states}{transitions}</structure>")
}

fn version_8(symbols: &[&str], labels: &[&str]) -> String {
    let [p, q] = [4, 7].map(|id| format!("<name>q</name><id>{id}</id>"));
    let transition = |label| {
        format!("<fsa_trans><input>{label}</input><from>{p}</from><to>{q}</to></fsa_trans>")
    };
    let parts = [
        ("final_states", format!("<state>{q}</state>")),
        ("input_alph", symbols.iter().map(|symbol| format!("<symbol>{symbol}</symbol>")).collect()),
        ("transition_set", labels.iter().map(transition).collect()),
        ("state_set", format!("<state>{p}</state><state>{q}</state>")),
        ("start_state", format!("<state>{p}</state>")),
    ];
    let parts =
        parts.map(|(kind, inside)| format!("<structure type=\"{kind}\">{inside}</structure>\n"));
    let point = |id| {
        format!("<state_point><state>{id}</state><point><x>{id}0</x><y>9</y></point></state_point>")
    };
    format!(
        "<structure type=\"editor_panel\"><structure type=\"transition_graph\"><structure type=\"fsa\">\n\
         {}</structure><state_point_map>{}{}</state_point_map></structure></structure>",
        parts.concat(),
        point(4),
        point(7)
    )
}

fn expression(text: &str) -> String {
    format!("<structure><type>re</type>\n<expression>{text}</expression></structure>")
}

#[test]
fn version_8_has_its_alphabet_and_places_and_no_ranges() {
    let loaded = read(&version_8(&["a", "b", "[", "z"], &["ab", "", "["]));
    assert_eq!(assert_means(&loaded, r"ab||\["), "");
    assert!(loaded.alphabet.symbol("z").is_some() && loaded.sketch.is_some());
}

#[test]
fn version_8_may_have_long_symbols() {
    let loaded = read(&version_8(&["if", "i", "fx", "x"], &["ifx", "i fx"]));
    let expected = read("0 1 if\n1 3 x\n0 2 i\n2 3 fx\n3\n");
    assert!(has_language(&loaded, &expected.nfa, &expected.alphabet) && loaded.warnings.is_empty());
}

#[test]
fn bad_files_of_version_8_are_refused() {
    let good = version_8(&["a"], &["a"]);
    for (from, to, cause) in [
        ("\"fsa\"", "\"pda\"", "pushdown"),
        ("\"fsa\"", "\"grammar\"", "`grammar`"),
        ("start_state", "other", "no initial state"),
        ("7</id></to>", "8</id></to>", "m:4: no state has the id `8`"),
        ("states\"><state><name>q</name><id>7", "states\"><state><id>8", "m:2: this state is not"),
    ] {
        let error = refusal(&good.replace(from, to)).to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn an_expression_has_jflaps_operators_and_no_others() {
    for (theirs, ours) in [
        ("(a+b)*(c+!)", "[ab]*c?"),
        ("λ+a**b()", "|a*b"),
        ("!*\\d{2}^$-", r"\\d\{2\}\^\$-"),
        ("a∅+b", "b"),
        ("ø", NOTHING),
    ] {
        assert_eq!(assert_means(&read(&expression(theirs)), ours), "");
    }
    assert!(assert_means(&read(&expression("a|b")), r"a\|b").contains("m:2: as in JFLAP, `|`"));
    let eight =
        r#"<structure type="regex"><structure type="exp"><exp>a+b*</exp></structure></structure>"#;
    assert_means(&read(eight), "a|b*");
    for bad in ["", "a+", "(a+)b", "+a", "*", "a++b", "(a", "a)"] {
        let error = refusal(&expression(bad));
        assert_eq!((error.kind(), error.line()), (ErrorKind::Malformed, Some(2)), "{bad}");
    }
    assert_eq!(
        refusal(&expression(&format!("{}a{}", "(".repeat(50_000), ")*".repeat(50_000)))).line(),
        Some(2)
    );
}

#[test]
fn a_random_expression_means_its_pattern() {
    let mut random = seeded(3);
    for _ in 0..100 {
        let ours = random_pattern(&mut random, &["a", "b", "c", "(?:)"], 4).replace('+', "*");
        let theirs =
            ours.replace("(?:)", "!").replace("(?:", "(").replace(")?", "+λ)").replace('|', "+");
        assert_means(&read(&expression(&theirs)), &ours);
    }
}

#[test]
fn a_word_gets_a_warning_and_a_string_does_not() {
    let kinds = |labels: &[&str]| {
        Vec::from_iter(read(&version_7(labels)).warnings.iter().map(|w| w.kind()))
    };
    for word in ["digit", "id", "Letter | Digit", "0|1", "letter,digit", "número"] {
        assert_eq!(kinds(&["a", word]), [WarningKind::JflapWord], "{word}");
    }
    assert_eq!(kinds(&["abb", "zzz", "010", "x", "y", "xyx", "|", "&lt;="]), []);
    assert_eq!(kinds(&["x,y"]), [WarningKind::JflapList]);
}

#[test]
fn words_can_be_read_as_names() {
    let file = text(&version_7(&["letter | digit, _", "λ", "[0-1]", ",", "|"]));
    let loaded = Reader::new(&file).jflap_labels(JflapLabels::Names).read(&Limits::new()).unwrap();
    let expected = read("0 1 letter\n0 1 digit\n0 1 _\n0 1 0\n0 1 1\n0 1 ,\n0 1 |\n0\n1\n");
    assert!(has_language(&loaded, &expected.nfa, &expected.alphabet) && loaded.warnings.is_empty());
}
