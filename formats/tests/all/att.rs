//! AT&T text in each dialect. `tools.rs` asks the tools themselves.

use kleene_formats::{
    Alphabet, AttDialect, AttZero, ErrorKind, Format, Limits, Loaded, Reader, Text, Writer,
};

use crate::support::{NOTHING, assert_means, nfa, read, refusal, text};

fn read_as(contents: &str, dialect: AttDialect) -> Loaded {
    Reader::new(&text(contents)).att_dialect(dialect).read(&Limits::new()).unwrap()
}

#[test]
fn an_empty_field_is_epsilon() {
    for file in [
        "0\t1\t\n1\t2\ta\n2\n",
        "0\t1\t\t\n1\t2\ta\ta\n2\n",
        "0\t1\t\t0.0\n1\t2\ta\t0.0\n2\t0.0\n",
        "0\t1\t\t0\n1\t2\ta\t0\n2\n",
        "0\t1\t\t\t0.0\n1\t2\ta\ta\t0.0\n2\n",
    ] {
        assert_eq!(assert_means(&read(file), "a"), "", "{file:?}");
    }
    assert_eq!(assert_means(&read("0\t1\t\t\n1\t2\t7\t7\n2\n"), "7"), "");
    for file in ["0\t1\ta\t\n1\t2\tb\tb\n2\n", "0\t1\t\ta\n1\t2\tb\tb\n2\n"] {
        assert!(refusal(file).to_string().contains("m:1: this is a transducer"));
    }
}

#[test]
fn tabs_that_pad_a_line_are_no_epsilon() {
    assert_means(&read("0\t1\ta\t\n1\t2\tb\t\n2\t\n"), "ab");
    assert_means(&read("0\t1\t\ta\n1\t2\t\t7\n2\t\t\t\n"), "a7");
}

#[test]
fn an_empty_file_is_the_empty_language_if_it_is_known_to_be_att() {
    let named = |name| Text::decode(name, "").unwrap();
    let by_name = Reader::new(&named("none.ATT")).read(&Limits::new()).unwrap();
    assert!(assert_means(&by_name, NOTHING).contains("empty"));
    assert!(assert_means(&read_as("\n", AttDialect::Foma), NOTHING).contains("empty"));
    assert_eq!(refusal("").kind(), ErrorKind::Empty);
    let other = Reader::new(&named("m.jff")).att_dialect(AttDialect::Foma).read(&Limits::new());
    assert_eq!(other.unwrap_err().kind(), ErrorKind::Empty);
}

#[test]
fn a_dialect_settles_the_zero_the_start_and_the_fourth_field() {
    let file = "1\t2\t0\t0\n0\t1\t1\t1\n2\n";
    assert_eq!(read(file).warnings.len(), 2);
    assert_eq!(assert_means(&read_as(file, AttDialect::OpenFst), ""), "");
    for dialect in [AttDialect::Foma, AttDialect::Hfst] {
        assert_eq!(assert_means(&read_as(file, dialect), "10"), "");
        assert_means(&read_as("1\t2\ta\ta\n2\n", dialect), NOTHING);
        let (file, weighted) = (text(file), text("0\t1\ta\t1\n1\n"));
        let reader = Reader::new(&file).att_dialect(dialect).att_zero(AttZero::Epsilon);
        assert_means(&reader.read(&Limits::new()).unwrap(), "1");
        let error = Reader::new(&weighted).att_dialect(dialect).read(&Limits::new()).unwrap_err();
        assert_eq!((error.kind(), error.line()), (ErrorKind::AttFourthField, Some(1)));
    }
}

#[test]
fn another_tools_spelling_keeps_its_meaning_with_a_warning() {
    let warnings = |file, pattern| assert_means(&read_as(file, AttDialect::Foma), pattern);
    assert!(warnings("0\t1\t<eps>\t<eps>\n1\n", "").contains("`<eps>`"));
    assert!(warnings("0\t1\t@_SPACE_@\t@_SPACE_@\n1\n", " ").contains("foma"));
    assert!(warnings("0\tInfinity\n", NOTHING).contains("not final"));
    assert_eq!(
        assert_means(&read_as("0\t1\t@_COLON_@\t@_COLON_@\n1\n", AttDialect::Hfst), ":"),
        ""
    );
}

#[test]
fn the_wildcard_gets_a_warning() {
    let file = "0\t1\ta\ta\n1\t2\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n2\n";
    assert!(assert_means(&read(file), "a[^a]").starts_with("m:2: the wildcard"));
}

#[test]
fn a_symbol_that_a_tool_cannot_read_is_refused() {
    for (dialect, pattern) in [(AttDialect::Foma, r"\t"), (AttDialect::Hfst, r"\n")] {
        let (nfa, alphabet) = (nfa(pattern), Alphabet::unicode());
        let written =
            Writer::nfa(&nfa, &alphabet).att_dialect(dialect).write(Format::Att, &Limits::new());
        assert_eq!(written.unwrap_err().kind(), ErrorKind::UnwritableSymbols);
    }
}

#[test]
fn a_names_number_depends_on_the_name_alone() {
    let table = |file| {
        let loaded = read(file);
        Writer::nfa(&loaded.nfa, &loaded.alphabet).write_att_with_symbols(&Limits::new()).unwrap().1
    };
    // Tables in the wild hold these numbers, so they cannot change.
    assert_eq!(table("0 1 dog\n1\n"), "<eps>\t0\ndog\t2128298993\n");
    assert_eq!(
        table("0 1 dog\n0 1 a\n0 1 cat\n0 1 01\n1\n"),
        "<eps>\t0\na\t97\n01\t536870917\ncat\t2030543934\ndog\t2128298993\n"
    );
}
