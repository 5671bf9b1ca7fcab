//! From rules to tables, through the same stages as any pattern.
//!
//! [`rules_nfa`] puts the rules of all [`modes`] in one NFA over [`letters`]. Its DFA is minimised,
//! and laid out by [`flatten`] and [`chain`]. [`check`] reads the rules' faults off the same NFA.

mod chain;
pub(super) mod check;
mod extended_rule;
mod flatten;
mod framing;
mod lazy_rule;
mod letters;
mod modes;
pub(super) mod rules_nfa;

use kleene_dfa::{Dfa, Limits};
use regex_syntax_mini::Ast;
use rustc_hash::FxHashMap;

use crate::lexer::rule::Rule;
use crate::lexer::runtime::modes::{Action, Effect};
use crate::lexer::runtime::scanner::Tables;
use crate::{Error, PatternId};
use modes::{ModePlan, plan_modes};
pub(super) use rules_nfa::Reading;
use rules_nfa::RulesNfa;

/// A lexer's DFA accepts with the rule that wins.
pub(super) type RulesDfa = Dfa<PatternId>;

/// `asts` are the patterns of `rules`.
pub(super) fn compile<T>(
    rules: &[Rule<T>],
    asts: &[&Ast],
    reading: Reading,
    minimize: impl Fn(&RulesDfa, &Limits) -> Result<RulesDfa, kleene_minimize::Error>,
    limits: &Limits,
) -> Result<(RulesNfa, Tables), Error> {
    let ModePlan { count, modes, effects } = plan_modes(rules)?;
    let nfa =
        RulesNfa::new(&Vec::from_iter(asts.iter().copied().zip(modes)), count, reading, limits)
            .map_err(|error| with_name(error, rules))?;
    let stand_ins = stand_ins(&effects);
    let dfa = nfa.winners(limits)?.map_payloads(|rule| stand_ins[rule.index()]);
    // The user's minimiser may keep a dead state, in which an attempt would never end.
    let dfa = kleene_dfa::trim(&minimize(&dfa, limits)?, limits)?;
    let mut machine = flatten::flatten(&dfa, &nfa.letters, count, effects, limits)?;
    machine.error_is_attempt = reading.is_like_logos;
    Ok((nfa, Tables { chain: chain::chain(&machine, limits), machine }))
}

/// Says which rule an error is about.
fn with_name<T>(error: Error, rules: &[Rule<T>]) -> Error {
    let Error::UnfitRule(id, cause) = error else { return error };
    let rule = &rules[id.index()];
    Error::UnfitRule(id, format!("rule `{}`: {cause}", rule.name().unwrap_or(rule.pattern())))
}

/// Nobody can tell apart the rules that only skip in one mode. So the first stands for them all, and
/// more states merge. Any other rule stands for itself.
fn stand_ins(effects: &[Effect]) -> Vec<PatternId> {
    let mut first = FxHashMap::default();
    let stand_in = |(index, &effect): (usize, &Effect)| match effect {
        Effect { is_skipped: true, action: Action::Stay, .. } => {
            *first.entry(effect).or_insert(index)
        }
        _ => index,
    };
    effects.iter().enumerate().map(stand_in).map(PatternId::new).collect()
}
