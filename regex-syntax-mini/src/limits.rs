//! The limits that keep a hostile pattern from taking all the stack, time or memory.

/// [`Ast::MAX_DEPTH`](crate::Ast::MAX_DEPTH), which gives the reason.
pub(crate) const MAX_DEPTH: usize = 4 * MAX_NESTING;

/// How deep groups may nest, and apart from them, classes. It is the `regex` crate's figure, and
/// there every operator counts towards it, so we take any pattern that it takes.
pub(crate) const MAX_NESTING: usize = 250;

/// How many ranges of characters one pattern or rules file may compute. `[\w.]` is a few bytes to
/// write and 800 ranges to hold, so a pattern's length is no bound. This allows about 20,000 such
/// classes, in 128 MiB. A bare `\w`, `\W` or `\p{L}` is shared, and is not counted.
pub(crate) const MAX_CLASS_RANGES: usize = 1 << 24;

/// How many bytes of tree the uses of definitions may copy, in one pattern or rules file. Each line
/// can double the last. This allows a list of 40,000 words to be used some 25 times.
pub(crate) const MAX_EXPANSION: usize = 64 << 20;

/// How deep the tree inside an atomic group may be. Rewriting takes several calls for each level,
/// and they have to fit in the stack beside those for the tree outside.
pub(crate) const MAX_ATOMIC_DEPTH: usize = 100;

/// How much work the atomic groups of one pattern may take to rewrite. It allows 260,000 nodes
/// to be copied, or a choice among some 2,500 branches.
pub(crate) const MAX_ATOMIC_STEPS: usize = 1 << 22;
