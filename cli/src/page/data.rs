//! What the page's script needs to run the automata, as JSON.

use std::fmt::Write;

use kleene_formats::internal::visible;
use kleene_nfa::{Alphabet, AlphabetKind, Epsilon, Label, Side, StateId};
use serde::Serialize;

use super::content::Page;
use super::machine::Machine;
use super::table::MOST_ROWS;
use crate::language::symbol_name;

#[derive(Serialize)]
struct Data {
    /// `characters`, `bytes` or `names`.
    symbols: &'static str,
    /// The symbols that are no character, each with its number.
    names: Vec<(String, u32)>,
    string: String,
    machines: Vec<MachineData>,
    /// For each DFA state, its NFA states. Only the states that the page shows are in either.
    subsets: Vec<Vec<usize>>,
    /// For each DFA state, its state in the minimal DFA.
    merged: Vec<Option<usize>>,
}

#[derive(Serialize)]
struct MachineData {
    id: &'static str,
    names: Vec<String>,
    starts: Vec<usize>,
    accepting: Vec<usize>,
    /// The ranges of each label.
    labels: Vec<Vec<[u32; 2]>>,
    /// For each state, the target and label of each edge.
    edges: Vec<Vec<[usize; 2]>>,
    epsilons: Vec<Vec<EpsilonData>>,
}

#[derive(Serialize)]
struct EpsilonData {
    to: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    behind: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ahead: Option<usize>,
}

/// The text has no `<`, so nothing in it can end the element that holds it.
pub(super) fn json(
    page: &Page<'_>,
    machines: &[Machine<'_>],
    merged: &[Option<StateId>],
) -> String {
    let alphabet = &page.language.alphabet;
    let long_names = alphabet.universe().difference(Alphabet::unicode().universe());
    let subset = |state| {
        let members = page.subsets.get(state).iter().map(|member| member.index());
        members.take_while(|&member| member < MOST_ROWS).collect()
    };
    let data = Data {
        symbols: match alphabet.kind() {
            AlphabetKind::Bytes => "bytes",
            AlphabetKind::Names => "names",
            _ => "characters",
        },
        names: long_names.iter().map(|s| (symbol_name(s, alphabet), s.value())).collect(),
        string: as_typed(page.string, alphabet.kind()),
        machines: machines.iter().map(MachineData::new).collect(),
        subsets: page.dfa.states().take(MOST_ROWS).map(subset).collect(),
        merged: merged.iter().map(|state| state.map(StateId::index)).collect(),
    };
    serde_json::to_string(&data).expect("it has no map").replace('<', r"\u003c")
}

impl MachineData {
    fn new(machine: &Machine<'_>) -> Self {
        let nfa = machine.nfa;
        let mut labels = vec![Vec::new(); nfa.label_count()];
        let mut number = |label: Label| {
            let known: &mut Vec<_> = &mut labels[label.index()];
            if known.is_empty() {
                let ranges = nfa.symbols(label).ranges();
                known.extend(ranges.map(|range| [range.start().value(), range.end().value()]));
            }
            label.index()
        };
        let (mut edges, mut epsilons) = (Vec::new(), Vec::new());
        for state in nfa.states() {
            let reads = nfa.edges(state).iter();
            edges.push(reads.map(|edge| [edge.target().index(), number(edge.label())]).collect());
            let epsilon = |edge: &Epsilon| {
                let [behind, ahead] = [Side::Behind, Side::Ahead].map(|side| {
                    edge.guard().filter(|guard| guard.side() == side).map(|g| number(g.label()))
                });
                EpsilonData { to: edge.target().index(), behind, ahead }
            };
            epsilons.push(nfa.epsilons(state).iter().map(epsilon).collect());
        }
        Self {
            id: machine.role.id(),
            names: nfa.states().map(|state| visible(&machine.short_name(state))).collect(),
            starts: nfa.starts().iter().map(|state| state.index()).collect(),
            accepting: nfa.states().filter(|&s| nfa.is_accepting(s)).map(StateId::index).collect(),
            labels,
            edges,
            epsilons,
        }
    }
}

/// `string` as it is typed in the box, which cannot hold a line end and so takes escapes.
fn as_typed(string: &[u8], kind: AlphabetKind) -> String {
    let mut typed = String::new();
    for chunk in string.utf8_chunks() {
        for c in chunk.valid().chars() {
            match c {
                // Among names, `\x20` is an escape on the command line too.
                '\\' if kind != AlphabetKind::Names => typed += r"\\",
                '\n' | '\r' | '\t' => typed.extend(c.escape_debug()),
                _ if c.is_ascii_control() => _ = write!(typed, r"\x{:02X}", u32::from(c)),
                _ => typed.push(c),
            }
        }
        chunk.invalid().iter().for_each(|byte| _ = write!(typed, r"\x{byte:02X}"));
    }
    typed
}
