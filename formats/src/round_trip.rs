//! The property that the fuzz targets check: whatever is read, and then written, reads back as the
//! same language.

use kleene_nfa::Limits;

use crate::api::{Format, Reader, Writer};
use crate::att::AttDialect;
use crate::common::Loaded;
use crate::report::Result;
use crate::text::Text;

/// Small, so that the fuzzer spends its time on the formats.
const MOST_DFA_STATES: usize = 300;
const MOST_MEMORY: usize = 256 << 10;

/// Reads `bytes` as an automaton file, writes it in each format, and reads that back. Returns how
/// many formats could be compared.
///
/// # Panics
///
/// If something written cannot be read, or has another language.
pub fn check_round_trips(bytes: &[u8]) -> usize {
    let limits = Limits::new().max_dfa_states(MOST_DFA_STATES).max_memory(MOST_MEMORY);
    let Ok(first) = Text::decode("file", bytes).and_then(|text| Reader::new(&text).read(&limits))
    else {
        return 0;
    };
    let writer = Writer::nfa(&first.nfa, &first.alphabet).state_names(&first.state_names);
    let writer = first.sketch.iter().fold(writer, Writer::sketch);
    #[cfg(feature = "svg")]
    if first.sketch.is_some()
        && let Ok(picture) = writer.draw(&limits)
    {
        assert!(!picture.to_file().contains("=\"NaN"), "a picture has a point that is nowhere");
    }
    let mut files = Vec::new();
    for format in [Format::Json, Format::Jflap, Format::Mata, Format::Att] {
        files.extend(writer.write(format, &limits).map(|text| (format, text, None, None)));
    }
    let with_table = writer.write_att_with_symbols(&limits);
    files.extend(with_table.map(|(text, table)| (Format::Att, text, Some(table), None)));
    for dialect in [AttDialect::Foma, AttDialect::Hfst] {
        let writer = writer.clone().att_dialect(dialect);
        let alone = writer.write(Format::Att, &limits);
        files.extend(alone.map(|text| (Format::Att, text, None, Some(dialect))));
        let with_table = writer.write_att_with_symbols(&limits);
        files.extend(with_table.map(|(text, table)| (Format::Att, text, Some(table), None)));
    }

    let mut compared = 0;
    for (format, text, table, dialect) in files {
        let second = read_back(&text, table, dialect)
            .unwrap_or_else(|error| panic!("cannot read back {format:?}: {error}\n{text}"));
        if format == Format::Json {
            let parts = |l: &Loaded| (l.nfa.clone(), l.alphabet.clone(), l.state_names.clone());
            assert_eq!(parts(&first), parts(&second), "JSON lost something:\n{text}");
        }
        if let Ok(is_same) = have_one_language(&first, &second, &limits) {
            assert!(is_same, "{format:?} changed the language:\n{text}");
            compared += 1;
        }
    }
    compared
}

fn read_back(text: &str, table: Option<String>, dialect: Option<AttDialect>) -> Result<Loaded> {
    let text = Text::decode("file", text)?;
    let table = table.map(|table| Text::decode("table", table)).transpose()?;
    let reader = dialect.into_iter().fold(Reader::new(&text), Reader::att_dialect);
    table.iter().fold(reader, Reader::att_symbols).read(&Limits::new())
}

fn have_one_language(first: &Loaded, second: &Loaded, limits: &Limits) -> Result<bool> {
    let second = first.alphabet.clone().join(&second.alphabet, &second.nfa, limits)?;
    Ok(kleene_dfa::equivalence(&first.nfa, &second, limits)?.holds())
}
