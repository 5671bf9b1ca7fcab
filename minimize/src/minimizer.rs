//! Choosing an algorithm.

use std::hash::Hash;

use kleene_dfa::{Dfa, Limits};

use crate::brzozowski::brzozowski;
use crate::error::Error;
use crate::hopcroft::hopcroft;
use crate::moore::moore;
use crate::revuz::{if_acyclic, revuz};
use crate::valmari::valmari;

/// The minimal DFA, by the algorithm that suits `dfa` best, in O(*m* log *n*) time.
///
/// ```
/// use kleene_minimize::minimize;
///
/// let minimal = |pattern| -> Result<_, Box<dyn std::error::Error>> {
///     let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse(pattern)?)?;
///     Ok(minimize(&kleene_dfa::powerset(&nfa)?, &Default::default())?)
/// };
/// assert_eq!(minimal("(a*b*)*")?, minimal("[ab]*")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn minimize<P: Clone + Eq + Hash>(dfa: &Dfa<P>, limits: &Limits) -> Result<Dfa<P>, Error> {
    if_acyclic(dfa, limits)?.map_or_else(|| hopcroft(dfa, limits), Ok)
}

/// A minimisation algorithm as a value.
///
/// ```
/// use kleene_minimize::Minimizer;
///
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("tap|top")?)?;
/// let dfa = kleene_dfa::powerset(&nfa)?;
/// for minimizer in Minimizer::ALL {
///     assert_eq!(minimizer.minimize(&dfa, &Default::default())?.state_count(), 4);
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Minimizer {
    /// [`minimize`], which chooses.
    #[default]
    Auto,
    /// [`hopcroft`].
    Hopcroft,
    /// [`valmari`].
    Valmari,
    /// [`moore`].
    Moore,
    /// [`brzozowski`].
    Brzozowski,
    /// [`revuz`].
    Revuz,
}

impl Minimizer {
    /// Every algorithm.
    pub const ALL: &[Self] =
        &[Self::Auto, Self::Hopcroft, Self::Valmari, Self::Moore, Self::Brzozowski, Self::Revuz];

    /// Runs the algorithm.
    pub fn minimize<P: Clone + Eq + Hash>(
        self,
        dfa: &Dfa<P>,
        limits: &Limits,
    ) -> Result<Dfa<P>, Error> {
        match self {
            Self::Auto => minimize(dfa, limits),
            Self::Hopcroft => hopcroft(dfa, limits),
            Self::Valmari => valmari(dfa, limits),
            Self::Moore => moore(dfa, limits),
            Self::Brzozowski => brzozowski(dfa, limits),
            Self::Revuz => revuz(dfa, limits),
        }
    }
}
