//! Runs the backtracker on a witness, to see that it is really slow.
//!
//! A linear search takes about the same steps for each character of any text. So the pumps are
//! doubled until that *rate* is high, and has risen.

use kleene_nfa::LimitError;

use crate::backtrack;
use crate::budget::Budget;
use crate::report::{Growth, Witness};
use crate::search::Search;

/// The rate must grow to this many times its least.
const RISE: usize = 4;

/// A rate that needs no rise to be called slow.
const DIRE: usize = 1 << 15;

/// The number of pumps after which a rate that stays level is believed. Until then the rest of a long
/// pattern may hide a slow part.
const PATIENCE: usize = 4096;

/// Whether `witness` makes `search` take at least `heavy` steps for each character. A pattern with a
/// count does its worst by the time that the pumps pass `largest_count`.
pub(crate) fn is_slow(
    search: Search<'_>,
    witness: &Witness,
    heavy: usize,
    largest_count: Option<u32>,
    budget: &mut Budget<'_>,
) -> Result<bool, LimitError> {
    let patience = largest_count.map_or(PATIENCE, |it| 2 * (it as usize).clamp(8, PATIENCE));
    let (mut n, mut slow_rate, mut last_rate) = (1, DIRE, 0);
    loop {
        let text = witness.text(n);
        let length = text.chars().count();
        let Some(steps) = steps(search, &text, length.saturating_mul(slow_rate), budget)? else {
            return Ok(true);
        };
        let rate = steps.div_ceil(length);
        if n >= patience && rate <= last_rate + last_rate / 8 {
            return Ok(false);
        }
        slow_rate = slow_rate.min(heavy.max(RISE * rate));
        last_rate = rate;
        n *= 2;
    }
}

/// Whether doubling the pumps multiplies the steps by about as much as `growth` says. An analysis that
/// gives only a bound needs this, so as not to overstate.
pub(crate) fn grows_as(
    search: Search<'_>,
    witness: &Witness,
    growth: Growth,
    budget: &mut Budget<'_>,
) -> Result<bool, LimitError> {
    // Steeper growth than this cannot be measured in a few million steps.
    const STEEPEST: u32 = 7;
    const ENOUGH: usize = 1 << 22;
    let degree = if let Growth::Polynomial(degree) = growth { degree } else { STEEPEST };
    let factor = (1 << degree.min(STEEPEST)) * 3 / 4;
    let (mut n, mut allowed) = (4, ENOUGH);
    while allowed <= ENOUGH && n <= PATIENCE {
        let Some(steps) = steps(search, &witness.text(n), allowed, budget)? else {
            return Ok(true);
        };
        allowed = steps * factor;
        n *= 2;
    }
    Ok(false)
}

/// The steps on `text`, or `None` if they are more than `most`.
pub(crate) fn steps(
    search: Search<'_>,
    text: &str,
    most: usize,
    budget: &mut Budget<'_>,
) -> Result<Option<usize>, LimitError> {
    budget.store(text.as_bytes())?;
    let most = most.min(budget.visits_left() + 1);
    let steps = backtrack::run(search, text, most).ok().map(|(_, steps)| steps);
    budget.visit(steps.unwrap_or(most))?;
    Ok(steps)
}
