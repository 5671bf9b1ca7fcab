//! Lowering to bytes: each edge on characters becomes paths that read their UTF-8.
//!
//! Among the encodings of one length, a byte is a digit of the code point in base 64. So a set of
//! characters is cut by its first digit, and what is left after each digit is a smaller set, to be
//! cut likewise. Equal rests on the way to one state share their states. A label is cut once, in time
//! linear in its ranges.
//!
//! `regex-syntax-mini` cuts a class the same way, into a syntax tree. This crate must work without
//! that one, and shares rests between edges, which a tree cannot.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::data::{Nfa, NfaBuilder};
use crate::error::Error;
use crate::graph::{Label, StateId};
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
    let mut lowering =
        Lowering { builder, rests: IndexMap::default(), states: FxHashMap::default(), memory: 0 };
    let mut first_bytes = vec![None; nfa.label_count()];
    for state in nfa.states() {
        for edge in nfa.edges(state) {
            let ways = match &mut first_bytes[edge.label.index()] {
                Some(known) => known,
                unknown => unknown.insert(lowering.first_bytes(nfa.symbols(edge.label))?),
            };
            ways.iter().for_each(|&way| lowering.add_path(state, way, edge.target));
            let states = table_bytes::<((usize, StateId), StateId)>(lowering.states.len());
            lowering.builder.size().and_bytes(lowering.memory + states).check(limits)?;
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
}

/// Some bytes, and the place of the [`Rest`] after them unless they are the last.
type Way = (Label, Option<usize>);

struct Lowering<P> {
    builder: NfaBuilder<P>,
    /// Each is cut once, however many edges need it.
    rests: IndexMap<Rest, Vec<Way>, FxBuildHasher>,
    /// The state for a rest on the way to a target.
    states: FxHashMap<(usize, StateId), StateId>,
    memory: usize,
}

impl<P> Lowering<P> {
    /// The ways in which the encoding of one of `symbols` can begin.
    fn first_bytes(&mut self, symbols: &SymbolSet) -> Result<Vec<Way>, Error> {
        if let Some(other) = symbols.difference(&('\0'..=char::MAX).into()).first() {
            return Err(Error::NotACharacter(other));
        }
        let mut ways = Vec::new();
        for (more, (first, last, fixed)) in (0..).zip(LENGTHS) {
            ways.extend(
                self.cut(fixed, &Rest { codes: symbols.intersection(&span(first, last)), more }),
            );
        }
        Ok(ways)
    }

    /// The ways to read the next byte of `rest`, which is `fixed` and a digit.
    fn cut(&mut self, fixed: u32, &Rest { ref codes, more }: &Rest) -> Vec<Way> {
        let Some(last) = codes.ranges().next_back().map(|range| range.end().value()) else {
            return Vec::new();
        };
        if more == 0 {
            return vec![(self.builder.label(moved(codes, |digit| fixed | digit)), None)];
        }
        let size = 1 << (BITS_A_DIGIT * more);
        let mut bytes_by_rest = IndexMap::<_, Vec<u32>, FxBuildHasher>::default();
        for digit in 0..=last / size {
            let under = span(digit * size, (digit + 1) * size - 1).intersection(codes);
            if !under.is_empty() {
                let codes = moved(&under, |code| code % size);
                bytes_by_rest.entry(codes).or_default().push(fixed | digit);
            }
        }
        let way = |(codes, bytes): (SymbolSet, Vec<u32>)| {
            let rest = self.place_of(Rest { codes, more: more - 1 });
            (self.builder.label(SymbolSet::from_iter(bytes)), Some(rest))
        };
        bytes_by_rest.into_iter().map(way).collect()
    }

    fn place_of(&mut self, rest: Rest) -> usize {
        self.rests.get_index_of(&rest).unwrap_or_else(|| {
            let ways = self.cut(CONTINUATION, &rest);
            self.memory +=
                table_bytes::<Rest>(1) + rest.codes.memory_usage() + size_of_val(&ways[..]);
            self.rests.insert_full(rest, ways).0
        })
    }

    /// Adds the edge from `from` for `way`, and whatever is missing between it and `target`.
    fn add_path(&mut self, from: StateId, (label, rest): Way, target: StateId) {
        let to = rest.map_or(target, |rest| self.state_for(rest, target));
        self.builder.add_labelled_edge(from, label, to);
    }

    fn state_for(&mut self, rest: usize, target: StateId) -> StateId {
        if let Some(&known) = self.states.get(&(rest, target)) {
            return known;
        }
        let state = self.builder.add_state();
        self.states.insert((rest, target), state);
        for at in 0..self.rests[rest].len() {
            self.add_path(state, self.rests[rest][at], target);
        }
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
