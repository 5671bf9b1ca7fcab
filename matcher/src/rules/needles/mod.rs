//! Finding what each rule needs, and then finding that in a text.
//!
//! A *needle* is a short string with a set of bytes at each position, such as `[Kk][Ee][Yy]`. A rule
//! *needs* some needles if each of its matches holds one of them. An occurrence is a *hit*.
//!
//! Each file uses only those before it:
//!
//! | File | Holds |
//! |---|---|
//! | [`sets`] | the sets of bytes, numbered |
//! | [`spell`] | the needles that a piece of a pattern begins with |
//! | [`census`], [`placing`] | which grams of a needle are likely to be rare |
//! | [`lead`], [`need`] | which piece of a rule to look for, and what can stand before it |
//! | [`layout`] | which grams of a text to test |
//! | [`sieve`], [`hits`] | one pass over a text for the needles of all rules |

mod census;
mod hits;
mod layout;
mod lead;
mod need;
mod placing;
mod sets;
mod sieve;
mod spell;
#[cfg(test)]
mod tests;

pub(super) use hits::{Hit, Hits};
pub(super) use lead::Lead;
pub(super) use need::Chooser;
pub(super) use sieve::Sieves;
pub(super) use spell::is_letter;
