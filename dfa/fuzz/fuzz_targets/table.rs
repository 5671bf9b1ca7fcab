//! A table of a random DFA agrees with it. After edits under a forged checksum it is refused, or
//! runs with no panic and skips as it steps.

#![no_main]

use kleene_dfa::{Automaton, DfaBuilder, Limits, Symbol, SymbolSet, Table};

const STATES: usize = 4;
/// The size of the checksum, which ends a table.
const CHECKSUM: usize = 4;

fn payload<A: Automaton>(
    automaton: &A,
    input: impl IntoIterator<Item: Into<Symbol>>,
) -> Option<A::Payload> {
    let mut run = automaton.run();
    run.feed(input);
    run.payload()
}

type Input<'a> = (Vec<(u8, char, char, u8)>, Vec<(u16, u8)>, &'a [u8]);

libfuzzer_sys::fuzz_target!(|input: Input<'_>| {
    let (edges, edits, text) = input;
    let mut builder = DfaBuilder::new();
    let states = [(); STATES].map(|()| builder.add_state());
    builder.set_start(states[0]).set_accepting(states[0], 0).set_accepting(states[1], 1);
    let mut taken = [(); STATES].map(|()| SymbolSet::new());
    for (from, first, last, to) in edges {
        let [from, to] = [from, to].map(|state| usize::from(state) % STATES);
        let symbols = SymbolSet::from(first..=last).difference(&taken[from]);
        taken[from] = taken[from].union(&symbols);
        builder.add_edge(states[from], symbols, states[to]);
    }
    let (dfa, limits) = (builder.build().unwrap(), Limits::new());

    let chars = Table::over_chars(&dfa, |&p| p, &limits).unwrap();
    let expected = str::from_utf8(text).ok().and_then(|text| payload(&dfa, text.chars()));
    assert_eq!(Table::from_bytes(chars.as_bytes()).unwrap().lookup(text), expected);
    let bytes = Table::over_bytes(&dfa, |&p| p, &limits).unwrap();
    assert_eq!(bytes.lookup(text), payload(&dfa, text.iter().copied()));

    let mut forged = bytes.as_bytes().to_vec();
    let len = forged.len() - CHECKSUM;
    forged.truncate(len);
    edits.into_iter().for_each(|(at, value)| forged[usize::from(at) % len] = value);
    forged.extend(crc32fast::hash(&forged).to_le_bytes());
    if let Ok(table) = Table::from_bytes(&forged) {
        let mut state = table.start();
        text.chunks(1).for_each(|byte| _ = table.feed(&mut state, byte));
        assert_eq!(table.lookup(text), table.payload(&mut state));
    }
    _ = Table::from_bytes(text);
});
