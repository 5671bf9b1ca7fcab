//! Searching a text with a [lazy DFA](crate::dfa) and a [prefilter](crate::literals).
//!
//! # One search, step by step
//!
//! The DFA's state is the list of NFA threads that are alive. A search also has two registers,
//! *start* and *end*, and the [flags](crate::table::Flags) of each transition say when to set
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
//! Each uses only those before it, except that [`searcher`] holds the cache of [`starts`]. Everything
//! after [`registers`] is a way to get the same answer sooner, or to ask another question. None of them
//! knows of groups or lists, and look-around is left to the oracles.
//!
//! | File | Holds |
//! |---|---|
//! | [`searcher`] | one thread's caches, and all that a search is given |
//! | [`registers`] | the search above |
//! | [`starts`] | finding matches from the right, where the forward DFA is too large |
//! | [`scan`] | a pass over a long text, by prefilter, lanes or plain walk |
//! | [`leftmost`], [`ends`], [`lines`] | the jobs that a scan can do |
//! | [`short`] | one search, with no set-up unless the text needs a scan |
//! | [`near`] | a search around one spot, for a [rule](crate::rules) that has been woken there |

mod ends;
mod leftmost;
mod lines;
mod near;
mod registers;
mod scan;
mod searcher;
mod short;
mod starts;

pub(crate) use ends::Ends;
pub(crate) use leftmost::{Leftmost, Succession};
pub(crate) use lines::Lines;
pub(crate) use near::{Outcome, Sight, Watch, find_near};
pub(crate) use scan::Scan;
pub(crate) use searcher::{Cache, Searcher};
pub(crate) use starts::Starts;
