//! A pattern, by state elimination.
//!
//! Its length depends on the automaton far more than on the language: the DFA of `[ab]*a[ab]{12}`
//! has 8,192 states and no printable pattern, but that of its reverse has 14. So every automaton at
//! hand is tried, and the shortest pattern wins.

use std::borrow::Cow;

use kleene_nfa::{AlphabetKind, Limit, Limits, Nfa, pattern_by_elimination, reverse};
use regex_syntax_mini::Printer;

use super::{Machine, Subject};
use crate::error::{Error, Result};

/// A candidate that has grown to this many times the size of another is given up, as it seldom
/// shrinks again.
const MOST_GROWTH: usize = 2;

pub(super) fn write(subject: &Subject<'_>) -> Result<String> {
    let mut candidates = vec![subject.nfa()?];
    if let Machine::Dfa(_) = subject.machine {
        candidates.extend(deterministic_backwards(&candidates[0], subject.limits).map(Cow::Owned));
    }
    candidates.extend(subject.origin.map(Cow::Borrowed));
    // The smallest comes first, as its pattern then cuts the others short. The earlier wins a tie.
    let mut candidates = Vec::from_iter(candidates.into_iter().enumerate());
    candidates.sort_by_key(|(_, nfa)| nfa.edge_count());

    let is_bytes = subject.alphabet.kind() == AlphabetKind::Bytes;
    let printer = Printer::new().bytes(is_bytes).textbook(subject.is_textbook);
    let printer = printer.boolean(subject.is_boolean).plain_parentheses(true);
    let mut limits = subject.limits.clone();
    let results = candidates.into_iter().map(|(rank, nfa)| {
        let text = printer.print(&pattern_by_elimination(&nfa, &limits)?);
        let length = text.chars().count();
        limits = limits
            .clone()
            .max_pattern_length(limits.get(Limit::PatternLength).min(MOST_GROWTH * length));
        Ok((length, rank, text))
    });
    let best = results.min_by_key(|result| result.as_ref().map(|r| (r.0, r.1)).map_err(drop));
    match best.expect("there is a candidate") {
        Ok((_, _, text)) => Ok(text + "\n"),
        Err(error) => Err(explain(error, subject)),
    }
}

/// The DFA of the reversed language, turned round again, unless it is much larger than `nfa`.
fn deterministic_backwards(nfa: &Nfa, limits: &Limits) -> Option<Nfa> {
    /// Room for the DFA and its subsets, and for the tables that even a tiny one starts with.
    const BYTES_AN_EDGE: usize = 256;
    const SPARE_BYTES: usize = 1 << 20;
    /// A tiny automaton may grow several times over and still give the shorter pattern.
    const SPARE_STATES: usize = 16;
    let states = limits.get(Limit::DfaStates).min(MOST_GROWTH * nfa.state_count() + SPARE_STATES);
    let memory = limits.get(Limit::Memory).min(BYTES_AN_EDGE * nfa.edge_count() + SPARE_BYTES);
    let small = limits.clone().max_dfa_states(states).max_memory(memory);
    let dfa = kleene_dfa::powerset_with(&reverse(nfa, limits).ok()?, |(), ()| (), &small).ok()?;
    reverse(&dfa.to_nfa(limits).ok()?, limits).ok()
}

fn explain(error: kleene_nfa::Error, subject: &Subject<'_>) -> Error {
    const AS_AUTOMATON: &str = "write an automaton, with --format table or -o FILE.json";
    match error {
        kleene_nfa::Error::NotACharacter(symbol) => {
            let name = crate::language::quoted(&subject.symbol_name(symbol));
            Error::new(format_args!(
                "a pattern is made of characters, and the symbol {name} is not one"
            ))
            .hint(AS_AUTOMATON)
        }
        kleene_nfa::Error::TooDeep(_) => Error::new(error).hint(AS_AUTOMATON),
        kleene_nfa::Error::Limit(reached) if reached.limit() == Limit::PatternLength => {
            Error::new(error).hint(format_args!("{AS_AUTOMATON}; or raise --max-pattern-length"))
        }
        other => other.into(),
    }
}
