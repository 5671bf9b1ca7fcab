//! Choosing an algorithm.

use std::hash::Hash;

use kleene_dfa::{Dfa, Limits, StateId};

use crate::brzozowski::brzozowski;
use crate::canonical::{canonical, correspondence, join_columns};
use crate::error::Error;
use crate::hopcroft::{hopcroft, refine_fully};
use crate::moore::moore;
use crate::partition::labelling::{DEAD, Labelling, tables};
use crate::partition::signatures::{self, by_signature};
use crate::plain_hopcroft::plain_hopcroft;
use crate::revuz::{if_acyclic, revuz};
use crate::valmari::valmari;

/// A round on hashes pays much for each state and little for each transition, so with shorter rows
/// than this, on average, it is slower than going without.
const LEAST_HASHED_ROW: usize = 4;

/// Rows of this many transitions, on average, often have equal columns. Joining those first costs a
/// few percent if there are none.
const WIDE_ROW: usize = 24;

/// The minimal DFA, by the algorithm that suits `dfa` best, in O(*m* log *n*) time.
///
/// That is [`revuz`] if there is no cycle. Otherwise it is [`hopcroft`], after a few rounds of
/// [`moore`] on hashes if the rows are long.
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
    if let Some(minimal) = if_acyclic(dfa, limits)? {
        return Ok(minimal);
    }
    let row_length = dfa.transition_count() / dfa.state_count();
    if row_length < LEAST_HASHED_ROW {
        return hopcroft(dfa, limits);
    }
    let joined = if row_length >= WIDE_ROW { join_columns(dfa)? } else { None };
    let dfa = joined.as_ref().unwrap_or(dfa);

    tables::<signatures::Room, ()>(dfa).check(limits)?;
    let first = by_signature(dfa);
    let blocks = match finished(dfa, &first) {
        Some(blocks) => blocks,
        None => refine_fully(dfa, first, limits)?,
    };
    canonical(dfa, &blocks, limits)
}

/// `first` with its block 0 marked as dead, if that and the other blocks need no more splitting.
fn finished<P: Eq>(dfa: &Dfa<P>, first: &Labelling) -> Option<Labelling> {
    let blocks = first.blocks.iter().map(|&block| if block == 0 { DEAD } else { block }).collect();
    let blocks = Labelling { blocks, count: first.count };
    let mut dead = dfa.states().filter(|&state| blocks.of(state) == DEAD);
    let is_finished =
        dead.all(|state| blocks.row(dfa, state).next().is_none()) && blocks.conflict(dfa).is_none();
    is_finished.then_some(blocks)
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
    /// [`plain_hopcroft`].
    PlainHopcroft,
}

impl Minimizer {
    /// Every algorithm.
    pub const ALL: &[Self] = &[
        Self::Auto,
        Self::Hopcroft,
        Self::Valmari,
        Self::Moore,
        Self::Brzozowski,
        Self::Revuz,
        Self::PlainHopcroft,
    ];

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
            Self::PlainHopcroft => plain_hopcroft(dfa, limits),
        }
    }

    /// Runs the algorithm, and also tells which new state each old one became, by the old one's
    /// index. One that no accepted string passes became none.
    ///
    /// ```
    /// use kleene_minimize::Minimizer;
    ///
    /// let dfa = kleene_dfa::powerset(&kleene_nfa::thompson(&regex_syntax_mini::parse("ax|bx")?)?)?;
    /// let (minimal, became) = Minimizer::Auto.minimize_with_map(&dfa, &Default::default())?;
    /// let [after_a, after_b] = ['a', 'b'].map(|c| dfa.next(dfa.start_state().unwrap(), c).unwrap());
    /// assert_ne!(after_a, after_b);
    /// assert_eq!(became[after_a.index()], became[after_b.index()]);
    /// assert_eq!(became[after_a.index()], minimal.next(minimal.start_state().unwrap(), 'a'));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn minimize_with_map<P: Clone + Eq + Hash>(
        self,
        dfa: &Dfa<P>,
        limits: &Limits,
    ) -> Result<(Dfa<P>, Vec<Option<StateId>>), Error> {
        let minimal = self.minimize(dfa, limits)?;
        let became = correspondence(dfa, &minimal);
        Ok((minimal, became))
    }
}
