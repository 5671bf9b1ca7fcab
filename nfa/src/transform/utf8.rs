//! Lowering to bytes: each edge on characters becomes paths that read their UTF-8.
//!
//! Among the encodings of one length, a byte is a digit of the code point in base 64. So a set of
//! characters is cut by its first digit, and what is left after each digit is a smaller set, to be
//! cut likewise. Equal rests on the way to one state share their states. An edge takes time linear in
//! the ranges of its label.
//!
//! `regex-syntax-mini` cuts a class the same way, into a syntax tree. This crate must work without
//! that one, and shares rests between edges, which a tree cannot.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::data::{Nfa, NfaBuilder};
use crate::error::Error;
use crate::graph::StateId;
use crate::limits::{Limits, table_bytes};
use crate::symbols::{Symbol, SymbolSet};
use crate::transform::resolve_guards;

/// For each length of encoding: its first and last code point, and the fixed bits of its first byte.
const LENGTHS: [(u32, u32, u32); 4] =
    [(0, 0x7F, 0x00), (0x80, 0x7FF, 0xC0), (0x800, 0xFFFF, 0xE0), (0x1_0000, 0x10_FFFF, 0xF0)];
/// The fixed bits of every later byte, and how many bits of the code point it carries.
const CONTINUATION: u32 = 0x80;
const BITS_A_DIGIT: u32 = 6;

/// The automaton over bytes for the UTF-8 of the whole strings of `nfa`, with the same payloads.
/// Fails with [`Error::NotACharacter`] if an edge reads such a symbol.
///
/// ```
/// use kleene_nfa::{Automaton, Simulator};
///
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse(r"\w+")?)?;
/// let bytes = kleene_nfa::lower_to_utf8(&nfa, &Default::default())?;
/// assert!(Simulator::new(&bytes).accepts("café".bytes()));
/// assert!(!Simulator::new(&bytes).accepts(*b"caf\xE9"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn lower_to_utf8<P: Clone>(nfa: &Nfa<P>, limits: &Limits) -> Result<Nfa<P>, Error> {
    let nfa = resolve_guards(nfa, limits)?;
    let mut builder = NfaBuilder::new();
    // The states keep their numbers and their ε-edges.
    let _ = builder.add_copy(&nfa, |_| SymbolSet::new());
    let mut lowering = Lowering { builder, rests: FxHashMap::default(), memory: 0 };
    let characters = SymbolSet::from('\0'..=char::MAX);
    for state in nfa.states() {
        for edge in nfa.edges(state) {
            let symbols = nfa.symbols(edge.label);
            if let Some(other) = symbols.difference(&characters).first() {
                return Err(Error::NotACharacter(other));
            }
            for (more, (first, last, fixed)) in (0..).zip(LENGTHS) {
                let codes = symbols.intersection(&span(first, last));
                lowering.add_paths(state, fixed, Rest { codes, more, target: edge.target });
            }
            lowering.builder.size().and_bytes(lowering.memory).check(limits)?;
        }
        if let Some(payload) = nfa.payload_of(state) {
            lowering.builder.set_accepting(state, payload.clone());
        }
    }
    for &start in nfa.starts() {
        lowering.builder.add_start(start);
    }
    lowering.builder.build_with(limits)
}

/// What is still to be read: one of `codes`, as a byte and then `more` bytes.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Rest {
    codes: SymbolSet,
    more: u32,
    target: StateId,
}

struct Lowering<P> {
    builder: NfaBuilder<P>,
    rests: FxHashMap<Rest, StateId>,
    memory: usize,
}

impl<P> Lowering<P> {
    /// Adds the paths from `from` for `rest`, whose next byte is `fixed` and a digit.
    fn add_paths(&mut self, from: StateId, fixed: u32, Rest { codes, more, target }: Rest) {
        let Some(last) = codes.ranges().next_back().map(|range| range.end().value()) else {
            return;
        };
        if more == 0 {
            self.builder.add_edge(from, moved(&codes, |digit| fixed | digit), target);
            return;
        }
        let size = 1 << (BITS_A_DIGIT * more);
        let mut bytes_by_rest = IndexMap::<_, Vec<u32>, FxBuildHasher>::default();
        for digit in 0..=last / size {
            let under = span(digit * size, (digit + 1) * size - 1).intersection(&codes);
            if !under.is_empty() {
                let codes = moved(&under, |code| code % size);
                bytes_by_rest.entry(codes).or_default().push(fixed | digit);
            }
        }
        for (codes, bytes) in bytes_by_rest {
            let to = self.state_for(Rest { codes, more: more - 1, target });
            self.builder.add_edge(from, SymbolSet::from_iter(bytes), to);
        }
    }

    fn state_for(&mut self, rest: Rest) -> StateId {
        if let Some(&known) = self.rests.get(&rest) {
            return known;
        }
        let state = self.builder.add_state();
        self.memory += table_bytes::<Rest>(1) + rest.codes.memory_usage();
        self.rests.insert(rest.clone(), state);
        self.add_paths(state, CONTINUATION, rest);
        state
    }
}

fn span(first: u32, last: u32) -> SymbolSet {
    (Symbol::new(first)..=Symbol::new(last)).into()
}

/// `set` with both ends of each range put through `map`.
fn moved(set: &SymbolSet, map: impl Fn(u32) -> u32) -> SymbolSet {
    let end = |symbol: &Symbol| Symbol::new(map(symbol.value()));
    SymbolSet::from_ranges(set.ranges().map(|range| end(range.start())..=end(range.end())))
}
