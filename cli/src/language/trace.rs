//! The states that an automaton passes through on one string.

use std::io::{self, Write};

use kleene_dfa::Dfa;
use kleene_formats::internal::natural_order;
use kleene_nfa::{Alphabet, Automaton, Context, StateSet, Symbol};
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use super::Language;
use super::strings::printable;

/// The sorted names of the active states at the start, and after each symbol.
#[derive(Debug, Serialize)]
pub(crate) struct Trace(Vec<Vec<String>>);

impl Trace {
    /// Each set is closed knowing the symbols on both sides, so it shows which guards are passed.
    pub(crate) fn of_nfa(language: &Language, symbols: &[Symbol]) -> Self {
        let nfa = &language.nfa;
        let [mut active, mut next] = [(); 2].map(|()| StateSet::new(nfa.state_count()));
        active.extend(nfa.starts().iter().copied());
        let (mut sets, mut behind) = (Vec::new(), nfa.classes().class_of(Symbol::EDGE));
        for ahead in symbols.iter().chain([&Symbol::EDGE]).map(|&s| nfa.classes().class_of(s)) {
            nfa.close(&mut active, Context::between(behind, ahead));
            let mut names = Vec::new();
            for &state in active.as_slice() {
                names.push(language.state_name(state));
                nfa.for_each_target(state, ahead, |target| _ = next.insert(target));
            }
            names.sort_unstable();
            sets.push(names);
            std::mem::swap(&mut active, &mut next);
            next.clear();
            behind = ahead;
        }
        Self(sets)
    }

    /// The dead state is the empty set.
    pub(crate) fn of_dfa(dfa: &Dfa, symbols: &[Symbol]) -> Self {
        let mut state = dfa.start();
        let mut states = vec![state];
        for &symbol in symbols {
            dfa.step(&mut state, symbol);
            states.push(state);
        }
        Self(
            states
                .into_iter()
                .map(|state| state.iter().map(ToString::to_string).collect())
                .collect(),
        )
    }

    /// A line for each set, after the symbol that led to it.
    pub(crate) fn print(
        self,
        symbols: &[Symbol],
        alphabet: &Alphabet,
        out: &mut impl Write,
    ) -> io::Result<()> {
        let label = |&symbol: &Symbol| match alphabet.name(symbol) {
            Some(_) => alphabet.describe(&symbol.into()),
            None => "(unknown)".into(),
        };
        let steps: Vec<String> =
            ["(start)".into()].into_iter().chain(symbols.iter().map(label)).collect();
        let width = steps.iter().map(|step| step.width()).max().unwrap_or_default();
        for (step, mut names) in steps.iter().zip(self.0) {
            names.sort_by(|a, b| natural_order(a, b));
            let padding = " ".repeat(width - step.width());
            writeln!(out, "  {step}{padding}  {{{}}}", printable(&names.join(", ")))?;
        }
        Ok(())
    }
}
