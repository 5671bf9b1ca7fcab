//! Searching a text with a lazy DFA and a prefilter.

pub(crate) mod ends;
pub(crate) mod engine;
pub(crate) mod leftmost;
mod linear;
pub(crate) mod lines;
pub(crate) mod scan;
#[cfg(test)]
mod tests;
mod throttle;
mod word_list;
