//! Answering look-around. An oracle answers on the spot, or marks the whole text. Costs are in bytes walked.

/// An oracle marks the text once its walks have cost half as much as that would, and this much more, which is
/// about what allocating the marks costs.
pub(crate) const FREE_BYTES: usize = 128;
/// Skipping this many bytes of a loop costs as much as walking one.
pub(crate) const SKIPS_A_BYTE: usize = 16;
/// Starting a walk on the spot.
pub(crate) const QUESTION_COST: usize = 8;

/// A step asks a question only if a path could go on from it. It looks past this many more questions to
/// tell, as looking past all would make a chain of them quadratic.
pub(crate) const MOST_QUESTIONS_PASSED: usize = 8;
