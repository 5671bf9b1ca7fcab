//! What a [`Parser`](crate::Parser) has been told, apart from its definitions.

use super::flags::Flags;
use crate::dialect::Dialect;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Options {
    /// The flags at the start of a pattern.
    pub(crate) flags: Flags,
    pub(super) literal: bool,
    pub(super) textbook: bool,
    pub(super) octal: bool,
    pub(super) boolean: bool,
    pub(crate) keep_groups: bool,
    /// Whether to refuse what we read in a dialect but its engine does not.
    pub(crate) is_strict: bool,
    /// These are `None` until they are chosen.
    pub(super) unicode: Option<bool>,
    pub(super) nest_limit: Option<u32>,
}

impl Options {
    pub(crate) fn in_dialect(mut self, dialect: Dialect) -> Options {
        self.flags.dialect = dialect;
        self.flags.choose_unicode(self.unicode);
        self
    }
}
