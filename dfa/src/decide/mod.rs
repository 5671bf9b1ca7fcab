//! Questions about languages, each answered with a shortest string that proves it.
//!
//! Each is a breadth-first search for that string, which makes only the states that it reaches and
//! stops at the first. [`witness`] has what they share.

mod all_pairs;
mod antichains;
mod equivalence;
mod finiteness;
mod inclusion;
mod overlap;
mod share_prefixes;
mod union_find;
mod witness;

use std::ops::Range;

use kleene_nfa::Symbol;

pub use all_pairs::{OverlappingPair, overlapping_pairs};
pub use equivalence::equivalence;
pub use finiteness::finiteness;
pub use inclusion::{emptiness, inclusion, universality};
pub use overlap::overlap;

/// The answer to a question about languages, with the string that proves it where one can.
///
/// ```
/// use kleene_dfa::{Limits, Operand, Symbol};
/// use kleene_nfa::thompson;
/// use regex_syntax_mini::parse;
///
/// let (old, new) = (thompson(&parse("(..+)?")?)?, thompson(&parse(".*")?)?);
/// let verdict = kleene_dfa::equivalence(&old, &new, &Limits::new())?;
/// assert!(!verdict.holds());
/// assert_eq!(verdict.witness(), Some(&[Symbol::from('a')][..]));
/// assert_eq!(verdict.only_in(), Some(Operand::Right));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict {
    holds: bool,
    witness: Option<Vec<Symbol>>,
    only_in: Option<Operand>,
    cycle: Option<Range<usize>>,
}

/// One of two languages, in the order given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operand {
    /// The first.
    Left,
    /// The second.
    Right,
}

impl Verdict {
    /// The verdict on a claim that any witness refutes.
    fn unless(witness: Option<Vec<Symbol>>) -> Self {
        Self { holds: witness.is_none(), witness, only_in: None, cycle: None }
    }

    /// Whether the answer is yes.
    pub fn holds(&self) -> bool {
        self.holds
    }

    /// A shortest string that proves an overlap, or that refutes any other claim.
    ///
    /// It is all printable ASCII if some shortest one is, and failing that all visible characters if
    /// some shortest one is. (If the search for those reaches a limit, it is just a shortest one.)
    pub fn witness(&self) -> Option<&[Symbol]> {
        self.witness.as_deref()
    }

    /// Which language has the witness, where [`equivalence`] or [`inclusion`] fails.
    pub fn only_in(&self) -> Option<Operand> {
        self.only_in
    }

    /// The part of the witness that can be left out or repeated, where [`finiteness`] fails.
    pub fn cycle(&self) -> Option<Range<usize>> {
        self.cycle.clone()
    }
}
