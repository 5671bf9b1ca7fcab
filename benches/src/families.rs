//! Inputs that grow with a number, each hard for some algorithm.

use fastrand::Rng;
use kleene_dfa::{Dfa, DfaBuilder, Nfa, NfaBuilder, StateId};
use regex_syntax_mini::Ast;

use crate::generate::{self, Script};

/// A kind of input, and the sizes at which it is timed.
#[derive(Clone, Copy, Debug)]
pub struct Family<T> {
    /// What the tables call it.
    pub name: &'static str,
    /// Rising.
    pub sizes: &'static [usize],
    /// The input of one size.
    pub make: fn(usize) -> T,
}

const TO_A_MILLION: &[usize] = &[1_000, 10_000, 100_000, 1_000_000];

/// For the constructions.
pub const PATTERNS: &[Family<Ast>] = &[
    Family { name: "chain", sizes: &[1_000, 100_000], make: |n| parse(&format!("[ab]{{{n}}}")) },
    Family { name: "optionals", sizes: &[100, 1_000], make: |n| parse(&format!("(a?){{{n}}}")) },
    Family { name: "word-list", sizes: &[1_000, 100_000], make: word_list },
    Family { name: "many-classes", sizes: &[1_000, 100_000], make: many_classes },
];

/// For the powerset construction.
pub const NFAS: &[Family<Nfa>] = &[
    Family { name: "blow-up", sizes: &[8, 12, 16], make: blow_up },
    Family { name: "tabakov-vardi", sizes: &[20, 60, 100], make: tabakov_vardi },
    Family { name: "word-list", sizes: &[1_000, 100_000], make: |n| thompson(&word_list(n)) },
    Family { name: "many-classes", sizes: &[1_000, 100_000], make: |n| thompson(&many_classes(n)) },
];

/// For the simulators, each with a text that keeps it alive.
pub const RUNS: &[Family<(Nfa, Vec<char>)>] = &[
    Family { name: "blow-up", sizes: &[8, 64, 512], make: |n| (blow_up(n), coin_flips()) },
    Family { name: "word-list", sizes: &[100, 10_000], make: sentence },
];

/// For the minimisers.
pub const DFAS: &[Family<Dfa>] = &[
    Family { name: "chain", sizes: TO_A_MILLION, make: chain },
    Family { name: "random", sizes: TO_A_MILLION, make: random_dfa },
    Family { name: "fibonacci", sizes: &[987, 10_946, 121_393], make: fibonacci_cycle },
    Family { name: "blow-up", sizes: &[8, 12, 16], make: |n| powerset(&blow_up(n)) },
    Family { name: "tabakov-vardi", sizes: &[20, 60, 100], make: |n| powerset(&tabakov_vardi(n)) },
    Family { name: "word-list", sizes: &[1_000, 100_000], make: |n| trie(&word_list(n)) },
    Family { name: "many-classes", sizes: &[1_000, 100_000], make: |n| trie(&many_classes(n)) },
];

/// For the ways from a sorted list to its minimal DFA.
pub const LISTS: &[Family<Vec<String>>] = &[
    Family {
        name: "word-list",
        sizes: &[1_000, 100_000],
        make: |n| sorted(Script::Latin, n, 4..=10),
    },
    Family {
        name: "many-classes",
        sizes: &[1_000, 100_000],
        make: |n| sorted(Script::Han, n, 2..=4),
    },
];

fn sorted(script: Script, count: usize, lengths: std::ops::RangeInclusive<usize>) -> Vec<String> {
    let mut words = generate::words(script, count, lengths);
    words.sort();
    words
}

fn parse(pattern: &str) -> Ast {
    regex_syntax_mini::parse(pattern).unwrap()
}

fn thompson(ast: &Ast) -> Nfa {
    kleene_nfa::thompson(ast).unwrap()
}

fn powerset(nfa: &Nfa) -> Dfa {
    kleene_dfa::powerset(nfa).unwrap()
}

fn trie(words: &Ast) -> Dfa {
    powerset(&thompson(words))
}

fn word_list(words: usize) -> Ast {
    parse(&generate::words(Script::Latin, words, 4..=10).join("|"))
}

fn many_classes(words: usize) -> Ast {
    parse(&generate::words(Script::Han, words, 2..=4).join("|"))
}

/// Its DFA has 2 to the power `distance + 1` states.
fn blow_up(distance: usize) -> Nfa {
    thompson(&parse(&format!("(a|b)*a(a|b){{{distance}}}")))
}

fn coin_flips() -> Vec<char> {
    let rng = &mut Rng::with_seed(4);
    (0..20_000).map(|_| if rng.bool() { 'a' } else { 'b' }).collect()
}

/// Any number of the words of a list, and some of them in a row.
fn sentence(words: usize) -> (Nfa, Vec<char>) {
    let (words, rng) = (generate::words(Script::Latin, words, 4..=10), &mut Rng::with_seed(5));
    let text = (0..3_000).flat_map(|_| words[rng.usize(..words.len())].chars().chain([' ']));
    (thompson(&parse(&format!("(({}) )*", words.join("|")))), text.collect())
}

/// The random model of Tabakov and Vardi, "Experimental evaluation of classical automata
/// constructions" (2005), with 1.25 edges a state on each of two symbols, where its DFAs are largest.
fn tabakov_vardi(states: usize) -> Nfa {
    let (rng, mut builder) = (&mut Rng::with_seed(6), NfaBuilder::new());
    for _ in 0..states {
        let state = builder.add_state();
        if rng.bool() {
            builder.set_accepting(state, ());
        }
    }
    for symbol in ['a', 'b'] {
        builder.add_edge(StateId::new(0), symbol, StateId::new(rng.usize(..states)));
        for _ in 1..states * 5 / 4 {
            let [from, to] = [(); 2].map(|()| StateId::new(rng.usize(..states)));
            builder.add_edge(from, symbol, to);
        }
    }
    builder.add_start(StateId::new(0));
    builder.build().unwrap()
}

/// `row` gives each state's payload and its edges.
fn by_rows<E: IntoIterator<Item = (char, usize)>>(
    states: usize,
    mut row: impl FnMut(usize) -> (bool, E),
) -> Dfa {
    let mut builder = DfaBuilder::new();
    for _ in 0..states {
        let state = builder.add_state();
        let (accepts, edges) = row(state.index());
        if accepts {
            builder.set_accepting(state, ());
        }
        for (symbol, to) in edges {
            builder.add_edge(state, symbol, StateId::new(to));
        }
    }
    builder.set_start(StateId::new(0));
    builder.build().unwrap()
}

/// Moore's algorithm needs a round for each state.
fn chain(states: usize) -> Dfa {
    by_rows(states, |at| (at + 1 == states, (at + 1 < states).then_some(('a', at + 1))))
}

fn random_dfa(states: usize) -> Dfa {
    let rng = &mut Rng::with_seed(7);
    by_rows(states, |_| (rng.bool(), ['a', 'b'].map(|symbol| (symbol, rng.usize(..states)))))
}

/// A cycle whose states accept as the letters of a Fibonacci word say. It takes Hopcroft's algorithm
/// its full *n* log *n* (Castiglione, Restivo and Sciortino, 2008).
fn fibonacci_cycle(states: usize) -> Dfa {
    let (mut shorter, mut word) = (vec![true], vec![false]);
    while word.len() < states {
        (word, shorter) = ([word.as_slice(), &shorter].concat(), word);
    }
    by_rows(word.len(), |at| (word[at], [('a', (at + 1) % word.len())]))
}
