//! The back end for a few literals. A vector loop *probes* a few of their rarest bytes, and a table
//! confirms the rest at each *candidate* that passes. An automaton then decides what matches, unless the
//! pattern is nothing but the literals.
//!
//! | File | Holds |
//! |---|---|
//! | [`choice`] | which bytes to test, and what that costs |
//! | [`conditions`] | what a match must also pass at its ends |
//! | [`run`] | a pattern that is one loop of one class |
//! | [`prefilter`] | the [`Prefilter`] that results |
//! | [`candidates`] | one thread's use of it, which learns better probes from the text |

mod candidates;
mod choice;
mod conditions;
mod prefilter;
mod run;

pub(crate) use candidates::Candidates;
pub(crate) use conditions::Conditions;
pub(crate) use prefilter::{Candidate, Prefilter, Verdict};
pub(crate) use run::Run;
