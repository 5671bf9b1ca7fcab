//! The automata that a page shows.

use kleene_dfa::{Dfa, Subsets};
use kleene_nfa::Limits;

use crate::language::Language;

/// What a page is about.
#[derive(Debug)]
pub(crate) struct Page<'a> {
    pub(crate) title: &'a str,
    /// What is in the box at first.
    pub(crate) string: &'a [u8],
    pub(crate) language: &'a Language,
    pub(crate) is_textbook: bool,
    pub(crate) is_boolean: bool,
    pub(crate) dfa: &'a Dfa,
    pub(crate) subsets: &'a Subsets,
    pub(crate) minimal: &'a Dfa,
    pub(crate) limits: &'a Limits,
}
