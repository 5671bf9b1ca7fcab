//! From rules to tables, through the same stages as any pattern.
//!
//! [`rules_nfa`] puts the rules in one NFA over [`letters`]. Its DFA is minimised, and laid out by
//! [`flatten`] and [`lane_table`]. [`check`] reads the faults of the rules off the same NFA.

pub(super) mod check;
mod flatten;
mod lane_table;
mod lazy_rule;
mod letters;
pub(super) mod rules_nfa;

use kleene_dfa::{Dfa, Limits};

use crate::lexer::rule::Rule;
use crate::lexer::runtime::machine::{FIRST_RULE, Outcome, SKIPPED};
use crate::lexer::runtime::scanner::Tables;
use crate::{Error, PatternId};
use rules_nfa::RulesNfa;

/// A lexer's DFA accepts with the rule that wins.
pub(super) type RulesDfa = Dfa<PatternId>;

pub(super) fn compile<T>(
    rules: &[Rule<T>],
    nfa: &RulesNfa,
    minimize: impl Fn(&RulesDfa, &Limits) -> Result<RulesDfa, kleene_minimize::Error>,
    limits: &Limits,
) -> Result<Tables, Error> {
    // Nobody can tell which rule dropped a token, so the first stands for all, and more states merge.
    let is_dropped = |rule: PatternId| rules[rule.index()].kind().is_none();
    let first_dropped = (0..rules.len()).map(PatternId::new).find(|&rule| is_dropped(rule));
    let stand_in = |rule| first_dropped.filter(|_| is_dropped(rule)).unwrap_or(rule);
    let minimal = minimize(&nfa.winners(limits)?.map_payloads(stand_in), limits)?;
    // The user's minimiser may keep a dead state, in which an attempt would never end.
    let dfa = kleene_dfa::trim(&minimal, limits)?.map_payloads(|rule| match is_dropped(rule) {
        true => SKIPPED,
        false => FIRST_RULE + rule.index() as Outcome,
    });
    let machine = flatten::flatten(nfa, &dfa, limits)?;
    Ok(Tables { lanes: lane_table::lane_table(&machine, limits), machine })
}
