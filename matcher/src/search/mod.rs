//! Searching a text with a [lazy DFA](crate::lazy_dfa) and a [prefilter](crate::prefilter).
//!
//! # One search, step by step
//!
//! The DFA's state is the list of NFA threads that are alive. A search also has two registers,
//! *start* and *end*, and the [flags](crate::lazy_dfa::Flags) of each transition say when to set
//! them. Here is `ab+c?` in `xaabbx`, with a dot for how far a thread has come:
//!
//! | At | Symbol | Threads after it | Flags | start | end |
//! |--:|---|---|---|--:|--:|
//! | 0 | `x` | none | `START` | 0 | |
//! | 1 | `a` | `a·b+c?` | `START` | 1 | |
//! | 2 | `a` | `a·b+c?`, a new one, as the old one died | `START` | 2 | |
//! | 3 | `b` | `ab+·c?` | | 2 | |
//! | 4 | `b` | `ab+·c?` | `END` | 2 | 4 |
//! | 5 | `x` | none | `END`, `DONE` | 2 | 5 |
//!
//! `START` says that no older thread is alive, so a match can begin no earlier. `END` says that a
//! match ends just *before* the symbol: an assertion such as `\b` has to see it first. `DONE` says
//! that no thread could give a better match, so the registers are the answer, 2..5.
//!
//! Where threads overlap, as `aab+` has them in `aaab`, the one that matches may have begun after the
//! last `START`. Its `END` then comes with `START_UNKNOWN`, and a reverse scan finds the start.
//!
//! # The files
//!
//! Each uses only those before it. Everything after [`registers`] is a way to get the same answer
//! sooner, or to ask another question.
//!
//! | File | Holds |
//! |---|---|
//! | [`automata`] | a user's own automata, as one NFA |
//! | [`plan`] | what the pattern alone settles: lengths, anchors, a plain literal |
//! | [`bit_parallel`], [`word_list`], [`linear`] | what takes over where a DFA is slow |
//! | [`pool`], [`throttle`], [`engine`] | the compiled pattern, and the caches that it lends out |
//! | [`registers`] | the search above |
//! | [`scan`] | a pass over a long text, by prefilter, lanes or plain walk |
//! | [`leftmost`], [`ends`], [`lines`] | the jobs that a scan can do |
//! | [`short`] | one search, with no set-up unless the text needs a scan |
//! | [`matches`](mod@matches) | all matches, by short searches or by one scan |
//! | [`near`] | a search around one spot, for a [rule](crate::rules) that has been woken there |

mod automata;
mod bit_parallel;
mod ends;
mod engine;
mod leftmost;
mod linear;
mod lines;
mod matches;
mod near;
mod plan;
pub(crate) mod pool;
mod registers;
mod scan;
mod short;
#[cfg(test)]
pub(crate) mod tests;
mod throttle;
mod word_list;

pub(crate) use ends::Ends;
pub(crate) use engine::{Engine, Options, Shortcuts, WARM_UP_BYTES};
pub(crate) use lines::Lines;
pub(crate) use matches::{AllMatches, OneByOne};
pub(crate) use near::{Outcome, Sight, Watch, find_near};
pub(crate) use plan::{Lengths, Plan};
pub(crate) use scan::Scan;
pub(crate) use short::{earliest_end, find};
pub(crate) use throttle::{History, Throttle, Use};
