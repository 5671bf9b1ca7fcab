//! Daciuk's algorithm: the minimal DFA of a sorted list of words, without ever building its trie.
//!
//! From Daciuk, Mihov, Watson and Watson, "Incremental construction of minimal acyclic finite-state
//! automata" (2000). Only the states on the path of the latest word can still change. Where the next
//! word leaves that path, the states beyond are finished, and each is replaced by an equal one from
//! the *register* or else joins it. The time is linear in the words, and the memory in the result.

use std::hash::{BuildHasher, Hash};

use kleene_dfa::{Classes, Dfa, Limits, RowBuilder, StateId, Symbol, SymbolSet, Transition};
use kleene_nfa::{HashIndex, Rows, Size, mix};
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::canonical::canonical;
use crate::error::Error;
use crate::partition::labelling::Labelling;

/// The minimal DFA for `words`, by Daciuk's algorithm. They must come in order of their symbols, as
/// sorted `str`s do, or it fails with [`Error::Unsorted`]. One may come several times.
///
/// ```
/// use kleene_minimize::{Automaton, Limits, daciuk};
///
/// let dfa = daciuk(["tap", "taps", "top", "tops"].map(str::chars), &Limits::new())?;
/// assert_eq!(dfa.state_count(), 5);
/// assert!(dfa.accepts("tops".chars()));
/// # Ok::<(), kleene_minimize::Error>(())
/// ```
pub fn daciuk(
    words: impl IntoIterator<Item: IntoIterator<Item: Into<Symbol>>>,
    limits: &Limits,
) -> Result<Dfa, Error> {
    daciuk_with(words.into_iter().map(|word| (word, ())), |(), ()| (), limits)
}

/// Like [`daciuk`], with a payload for each word. `fold` merges those of a word that comes again.
///
/// ```
/// use kleene_minimize::{Automaton, Limits, daciuk_with};
///
/// let tags = [("fly", 0b01), ("fly", 0b10), ("try", 0b10)].map(|(word, tag)| (word.chars(), tag));
/// let dfa = daciuk_with(tags, |a, b| a | b, &Limits::new())?;
/// assert_eq!(dfa.prefixes("fly".chars()).last(), Some((3, 0b11)));
/// # Ok::<(), kleene_minimize::Error>(())
/// ```
pub fn daciuk_with<W: IntoIterator<Item: Into<Symbol>>, P: Clone + Eq + Hash>(
    words: impl IntoIterator<Item = (W, P)>,
    mut fold: impl FnMut(P, &P) -> P,
    limits: &Limits,
) -> Result<Dfa<P>, Error> {
    let mut register = Register {
        rows: Rows::default(),
        payloads: Vec::new(),
        index: HashIndex::with_capacity(0),
    };
    let mut path = Path { word: Vec::new(), states: vec![(0, None)], edges: Vec::new() };
    let mut word = Vec::new();
    for (place, (symbols, payload)) in words.into_iter().enumerate() {
        word.clear();
        word.extend(symbols.into_iter().map(Into::into));
        let shared = word.iter().zip(&path.word).take_while(|(a, b)| a == b).count();
        if word.get(shared) < path.word.get(shared) {
            return Err(Error::Unsorted(place));
        }
        path.shorten(shared, &mut register);
        path.word.extend_from_slice(&word[shared..]);
        path.states.resize(word.len() + 1, (path.edges.len(), None));
        let (_, slot) = &mut path.states[word.len()];
        *slot = Some(match slot.take() {
            Some(earlier) => fold(earlier, &payload),
            None => payload,
        });
        register.size().check(limits)?;
    }
    path.shorten(0, &mut register);
    let start = path.finish_last(&mut register);
    register.into_dfa(start, limits)
}

type Edge = (Symbol, StateId);

/// The states that the latest word passes.
struct Path<P> {
    word: Vec<Symbol>,
    /// One more than there are symbols. Each has its payload, and the place in `edges` from which
    /// on are its edges to finished states.
    states: Vec<(usize, Option<P>)>,
    edges: Vec<Edge>,
}

impl<P: Eq + Hash> Path<P> {
    /// Finishes the states beyond the first `length` symbols.
    fn shorten(&mut self, length: usize, register: &mut Register<P>) {
        for at in (length..self.word.len()).rev() {
            let state = self.finish_last(register);
            self.edges.push((self.word[at], state));
        }
        self.word.truncate(length);
    }

    fn finish_last(&mut self, register: &mut Register<P>) -> StateId {
        let (first, payload) =
            self.states.pop().expect("there is a state for each symbol, and one");
        let state = register.state(payload, &self.edges[first..]);
        self.edges.truncate(first);
        state
    }
}

/// The finished states, no two of them equivalent.
struct Register<P> {
    rows: Rows<Edge>,
    payloads: Vec<Option<P>>,
    index: HashIndex,
}

impl<P: Eq + Hash> Register<P> {
    /// The state with this payload and these edges.
    fn state(&mut self, payload: Option<P>, edges: &[Edge]) -> StateId {
        let Self { rows, payloads, index } = self;
        let hash = mix(0, FxBuildHasher.hash_one((&payload, edges)));
        let is_same = |old: usize| payloads[old] == payload && rows.row(old) == edges;
        let number = index.find_or_insert(hash, payloads.len(), is_same);
        if number == payloads.len() {
            payloads.push(payload);
            rows.push(edges.iter().copied());
        }
        StateId::new(number)
    }

    fn size(&self) -> Size {
        let bytes = self.rows.memory_usage() + size_of_val(&self.payloads[..]);
        Size::dfa(self.payloads.len(), bytes + self.index.memory_usage())
    }
}

impl<P: Clone + Eq + Hash> Register<P> {
    fn into_dfa(self, start: StateId, limits: &Limits) -> Result<Dfa<P>, Error> {
        let Self { rows: edges, payloads, .. } = self;
        if edges.items().is_empty() && payloads[start.index()].is_none() {
            return Ok(Dfa::default());
        }
        let symbols = FxHashSet::from_iter(edges.items().iter().map(|&(symbol, _)| symbol));
        let classes = Classes::from_sets(&Vec::from_iter(symbols.into_iter().map(SymbolSet::from)));
        let mut rows = RowBuilder::new(classes.clone());
        for (state, payload) in payloads.into_iter().enumerate() {
            let row = edges.row(state).iter();
            rows.push_state(payload, row.map(|&(c, to)| Transition::new(classes.class_of(c), to)));
        }
        canonical(&rows.build(Some(start))?, &Labelling::each_alone(edges.count()), limits)
    }
}
