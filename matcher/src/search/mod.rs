//! Searching a text with a lazy DFA and a prefilter.

mod automata;
pub(crate) mod ends;
pub(crate) mod engine;
pub(crate) mod leftmost;
mod linear;
pub(crate) mod lines;
pub(crate) mod pool;
pub(crate) mod scan;
#[cfg(test)]
mod tests;
mod throttle;
mod word_list;
