//! The letters that frame a token: *mode · previous symbol · token · next symbol*.
//!
//! Assertions at a token's ends look at its neighbours. With these made part of the string, a lexer
//! is an ordinary language, which the powerset construction and any minimiser take. A neighbour is
//! read as a letter of its own, and only as far as some guard tells it from others. Rules without
//! assertions thus add one edge to each accepting state, however many classes there are.
//!
//! If some rule looks further ahead, the frame goes on with a letter for each later symbol, until
//! it is settled which rules match.

use indexmap::IndexSet;
use kleene_dfa::Dfa;
use kleene_nfa::{Alphabet, ClassId, Classes, Nfa, Side, StateId, Symbol, SymbolSet};
use rustc_hash::FxBuildHasher;

/// Letters are numbered from the first value that is no character.
const FIRST_LETTER: u32 = char::MAX as u32 + 1;

/// The symbols that a lexer's automata read.
#[derive(Clone, Debug)]
pub(super) struct Letters {
    pub(super) is_bytes: bool,
    /// The symbols that a text can hold, which stand for themselves inside a token.
    pub(super) text: SymbolSet,
    /// The kinds of neighbour: symbols that no guard tells apart.
    kinds: Classes,
    /// A symbol for each kind that can stand next to a token.
    pub(super) samples: Vec<Symbol>,
}

/// Symbols of a text that an automaton treats alike, both in a token and next to one.
#[derive(Clone, Copy, Debug)]
pub(super) struct TextClass {
    /// The automaton's class for them in a token, before one, and after one.
    pub(super) inside: ClassId,
    pub(super) before: ClassId,
    pub(super) after: ClassId,
}

impl Letters {
    /// Letters that suit the guards of `rules`, and tell the `other_sets` apart too.
    pub(super) fn new(rules: &[Nfa], other_sets: &[SymbolSet], is_bytes: bool) -> Self {
        let text = match is_bytes {
            true => Alphabet::bytes().universe().clone(),
            false => Alphabet::unicode().universe().union(&Symbol::INVALID.into()),
        };
        let mut guarded = IndexSet::<_, FxBuildHasher>::from_iter(other_sets);
        for nfa in rules.iter().filter(|nfa| nfa.has_guards()) {
            let guards = nfa.states().flat_map(|s| nfa.epsilons(s)).filter_map(|edge| edge.guard());
            let labels = IndexSet::<_>::from_iter(guards.map(|guard| guard.label()));
            guarded.extend(labels.into_iter().map(|label| nfa.symbols(label)));
        }
        let kinds = Classes::from_sets(guarded.iter().copied());
        let possible = text.union(&Symbol::EDGE.into());
        let sample = |kind: &SymbolSet| kind.intersection(&possible).first();
        let samples = kinds.sets().iter().filter_map(sample).collect();
        Self { is_bytes, text, kinds, samples }
    }

    /// For each sample, the symbols of its kind.
    pub(super) fn like_samples(&self) -> Vec<SymbolSet> {
        let sets = self.kinds.sets();
        self.samples.iter().map(|&it| sets[self.kinds.class_of(it).index()].clone()).collect()
    }

    /// Whether no further letter can change what `state` accepts, which is past the token.
    pub(super) fn is_settled<P>(&self, dfa: &Dfa<P>, state: StateId) -> bool {
        let loops = |&sample| dfa.next(state, self.neighbour(Side::Ahead, sample)) == Some(state);
        dfa.transitions(state).is_empty() || self.samples.iter().all(loops)
    }

    /// The letter for `symbol` on `side` of a token.
    pub(super) fn neighbour(&self, side: Side, symbol: Symbol) -> Symbol {
        self.of_kind(side, self.kinds.class_of(symbol))
    }

    /// The letters for the wanted symbols on `side` of a token.
    pub(super) fn neighbours(&self, side: Side, is_wanted: impl Fn(Symbol) -> bool) -> SymbolSet {
        let wanted = self.samples.iter().filter(|&&sample| is_wanted(sample));
        wanted.map(|&sample| self.neighbour(side, sample)).collect()
    }

    /// The letter that chooses the rules of a mode.
    pub(super) fn mode(&self, mode: usize) -> Symbol {
        Symbol::new(FIRST_LETTER + (2 * self.kinds.count() + mode) as u32)
    }

    /// Splits the `classes` of an automaton over these letters by the kinds of neighbour.
    pub(super) fn text_classes(&self, classes: &Classes) -> (Classes, Vec<TextClass>) {
        // No text holds a letter, so the letters join the class of the symbols that nothing reads.
        let unread = classes.class_of(Symbol::EDGE);
        let mut is_text = vec![false; classes.count()];
        classes.classes_of(&self.text).iter().for_each(|class| is_text[class.index()] = true);
        let (inside, joined) =
            classes.merge(|class| if is_text[class.index()] { class } else { unread });
        let mut originals = vec![unread; inside.count()];
        for class in classes.ids().filter(|class| is_text[class.index()]) {
            originals[joined[class.index()].index()] = class;
        }
        let (split, pairs) = inside.refine(&self.kinds);
        let text_class = |(class, kind): (ClassId, ClassId)| TextClass {
            inside: originals[class.index()],
            before: classes.class_of(self.of_kind(Side::Behind, kind)),
            after: classes.class_of(self.of_kind(Side::Ahead, kind)),
        };
        (split, pairs.into_iter().map(text_class).collect())
    }

    fn of_kind(&self, side: Side, kind: ClassId) -> Symbol {
        let first = if side == Side::Behind { 0 } else { self.kinds.count() };
        Symbol::new(FIRST_LETTER + (first + kind.index()) as u32)
    }
}
