//! Looks for a linear pattern that finds a match in the same texts.
//!
//! Nothing here needs to be right but the two proofs, which every candidate must pass. So [`edits`]
//! can guess freely. An edit is kept if it speeds up the witness and changes no answer, and the
//! result is then checked and edited again. If that leads nowhere, [`rebuild`] starts from the DFA.

mod compare;
mod edits;
mod rebuild;
mod syntax;

use kleene_nfa::{Limit, Limits};
use regex_syntax_mini::{Ast, Parser};

use crate::backtrack;
use crate::budget::Budget;
use crate::confirm;
use crate::error::Error;
use crate::report::{Fix, Report, Witness};
use crate::search::Search;
use crate::verdict::verdict;
use compare::{Likeness, compare};

/// How many edited patterns are checked, in each of the two searches. They share the limit on steps.
const MOST_CHECKS: usize = 32;

/// An edit is tried on a text that takes about this many steps, of which it must save a quarter.
const TRIAL_STEPS: usize = 20_000;

/// A fix for `pattern`, which `search` runs. One that keeps the matches and groups is preferred.
pub(crate) fn fix(
    pattern: &str,
    search: Search<'_>,
    parser: &Parser,
    limits: &Limits,
) -> Result<Option<Fix>, Error> {
    let report = verdict(search, pattern.len(), limits)?;
    if report.witness.is_none() {
        return Ok(Some(Fix { pattern: pattern.to_owned(), keeps_matches: true }));
    }
    for least in [Likeness::SameMatches, Likeness::SameTexts] {
        let budget = Budget::new(limits);
        let mut mender = Mender { original: search, parser, least, budget, checks: 0 };
        // A limit ends only this way of looking.
        if let Ok(Some(fix)) = mender.edit(pattern, search.ast, &report) {
            return Ok(Some(fix));
        }
    }
    Ok(from_dfa(search, parser, limits))
}

fn from_dfa(original: Search<'_>, parser: &Parser, limits: &Limits) -> Option<Fix> {
    let pattern = syntax::write(&rebuild::rebuild(original, limits)?, parser)?;
    let ast = parser.parse(&pattern).ok()?;
    let search = Search { ast: &ast, ..original };
    let is_linear = verdict(search, pattern.len(), limits).ok()?.witness.is_none();
    let likeness = compare([original, search], &mut Budget::new(limits)).ok()?;
    let keeps_matches = likeness == Likeness::SameMatches;
    (is_linear && likeness != Likeness::Unproved).then_some(Fix { pattern, keeps_matches })
}

/// A depth-first search among edits.
struct Mender<'a> {
    original: Search<'a>,
    parser: &'a Parser,
    least: Likeness,
    budget: Budget<'a>,
    checks: usize,
}

impl Mender<'_> {
    /// A fix that is made from `pattern`, whose tree and report are given.
    fn edit(&mut self, pattern: &str, ast: &Ast, report: &Report) -> Result<Option<Fix>, Error> {
        let Some(witness) = &report.witness else { return Ok(None) };
        let (text, steps) = trial(Search { ast, ..self.original }, witness);
        let mut improved = Vec::new();
        for pattern in edits::edited(pattern, ast, report, self.parser) {
            self.budget.visit(pattern.len())?;
            let Ok(ast) = self.parser.parse(&pattern) else { continue };
            let search = Search { ast: &ast, ..self.original };
            if confirm::steps(search, &text, steps - steps / 4, &mut self.budget)?.is_none() {
                continue;
            }
            let likeness = compare([self.original, search], &mut self.budget)?;
            if likeness < self.least {
                continue;
            }
            match self.check(search, pattern.len()) {
                Some(Report { witness: None, .. }) => {
                    let keeps_matches = likeness == Likeness::SameMatches;
                    return Ok(Some(Fix { pattern, keeps_matches }));
                }
                Some(next) if next.growth <= report.growth => improved.push((pattern, ast, next)),
                _ => {}
            }
        }
        improved.sort_by_key(|(_, _, report)| report.growth);
        for (pattern, ast, report) in improved {
            if self.checks < MOST_CHECKS
                && let Some(fix) = self.edit(&pattern, &ast, &report)?
            {
                return Ok(Some(fix));
            }
        }
        Ok(None)
    }

    fn check(&mut self, search: Search<'_>, length: usize) -> Option<Report> {
        self.checks += 1;
        if self.checks > MOST_CHECKS {
            return None;
        }
        let limits = self.budget.limits();
        let share = limits.clone().max_steps(limits.get(Limit::Steps) / MOST_CHECKS);
        verdict(search, length, &share).ok()
    }
}

/// A text of the witness on which to try edits, and its steps, or a bound on them from below.
fn trial(search: Search<'_>, witness: &Witness) -> (String, usize) {
    let mut n = 1;
    loop {
        let text = witness.text(n);
        match backtrack::run(search, &text, 8 * TRIAL_STEPS) {
            Ok((_, steps)) if steps < TRIAL_STEPS && text.len() < TRIAL_STEPS => n += n.div_ceil(2),
            Ok((_, steps)) => return (text, steps),
            Err(backtrack::Stalled) => return (text, 8 * TRIAL_STEPS),
        }
    }
}
