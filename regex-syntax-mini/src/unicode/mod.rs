//! What the parser and the printer need to know of Unicode.

pub(crate) mod tables;
