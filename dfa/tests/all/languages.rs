//! What the tests of languages share: small random ones, and every short string.

mod algebra;
mod decisions;
mod patterns;
mod strings;

use kleene_dfa::{Dfa, Error, Limit, Nfa, Symbol, powerset};
use kleene_nfa::NfaBuilder;
use quickcheck::Gen;

/// The symbols of the random languages, in order: one that cannot be seen, and one that is not ASCII.
const SYMBOLS: [char; 4] = ['\n', 'a', 'b', 'é'];

fn nfa(pattern: &str) -> Nfa {
    kleene_nfa::thompson(&regex_syntax_mini::parse(pattern).unwrap()).unwrap()
}

fn dfa(pattern: &str) -> Dfa {
    powerset(&nfa(pattern)).unwrap()
}

fn text(word: &[Symbol]) -> String {
    word.iter().map(|symbol| symbol.to_char().unwrap()).collect()
}

/// The limit that `result` failed at.
fn limit_of<T>(result: Result<T, impl Into<Error>>) -> Option<Limit> {
    if let Err(Error::Limit(error)) = result.map_err(Into::into) {
        Some(error.limit())
    } else {
        None
    }
}

/// All strings of up to `length` symbols, shortest first and then by symbol.
fn strings_up_to(length: usize) -> Vec<String> {
    let (mut strings, mut done) = (vec![String::new()], 0);
    while strings[done].chars().count() < length {
        strings.extend(SYMBOLS.map(|c| format!("{}{c}", strings[done])));
        done += 1;
    }
    strings
}

struct Random(Gen);

impl Random {
    fn new(seed: u64) -> Self {
        Self(Gen::from_size_and_seed(1, seed))
    }

    fn below(&mut self, end: usize) -> usize {
        *self.0.choose(&Vec::from_iter(0..end)).unwrap()
    }

    fn pattern(&mut self, depth: usize) -> String {
        let leaves = [
            "a",
            "a",
            "b",
            "b",
            "é",
            r"\n",
            "[ab]",
            r"[\na]",
            r"[\né]",
            r"[\nabé]",
            "",
            r"\b",
            "(?m:$)",
        ];
        if depth == 0 {
            return leaves[self.below(leaves.len())].to_owned();
        }
        let [a, b] = [depth - 1, self.below(depth)].map(|depth| self.pattern(depth));
        match self.below(8) {
            0 | 1 => format!("(?:{a}|{b})"),
            2 | 3 => {
                format!("(?:{a}){}{b}", ["*", "+", "?", "{2}", "{1,3}", "{2,}"][self.below(6)])
            }
            4 | 5 => b + &a,
            _ => a + &b,
        }
    }

    /// From a pattern, or a graph that no pattern's construction would make.
    fn nfa(&mut self) -> Nfa {
        if self.below(3) > 0 {
            return nfa(&self.pattern(3));
        }
        let mut builder = NfaBuilder::new();
        let states: [_; 5] = builder.add_states();
        for _ in 0..self.below(3) + 1 {
            builder.add_start(states[self.below(2)]).set_accepting(states[self.below(4) + 1], ());
        }
        for _ in 0..self.below(14) {
            let (from, to) = (states[self.below(5)], states[self.below(5)]);
            match SYMBOLS.get(self.below(5)) {
                Some(&symbol) => builder.add_edge(from, symbol, to),
                None => builder.add_epsilon(from, to),
            };
        }
        builder.build().unwrap()
    }

    fn dfa(&mut self) -> Dfa {
        powerset(&self.nfa()).unwrap()
    }
}
