//! The property that the fuzz targets check: whatever is read, and then written, reads back as the
//! same language.

use kleene_dfa::Dfa;
use kleene_nfa::Limits;

use super::{AutomatonFile, Format, Machine, ReadArgs, Subject};
use crate::args::StageArgs;
use crate::error::Result;
use crate::language::Language;
use crate::text_file::TextFile;

/// Reads `bytes` as an automaton file, writes it in each format, and reads that back. Returns how
/// many formats could be compared.
///
/// # Panics
///
/// If something written cannot be read, or has another language.
#[doc(hidden)]
pub fn check_round_trips(bytes: &[u8]) -> usize {
    // Small, so that the fuzzer spends its time on the formats.
    let limits = Limits::new().max_dfa_states(300).max_memory(256 << 10);
    let Ok(first) = read(bytes, None, &limits) else { return 0 };
    let subject = Subject {
        state_names: first.state_names.as_deref(),
        ..Subject::new(Machine::Nfa(&first.nfa), &first.alphabet, &limits)
    };
    let mut compared = 0;
    let formats =
        [Format::Json, Format::Jff, Format::Mata, Format::Att].map(|format| (format, false));
    for (format, has_table) in formats.into_iter().chain([(Format::Att, true)]) {
        let Ok(written) = format.write(&subject, has_table) else { continue };
        let (text, table) = (&written.text, written.symbol_table.filter(|_| has_table));
        let mut second = read(text.as_bytes(), table, &Limits::new())
            .unwrap_or_else(|error| panic!("cannot read back {format:?}: {error:?}\n{text}"));
        if format == Format::Json {
            let parts = |l: &Language| (l.nfa.clone(), l.alphabet.clone(), l.state_names.clone());
            assert_eq!(parts(&first), parts(&second), "JSON lost something:\n{text}");
        }
        if let Ok([before, after]) = minimal_dfas(first.clone(), &mut second, &limits) {
            assert_eq!(before, after, "{format:?} changed the language:\n{text}");
            compared += 1;
        }
    }
    compared
}

fn read(bytes: &[u8], table: Option<String>, limits: &Limits) -> Result<Language> {
    let decode = |bytes: Vec<u8>| TextFile::decode("file".into(), bytes);
    let table = table.map(|table| decode(table.into())).transpose()?;
    let file = AutomatonFile::new(decode(bytes.into())?, table);
    file.parse_quietly(&ReadArgs::default(), limits).map(|(language, _)| language)
}

fn minimal_dfas(mut first: Language, second: &mut Language, limits: &Limits) -> Result<[Dfa; 2]> {
    first.join(second, limits)?;
    let minimal = |language: &Language| StageArgs::default().minimal_dfa(&language.nfa, limits);
    Ok([minimal(&first)?, minimal(second)?])
}
