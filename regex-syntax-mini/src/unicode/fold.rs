//! Simple case folding.
//!
//! The characters that are equal but for case form a cycle (`K` → `K` (kelvin) → `k` → `K`), and
//! the table gives the next in its cycle for every character that is in one.

use super::tables::fold::NEXT_CASE;
use crate::class::Pair;
use crate::error::ErrorKind;

/// Adds to `pairs` every character outside the range that differs only by case from one inside.
///
/// It takes time in the number of cased characters in the range, not in the range's width.
pub(crate) fn add_other_cases((first, last): Pair, pairs: &mut Vec<Pair>) -> Result<(), ErrorKind> {
    let links_from = |c: char| &NEXT_CASE[NEXT_CASE.partition_point(|link| link.0 < c)..];
    for &(_, mut other) in links_from(first).iter().take_while(|link| link.0 <= last) {
        // Once the cycle is back inside the range, that character's own link carries on.
        while !(first..=last).contains(&other) {
            pairs.push((other, other));
            other = links_from(other)[0].1;
        }
    }
    Ok(())
}
