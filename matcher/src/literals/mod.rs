//! What every match must contain, and skipping the text that lacks it.
//!
//! Every match contains some *factor*, such as the `Holmes` of `\w+\s+Holmes`. No match begins before the
//! text that leads up to its first occurrence could be the beginning of one, so an automaton need only
//! take over from there. One analysis spells the possible factors, and one model of their cost chooses
//! among them. A *back end* then finds the factor in a text: [`probes`] for a few literals, and [`grams`]
//! for the thousands of a list. **A new prefilter** is one more [`BackEnd`](factor::BackEnd) to price the
//! literals, and a way of moving in [`Scan`](crate::search::Scan) to find them.
//!
//! Each file uses only those before it:
//!
//! | File | Holds |
//! |---|---|
//! | [`byte_set`] | sets of bytes, and a first guess at how common they are |
//! | [`lengths`], [`lead`] | how long a piece of a pattern can be, and which bytes it can have |
//! | [`loosen`] | a pattern without its look-around, which is all that the rest sees |
//! | [`spell`] | the literals that a piece of a pattern begins with |
//! | [`factor`] | which piece to look for |
//! | [`probes`], [`grams`] | the back ends |
//! | [`word_list`] | Aho–Corasick, for a dictionary whose DFA does not fit the cache |

mod byte_set;
mod factor;
mod grams;
mod lead;
mod lengths;
mod loosen;
mod probes;
mod spell;
mod word_list;

pub(crate) use byte_set::ByteSet;
pub(crate) use grams::{Chooser, Hit, Hits, RuleId, Sieves};
pub(crate) use lead::Lead;
pub(crate) use lengths::{Lengths, reach};
pub(crate) use loosen::{add_parts, is_condition, loosened, parts_of};
pub(crate) use probes::{Candidate, Candidates, Conditions, Prefilter, Run, Verdict};
pub(crate) use spell::is_letter;
pub(crate) use word_list::WordList;
