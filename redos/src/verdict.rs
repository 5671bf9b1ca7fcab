//! From a pattern to its verdict: which programs are analysed, and in what order.
//!
//! Every analysis gives a bound from above, and the backtracker gives one from below. The cheap
//! analyses come first, and the verdict is reached when the two bounds meet.
//!
//! The difficulty is a count. Written out, `.{1,200}` is costly to analyse, and `(a|a){0,40}` is
//! linear only because 2⁴⁰ is a constant. So a large count is first read as a loop, and is written out
//! if the backtracker does not bear the result out.

use std::cmp::{Reverse, max_by_key};
use std::mem::discriminant;
use std::ops::Range;

use kleene_nfa::{Limit, LimitError, Limits};

use crate::analysis::{Suspicion, analyse};
use crate::budget::Budget;
use crate::confirm;
use crate::error::Error;
use crate::model::{Reading, compile};
use crate::report::{Growth, Report, Witness};
use crate::search::Search;

/// Which counts are read as loops, and how slow that must prove to be.
#[derive(Clone, Copy)]
struct Rung {
    above: u32,
    /// In steps for each character. `\w{1,40}@` takes 160.
    heavy: usize,
}

/// The rungs that can prove a pattern linear.
const LADDER: [Rung; 3] = [
    Rung { above: 32, heavy: 64 },
    Rung { above: 256, heavy: 64 },
    Rung { above: u32::MAX, heavy: 64 },
];

/// A small count is a fault only where its constant is huge, as in `(a|a){0,20}`.
const SMALL_COUNTS: Rung = Rung { above: 4, heavy: 1000 };

/// The exact contexts get this fraction of the limit at first, since the rough ones may be enough.
const FIRST_SHARE: usize = 32;

/// The verdict on a search. All `length` bytes of its pattern are blamed if no part can be.
pub(crate) fn verdict(search: Search<'_>, length: usize, limits: &Limits) -> Result<Report, Error> {
    let judge = Judge { search, length, limits };
    let Analysis { suspicion: Some(_), count, .. } =
        judge.analyse(Reading::Rough(SMALL_COUNTS.above), limits)?
    else {
        return Ok(Report::LINEAR);
    };
    let share = limits.clone().max_steps(limits.get(Limit::Steps) / FIRST_SHARE);
    let report = match judge.climb(&share) {
        Err(Error::Limit(_)) => judge.climb(limits),
        result => result,
    }?;
    if report.growth > Growth::Linear || count.is_none() {
        return Ok(report);
    }
    match judge.try_rung(SMALL_COUNTS, Some(&share))? {
        Finding::Settled(report) | Finding::Open { confirmed: Some(report), .. } => {
            Ok(Report { is_bounded: report.witness.is_some(), ..report })
        }
        Finding::Open { confirmed: None, .. } => Ok(Report::LINEAR),
    }
}

struct Judge<'a> {
    search: Search<'a>,
    length: usize,
    limits: &'a Limits,
}

struct Analysis<'a> {
    suspicion: Option<Suspicion<'a>>,
    /// The largest count that was not followed exactly.
    count: Option<u32>,
    skips_a_look: bool,
}

/// What one rung has shown.
enum Finding {
    /// The two bounds have met.
    Settled(Report),
    Open {
        /// The growth is no worse than this.
        bound: Growth,
        confirmed: Option<Report>,
        /// Why the exact contexts were given up.
        failure: Option<Error>,
    },
}

impl<'a> Judge<'a> {
    /// Writes out more counts, until the growth that is confirmed meets the bound.
    fn climb(&self, exact_limits: &Limits) -> Result<Report, Error> {
        let (mut least_bound, mut worst, mut first_failure) =
            (Growth::Exponential, Report::LINEAR, None);
        // Of two that are equal, the later is the more exact.
        let worse = |earlier, later| max_by_key(earlier, later, Report::growth);
        for rung in LADDER {
            // What was too large for one rung is larger on the next.
            match self.try_rung(rung, first_failure.is_none().then_some(exact_limits)) {
                Ok(Finding::Settled(report)) => return Ok(worse(worst, report)),
                Ok(Finding::Open { bound, confirmed, failure }) => {
                    least_bound = least_bound.min(bound);
                    worst = confirmed.into_iter().fold(worst, worse);
                    first_failure = first_failure.or(failure);
                }
                Err(error) => {
                    first_failure = Some(error);
                    break;
                }
            }
        }
        // An alarm whose degree may be too low is worth more than no verdict.
        match discriminant(&worst.growth) == discriminant(&least_bound) {
            true => Ok(worst),
            false => Err(first_failure.unwrap_or(Error::Unconfirmed)),
        }
    }

    /// Tries the exact contexts if they are given limits, and otherwise the rough ones.
    fn try_rung(&self, rung: Rung, exact_limits: Option<&Limits>) -> Result<Finding, Error> {
        let Analysis { suspicion, count, .. } =
            self.analyse(Reading::Rough(rung.above), self.limits)?;
        let Some(rough) = suspicion else { return Ok(Finding::Settled(Report::LINEAR)) };
        let failure = match exact_limits.map(|limits| self.try_exact(rung, limits)) {
            Some(Ok(finding)) => return Ok(finding),
            failed => failed.and_then(Result::err),
        };
        let budget = &mut Budget::new(self.limits);
        if let Some(witness) = self.complete(&rough, rung, count, budget)?
            && (rough.growth == Growth::Polynomial(2)
                || rough.is_bounded()
                || confirm::grows_as(self.search, &witness, rough.growth, budget)?)
        {
            return Ok(Finding::Settled(self.report(&rough, witness)));
        }
        Ok(Finding::Open { bound: rough.growth, confirmed: None, failure })
    }

    fn try_exact(&self, rung: Rung, limits: &Limits) -> Result<Finding, Error> {
        let Analysis { suspicion, count, skips_a_look } =
            self.analyse(Reading::Wary(rung.above), limits)?;
        let Some(wary) = suspicion else { return Ok(Finding::Settled(Report::LINEAR)) };
        if skips_a_look {
            // This too is only a bound, and the caller knows how to measure one.
            return Err(Error::Unconfirmed);
        }
        let hopeful = match count {
            Some(_) => self.analyse(Reading::Hopeful(rung.above), limits)?.suspicion,
            None => Some(wary.clone()),
        };
        let budget = &mut Budget::new(self.limits);
        let mut confirmed = None;
        if let Some(hopeful) = hopeful
            && confirm::is_slow(self.search, &hopeful.witness, rung.heavy, count, budget)?
        {
            let report = self.report(&hopeful, hopeful.witness.clone());
            if hopeful.growth >= wary.growth {
                return Ok(Finding::Settled(report));
            }
            confirmed = Some(report);
        }
        // This is slow only while a count keeps it from matching, as `(a+)+a{40}` is.
        if count.is_some()
            && let Some(witness) = self.complete(&wary, rung, count, budget)?
        {
            confirmed = Some(Report { is_bounded: true, ..self.report(&wary, witness) });
        }
        Ok(Finding::Open { bound: wary.growth, confirmed, failure: None })
    }

    fn analyse(&self, reading: Reading, limits: &Limits) -> Result<Analysis<'a>, Error> {
        let mut budget = Budget::new(limits);
        let program = compile(self.search, reading, &mut budget)?;
        let suspicion = analyse(&program, &mut budget)?;
        Ok(Analysis {
            suspicion,
            count: program.largest_loose_count,
            skips_a_look: program.skips_a_look,
        })
    }

    /// The witness of a bound, with an ending that makes it slow. A bound takes failure for granted, so
    /// it may lack the character that brings failure about.
    fn complete(
        &self,
        bound: &Suspicion<'_>,
        rung: Rung,
        count: Option<u32>,
        budget: &mut Budget<'_>,
    ) -> Result<Option<Witness>, LimitError> {
        for ending in bound.stoppers.iter().copied().map(Some).chain([None]) {
            let mut witness = bound.witness.clone();
            witness.suffix.extend(ending);
            if confirm::is_slow(self.search, &witness, rung.heavy, count, budget)? {
                return Ok(Some(witness));
            }
        }
        Ok(None)
    }

    fn report(&self, suspicion: &Suspicion<'_>, witness: Witness) -> Report {
        let span = |[operand, operator]: [Range<usize>; 2]| operand.start..operator.end;
        let mut spans: Vec<_> =
            suspicion.repeats.iter().filter_map(|it| it.spans()).map(span).collect();
        if spans.is_empty() {
            spans.push(0..self.length);
        }
        spans.sort_by_key(|span| (span.start, Reverse(span.end)));
        spans.dedup_by(|inner, outer| inner.end <= outer.end);
        let (growth, is_bounded) = (suspicion.growth, suspicion.is_bounded());
        Report { growth, witness: Some(witness), spans, is_bounded }
    }
}
