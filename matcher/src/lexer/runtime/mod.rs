//! Cutting a text into tokens, given the tables.
//!
//! These modules are also copied into every generated lexer, so the two cannot disagree. They must
//! therefore use nothing but `std` and each other, and compile in every edition from 2018 on.

pub(crate) mod lanes;
pub(crate) mod machine;
pub(crate) mod munch;
pub(crate) mod scanner;
