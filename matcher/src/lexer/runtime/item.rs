//! What a text is cut into.

/// The position of a rule among the lexer's rules.
pub(crate) type RuleId = u32;

pub(crate) const NO_RULE: RuleId = RuleId::MAX;

/// A token, or with [`NO_RULE`] text that no rule matches.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Item {
    pub(crate) rule: RuleId,
    pub(crate) start: usize,
    pub(crate) end: usize,
}
