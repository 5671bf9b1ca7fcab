//! Strings for the simulators to read, made by random walks through the NFA.
//!
//! Strings of random symbols would be rejected at once by most automata, and so would time nothing.

use kleene_nfa::{Automaton, Budget, Edge, Limit, Limits, Nfa, Simulator, Size, Symbol, Work, mix};

/// Enough to time the fastest simulator.
const MOST_SYMBOLS: usize = 50_000;
/// The longest string has 2 to this power of symbols.
const MOST_DOUBLINGS: usize = 12;
/// A simulator cannot be stopped, so the text ends when reading it takes this share of the steps.
const SHARE_OF_STEPS: usize = 16;

pub(super) struct Text {
    strings: Vec<Vec<Symbol>>,
}

impl Text {
    /// The same strings each time.
    pub(super) fn random(nfa: &Nfa, limits: &Limits) -> Self {
        // A walk would stop before a guard on the next symbol.
        let unguarded = kleene_nfa::resolve_guards(nfa, limits);
        let nfa = unguarded.as_deref().unwrap_or(nfa);
        let examples = Vec::from_iter(nfa.classes().sets().iter().map(|class| class.first()));
        let mut budget =
            Budget::new(&limits.clone().max_steps(limits.get(Limit::Steps) / SHARE_OF_STEPS));
        let mut draws = 0;
        let mut below = |bound: usize| {
            draws += 1;
            mix(mix(0, draws), 0) as usize % bound
        };

        let simulator = Simulator::new(nfa);
        let mut state = simulator.start();
        let (mut strings, mut edges) = (vec![Vec::new()], Vec::<Edge>::new());
        let mut room = 1 << MOST_DOUBLINGS;
        for _ in 0..MOST_SYMBOLS {
            edges.clear();
            edges.extend(state.states().iter().flat_map(|&active| nfa.edges(active)));
            // Sparse sets handle what is active, and the bit-parallel simulator every word of bits.
            budget.spend(Work::Lookup, state.states().len() + edges.len());
            budget.spend(Work::Scan, nfa.state_count() / usize::BITS as usize);
            if budget.check(Size::default()).is_err() {
                break;
            }
            let classes = match edges.len() {
                0 => &[],
                count => nfa.label_classes(edges[below(count)].label()),
            };
            if room > 0
                && !classes.is_empty()
                && let Some(symbol) = examples[classes[below(classes.len())].index()]
            {
                strings.last_mut().expect("there is a first string").push(symbol);
                simulator.step(&mut state, symbol);
                room -= 1;
            } else {
                strings.push(Vec::new());
                simulator.restart(&mut state);
                room = 1 << below(MOST_DOUBLINGS + 1);
            }
        }
        Self { strings }
    }

    pub(super) fn symbol_count(&self) -> usize {
        self.strings.iter().map(Vec::len).sum()
    }

    /// Whether `automaton` accepts each prefix of each string.
    pub(super) fn verdicts(&self, automaton: &impl Automaton) -> Vec<bool> {
        let (mut run, mut verdicts) = (automaton.run(), Vec::new());
        for string in &self.strings {
            run.restart();
            verdicts.push(run.is_accepting());
            verdicts.extend(string.iter().map(|&symbol| run.feed([symbol]) && run.is_accepting()));
        }
        verdicts
    }
}
