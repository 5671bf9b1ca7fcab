//! The back end for the literals of many rules at once.
//!
//! A *needle* is one literal of a rule's factor, such as `[Kk][Ee][Yy]`. An occurrence is a *hit*. A few
//! bytes of each needle, its *gram*, are entered in a Bloom filter, which one pass tests the text against.
//!
//! | File | Holds |
//! |---|---|
//! | [`sets`] | the sets of bytes, numbered |
//! | [`census`], [`placing`] | which grams of a needle are likely to be rare |
//! | [`needles`] | the needles of each rule, and what they cost |
//! | [`layout`] | which grams of a text to test |
//! | [`sieve`], [`hits`] | one pass over a text for the needles of all rules |

mod census;
mod hits;
mod layout;
mod needles;
mod placing;
mod sets;
mod sieve;
#[cfg(test)]
mod tests;

pub(crate) use hits::{Hit, Hits};
pub(crate) use needles::{Chooser, RuleId};
pub(crate) use sieve::Sieves;
