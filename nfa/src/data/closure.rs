//! The ε-closure: all that a set of states reaches without reading.

use crate::data::{Epsilon, Nfa, Side};
use crate::graph::{ClassId, StateSet};

/// What is known of the symbols on each side of a position. A guard on an unknown side stays shut.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Context {
    behind: Option<ClassId>,
    ahead: Option<ClassId>,
}

impl Context {
    /// Nothing is known, so only plain ε-edges are followed.
    pub const UNKNOWN: Self = Self { behind: None, ahead: None };

    /// Just after a symbol of class `behind`.
    #[inline]
    pub const fn after(behind: ClassId) -> Self {
        Self { behind: Some(behind), ahead: None }
    }

    /// Between a symbol of class `behind` and one of class `ahead`.
    #[inline]
    pub const fn between(behind: ClassId, ahead: ClassId) -> Self {
        Self { behind: Some(behind), ahead: Some(ahead) }
    }
}

impl<P> Nfa<P> {
    /// Whether `edge` can be taken in `context`.
    #[inline]
    pub fn is_open(&self, edge: Epsilon, context: Context) -> bool {
        edge.guard.is_none_or(|guard| {
            let seen = match guard.side {
                Side::Behind => context.behind,
                Side::Ahead => context.ahead,
            };
            seen.is_some_and(|class| self.label_has(guard.label, class))
        })
    }

    /// Adds to `set` every state that its members reach by ε-edges open in `context`.
    ///
    /// The set is its own queue, and takes no state twice, so cycles do no harm. The time is linear
    /// in the states and ε-edges of the result.
    ///
    /// ```
    /// use kleene_nfa::{Context, StateSet};
    ///
    /// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("(a*)*")?)?;
    /// let mut set = StateSet::new(nfa.state_count());
    /// set.extend(nfa.starts().iter().copied());
    /// nfa.close(&mut set, Context::UNKNOWN);
    /// assert!(set.as_slice().iter().any(|&state| nfa.is_accepting(state)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline]
    pub fn close(&self, set: &mut StateSet, context: Context) {
        let mut done = 0;
        while let Some(&state) = set.as_slice().get(done) {
            done += 1;
            for &edge in self.epsilons(state) {
                if self.is_open(edge, context) {
                    set.insert(edge.target);
                }
            }
        }
    }
}
