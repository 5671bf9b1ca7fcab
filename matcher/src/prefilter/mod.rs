//! Skipping the text that cannot hold a match.
//!
//! Every match contains some *factor*, such as the `Holmes` of `\w+\s+Holmes`. A vector loop
//! *probes* a few of its rarest bytes, and a table confirms the rest at each *candidate* that passes.
//! No match begins before the text that leads up to the first occurrence could be the beginning of
//! one, so the automaton takes over from there. It alone decides what matches, unless the pattern is
//! nothing but the factor.
//!
//! Each file uses only those before it:
//!
//! | File | Holds |
//! |---|---|
//! | [`byte_set`] | sets of bytes, and a first guess at how common they are |
//! | [`literals`] | what a pattern's matches begin with |
//! | [`probes`] | which bytes of those to test |
//! | [`factor`] | which part of the pattern to take them from |
//! | [`confirm`] | the [`Prefilter`] that results |
//! | [`candidates`] | one thread's use of it, which learns better probes from the text |

mod byte_set;
mod candidates;
mod confirm;
mod factor;
mod literals;
mod probes;

pub(crate) use byte_set::ByteSet;
pub(crate) use candidates::Candidates;
pub(crate) use confirm::{Candidate, Prefilter, Verdict};
