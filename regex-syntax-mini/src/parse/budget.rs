//! Holding one pattern or rules file to the limits.

use crate::error::ErrorKind;
use crate::limits::{MAX_CLASS_RANGES, MAX_EXPANSION};
use crate::tree::Ast;

/// A node of a tree takes about as much memory as this many ranges.
const RANGES_A_NODE: usize = 8;

/// How much of each limit has been used.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Budget {
    class_ranges: usize,
    expansion: usize,
}

impl Budget {
    pub(crate) fn spend_ranges(&mut self, ranges: usize) -> Result<(), ErrorKind> {
        self.class_ranges += ranges;
        if self.class_ranges > MAX_CLASS_RANGES { Err(ErrorKind::ClassesTooLarge) } else { Ok(()) }
    }

    /// Counts a tree that a few characters of the pattern stand for.
    pub(crate) fn spend_nodes(&mut self, ast: &Ast) -> Result<(), ErrorKind> {
        self.spend_ranges(ast.nodes().count() * RANGES_A_NODE)
    }

    pub(crate) fn spend_expansion(&mut self, bytes: usize) -> Result<(), ErrorKind> {
        self.expansion += bytes;
        if self.expansion > MAX_EXPANSION { Err(ErrorKind::ExpansionTooLarge) } else { Ok(()) }
    }
}
