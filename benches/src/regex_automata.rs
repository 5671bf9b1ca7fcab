//! What regex-automata is timed on: from its own prebuilt NFA to a DFA, without minimising.

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson::{self, NFA, WhichCaptures};
use regex_automata::{Anchored, Input, MatchKind};

use crate::compilations::minimal_dfa;
use crate::memory;

/// One pattern, ready to determinise.
#[derive(Debug)]
pub struct Job {
    nfa: NFA,
    /// The DFA is not minimal, so it is checked by a string of the language.
    word: String,
}

impl Job {
    /// Builds the NFA.
    pub fn new(pattern: &str) -> Self {
        let limits = Default::default();
        let ours = minimal_dfa(pattern).to_nfa(&limits).unwrap();
        let shortest = kleene_dfa::emptiness(&ours, &limits).unwrap();
        let word = shortest.witness().unwrap().iter().filter_map(|s| s.to_char()).collect();
        Self { nfa: nfa(pattern), word }
    }

    /// Determinises, and says whether the result accepts what it should.
    pub fn run(&self) -> bool {
        let end =
            determinise(&self.nfa).try_search_fwd(&Input::new(&self.word).anchored(Anchored::Yes));
        end.unwrap().is_some_and(|end| end.offset() == self.word.len())
    }
}

/// The most bytes held on the way from `pattern` to its DFA.
pub fn peak_memory(pattern: &str) -> usize {
    memory::peak(|| determinise(&nfa(pattern))).1
}

fn nfa(pattern: &str) -> NFA {
    let config = thompson::Config::new().which_captures(WhichCaptures::None);
    NFA::compiler().configure(config).build(pattern).unwrap()
}

/// With nothing that a DFA for whole strings does not need.
fn determinise(nfa: &NFA) -> dense::DFA<Vec<u32>> {
    let config = dense::Config::new().start_kind(StartKind::Anchored).match_kind(MatchKind::All);
    dense::Builder::new().configure(config.accelerate(false)).build_from_nfa(nfa).unwrap()
}
