//! How the steps of one [`Program`] grow.
//!
//! [`attempts`] makes an NFA whose paths on a text are just the attempts of a backtracker, and
//! [`ambiguity`] finds how their number grows.

// Each part uses only those before it in this order: graph, attempts, ambiguity.
mod ambiguity;
mod attempts;
mod graph;
#[cfg(test)]
mod tests;

use kleene_nfa::LimitError;
use regex_syntax_mini::Repeat;

use crate::budget::Budget;
use crate::model::{Contexts, Program};
use crate::report::{Growth, Witness};
use ambiguity::Pumping;
use attempts::{Attempts, EdgeId};

/// Growth that is more than linear, which no backtracker has yet confirmed.
#[derive(Clone)]
pub(crate) struct Suspicion<'a> {
    pub(crate) growth: Growth,
    pub(crate) witness: Witness,
    /// The outermost repeat of each cycle that a pump goes round.
    pub(crate) repeats: Vec<&'a Repeat>,
    /// Characters that little of the pattern reads. One may be needed after the witness of a bound.
    pub(crate) stoppers: Vec<char>,
}

impl Suspicion<'_> {
    /// Whether a pump goes round a count that was read as a loop.
    pub(crate) fn is_bounded(&self) -> bool {
        self.repeats.iter().any(|repeat| repeat.max().is_some())
    }
}

/// The worst growth of `program`, or `None` if that is linear.
pub(crate) fn analyse<'a>(
    program: &Program<'a>,
    budget: &mut Budget<'_>,
) -> Result<Option<Suspicion<'a>>, LimitError> {
    if program.loops.is_empty() {
        return Ok(None);
    }
    let contexts = Contexts::new(program, budget)?;
    let attempts = Attempts::new(program, &contexts, budget)?;
    let Some((growth, pumpings)) = ambiguity::worst(&attempts, budget)? else { return Ok(None) };
    let witness = witness(&pumpings, &attempts, &contexts, budget)?;
    let cycles = pumpings.iter().flat_map(|pumping| &pumping.cycles);
    let outermost =
        cycles.filter_map(|cycle| cycle.iter().filter_map(|&it| attempts.edges[it].round).min());
    let repeats = outermost.map(|id| program.loops[id as usize]).collect();
    Ok(Some(Suspicion { growth, witness, repeats, stoppers: contexts.letters.least_read() }))
}

/// Joins the pumps by shortest paths, and ends with a text that gives them their context.
fn witness(
    pumpings: &[Pumping],
    attempts: &Attempts,
    contexts: &Contexts,
    budget: &mut Budget<'_>,
) -> Result<Witness, LimitError> {
    let spell =
        |path: &[EdgeId]| contexts.letters.spell(path.iter().map(|&it| attempts.edges[it].letter));
    let (mut prefixes, mut pumps) = (Vec::new(), Vec::new());
    let mut sources: Vec<_> = attempts.starts().collect();
    for pumping in pumpings {
        let (prefix, _) = attempts.path(sources, |node| node == pumping.from, budget)?;
        let (prefix, pump) = (spell(&prefix), spell(&pumping.cycles[0]));
        // The first round of the pump can stand for the end of the prefix.
        prefixes.push(prefix.strip_suffix(&pump).unwrap_or(&prefix).to_owned());
        pumps.push(pump);
        sources = vec![pumping.to];
    }
    let (rest, last) = attempts.path(sources, |node| attempts.nodes[node].is_counted, budget)?;
    let ending = contexts.letters.spell(contexts.ending(attempts.nodes[last].context));
    Ok(Witness { prefixes, pumps, suffix: spell(&rest) + &ending })
}
