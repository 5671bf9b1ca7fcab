//! Choosing a construction.

use regex_syntax_mini::Ast;

use crate::construct::{antimirov_with, glushkov_with, thompson_with};
use crate::data::Nfa;
use crate::error::Error;
use crate::limits::Limits;

/// A way from patterns to an NFA, as a value.
///
/// ```
/// use kleene_nfa::{Automaton, Construction, Simulator};
///
/// let ast = regex_syntax_mini::parse("(a|b)*abb")?;
/// for construction in Construction::ALL {
///     let nfa = construction.build([(&ast, ())], &Default::default())?;
///     assert!(Simulator::new(&nfa).accepts("babb".chars()));
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Construction {
    /// [`thompson_with`]: linear in size, with ε-edges, and in the order of preference.
    #[default]
    Thompson,
    /// [`glushkov_with`]: no ε-edges, but up to quadratically many others.
    Glushkov,
    /// [`antimirov_with`]: like Glushkov's, with fewer states.
    Antimirov,
}

impl Construction {
    /// Every construction.
    pub const ALL: &[Self] = &[Self::Thompson, Self::Glushkov, Self::Antimirov];

    /// One NFA for `patterns`, each accepting with its payload.
    pub fn build<'a, P: Clone>(
        self,
        patterns: impl IntoIterator<Item = (&'a Ast, P)>,
        limits: &Limits,
    ) -> Result<Nfa<P>, Error> {
        match self {
            Self::Thompson => thompson_with(patterns, limits),
            Self::Glushkov => glushkov_with(patterns, limits),
            Self::Antimirov => antimirov_with(patterns, limits),
        }
    }
}
