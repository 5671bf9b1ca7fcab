//! The transitions of `@NFA-explicit`: a state, a symbol and a state.

use std::collections::{HashMap, HashSet};

use kleene_nfa::{Alphabet, SymbolSet};

use super::comment;
use super::line::{Line, Token, tokens};
use super::section::Section;
use crate::common::{Draft, alphabet_of, named};
use crate::report::Result;

/// What mata writes for ε: its greatest symbol.
pub(super) const EPSILON: u32 = u32::MAX;

pub(super) fn add_transitions(section: &Section<'_>, draft: &mut Draft) -> Result<Alphabet> {
    let greatest = EPSILON.to_string();
    let epsilons: HashSet<&str> = section.values(&["%Epsilon"]).chain([&*greatest]).collect();
    let meanings: HashMap<&str, String> =
        section.file.lines().filter_map(|(_, line)| comment::parse(line)).collect();
    let name = |symbol| meanings.get(symbol).map_or(symbol, String::as_str);

    let mut edges = Vec::with_capacity(section.transitions.len());
    for line in &section.transitions {
        if line.leads_nowhere(false) {
            draft.state(&line.words[0].text);
            continue;
        }
        let fault = || section.file.error(line.number, "expected a state, a symbol and a state");
        let [from, symbol, to] = triple(line).filter(|all| !all[1].is_empty()).ok_or_else(fault)?;
        edges.push((draft.state(from), symbol, draft.state(to)));
    }
    let declared = section.values(&["%Alphabet-enum", "%Alphabet"]).filter(|s| !s.is_empty());
    let symbols: HashSet<&str> = edges.iter().map(|edge| edge.1).chain(declared).collect();
    let symbols = &symbols - &epsilons;
    let alphabet = alphabet_of(&SymbolSet::new(), symbols.iter().map(|symbol| name(symbol)))?;
    let label = |symbol| (symbol, draft.builder.label(named(&alphabet, name(symbol))));
    let labels: HashMap<&str, _> = symbols.into_iter().map(label).collect();
    for (from, symbol, to) in edges {
        match labels.get(symbol) {
            Some(&label) => draft.builder.add_labelled_edge(from, label, to),
            None => draft.builder.add_epsilon(from, to),
        };
    }
    Ok(alphabet)
}

/// Three words; or, as mata takes a transition for a formula, `q0 a & q1`.
fn triple<'a>(line: &'a Line<'_>) -> Option<[&'a str; 3]> {
    let as_formula = || match tokens(&line.words)[..] {
        [Token::Name(from), Token::Name(symbol), Token::And, Token::Name(to)] => {
            Some([from, symbol, to])
        }
        _ => None,
    };
    match &line.words[..] {
        [from, symbol, to] => Some([from, symbol, to].map(|word| &*word.text)),
        _ => as_formula(),
    }
}
