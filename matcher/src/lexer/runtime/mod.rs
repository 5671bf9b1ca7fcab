//! Cutting a text into tokens, given the tables. Each part uses only those above it.
//!
//! | Part | Job |
//! |---|---|
//! | [`host`] | where tables and lists are kept |
//! | [`text`] | bytes as symbols |
//! | [`item`] | what a text is cut into |
//! | [`modes`] | the stack of modes |
//! | [`machine`] | the minimal DFA |
//! | [`dead_ends`], [`munch`] | the longest match, as the book has it, for any rules and any text |
//! | [`block`], [`chain`] | the quick way through ordinary text, with no branch for a token |
//! | [`lanes`] | the same, eight stretches at a time |
//! | [`scanner`] | chooses among those three ways |
//!
//! All but `host` are copied into the generated lexers that need them. They must therefore
//! use nothing but `core` and each other, be safe, and compile in every edition from 2018
//! on. That is why they share no code with the search.

pub(crate) mod block;
pub(crate) mod chain;
pub(crate) mod dead_ends;
pub(crate) mod host;
pub(crate) mod item;
pub(crate) mod lanes;
pub(crate) mod machine;
pub(crate) mod modes;
pub(crate) mod munch;
pub(crate) mod scanner;
pub(crate) mod text;
