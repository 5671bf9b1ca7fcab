//! Searching with look-around, `&` and `~`, in linear time.
//!
//! Look-around is a fact about a position: whether some match of its body begins there, or ends
//! there. The pattern runs as a lazy DFA, and where a thread comes to a look-around the transition
//! *asks an oracle*, and branches on the answer. In `q(?!ue)\w`, the transition on `u` after `q` is
//! such a question. That on `a` is not, as the `a` alone settles it.
//!
//! An oracle first answers on the spot, by running the body from that position. Once that has cost about
//! as much as reading the whole text, it does so instead: one pass, backwards for a look-ahead, marks
//! every position at which it holds (Mamouras and Chattopadhyay, "Efficient matching of regular
//! expressions with lookaround assertions", POPL 2024). So the time is linear in the text, and the
//! memory at most a bit a byte for each look-around.
//!
//! Atomic groups have been rewritten as look-ahead before they get here. A thread inside `x&y` or `~x`
//! holds the threads of the operands, so those are determinised only as far as the text needs.
//!
//! This is an engine of its own so that other patterns pay nothing for it. Each file uses only those
//! before it:
//!
//! | File | Holds |
//! |---|---|
//! | [`relax`] | patterns that stand in for these: for the prefilter, for short fields, and to sort the symbols |
//! | [`compile`] | an automaton for the patterns, and two for each look-around |
//! | [`step`] | taking threads over one symbol |
//! | [`table`] | one automaton's states and transitions |
//! | [`walk`] | walking a table, and answering its questions |
//! | [`simulate`] | the same with no table: for groups, and where a search would rescan too much |
//! | [`engine`] | the compiled patterns, their prefilter, and each thread's caches |
//! | [`search`] | the questions that a caller can ask |

mod compile;
mod engine;
mod relax;
mod search;
mod simulate;
mod step;
mod table;
#[cfg(test)]
mod tests;
mod walk;

pub(crate) use engine::LookEngine;
pub(crate) use search::LookSearch;
