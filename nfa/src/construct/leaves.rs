//! What the constructions from a syntax tree share: its size, and its leaves as labels.

use regex_syntax_mini::{Assertion, Ast, Class, Neighbour};
use rustc_hash::FxHashMap;

use crate::data::{Edge, Guard, NfaBuilder, Side};
use crate::error::Error;
use crate::graph::{Label, StateId};
use crate::limits::{Limits, Size};
use crate::symbols::{Symbol, SymbolSet};

/// Its end, and one between the two guards of each of the two cases of `\b`.
const STATES_AN_ASSERTION: usize = 3;

/// Characters below this are looked up in an array, and the others hashed.
pub(super) const ASCII_COUNT: usize = 128;

impl From<&Class> for SymbolSet {
    fn from(class: &Class) -> Self {
        Self::from_char_ranges(class.ranges())
    }
}

/// Refuses patterns that are too deep to recurse on, or too large once their repeats are written out.
/// Returns about how many states they need.
pub(crate) fn check_size<'a>(
    patterns: impl IntoIterator<Item = &'a Ast>,
    limits: &Limits,
) -> Result<usize, Error> {
    let mut states = 0usize;
    for ast in patterns {
        states = states.saturating_add(expanded_size(ast, Ast::MAX_DEPTH)?);
    }
    // Each has an edge, in the builder and in the automaton.
    let bytes = states.saturating_mul(size_of::<(StateId, Edge)>() + size_of::<Edge>());
    Size::nfa(states, bytes).check(limits)?;
    Ok(states)
}

/// About the number of states for `ast`, and at least the number of nodes that building it visits.
fn expanded_size(ast: &Ast, depth_left: usize) -> Result<usize, Error> {
    let depth_left = depth_left.checked_sub(1).ok_or(Error::TooDeep(Ast::MAX_DEPTH))?;
    let mut inner = 0usize;
    for child in ast.children() {
        inner = inner.saturating_add(expanded_size(child, depth_left)?);
    }
    let size = match ast {
        Ast::Literal(text) => text.chars().count(),
        Ast::Repeat(repeat) => {
            let copies = repeat.max().unwrap_or(repeat.min().max(1)) as usize;
            inner.saturating_mul(copies).saturating_add(1)
        }
        Ast::Alternation(branches) => inner.saturating_add(branches.len()),
        Ast::Assertion(_) => STATES_AN_ASSERTION,
        Ast::Nothing | Ast::Empty | Ast::Class(_) | Ast::Concat(_) | Ast::Group(_) => inner,
        _ => return Err(Error::UnknownOperator),
    };
    Ok(size.max(1))
}

/// The guards of one way in which an assertion can hold: behind, then ahead.
type Case = [Option<Guard>; 2];

/// Turns leaves into labels of one builder, each once however often a repeat copies it.
pub(crate) struct Leaves<'a> {
    ascii: [Option<Label>; ASCII_COUNT],
    /// By address: hashing `\w` by content would cost as much as converting it.
    classes: FxHashMap<*const Class, Label>,
    assertions: FxHashMap<&'a Assertion, Vec<Case>>,
}

impl<'a> Leaves<'a> {
    pub(crate) fn new() -> Self {
        Self {
            ascii: [None; ASCII_COUNT],
            classes: FxHashMap::default(),
            assertions: FxHashMap::default(),
        }
    }

    #[inline]
    pub(crate) fn char<P>(&mut self, builder: &mut NfaBuilder<P>, c: char) -> Label {
        match self.ascii.get_mut(c as usize) {
            Some(slot) => *slot.get_or_insert_with(|| builder.label(c)),
            None => builder.label(c),
        }
    }

    pub(crate) fn class<P>(&mut self, builder: &mut NfaBuilder<P>, class: &'a Class) -> Label {
        *self.classes.entry(class).or_insert_with(|| builder.label(class))
    }

    /// Joins `from` to `to` by guards that can be passed just where `assertion` holds.
    pub(crate) fn add_assertion<P>(
        &mut self,
        builder: &mut NfaBuilder<P>,
        from: StateId,
        assertion: &'a Assertion,
        to: StateId,
    ) {
        let cases = self.assertions.entry(assertion).or_insert_with(|| {
            let mut guard = |side, neighbour: &Neighbour| {
                (!neighbour.is_any())
                    .then(|| Guard { side, label: builder.label(symbols_of(neighbour)) })
            };
            let case = |(behind, ahead)| [guard(Side::Behind, &behind), guard(Side::Ahead, &ahead)];
            assertion.cases().into_iter().map(case).collect()
        });
        for &[behind, ahead] in cases.iter() {
            if behind.is_some() && ahead.is_some() {
                let between = builder.add_state();
                builder.add_silent(from, behind, between).add_silent(between, ahead, to);
            } else {
                builder.add_silent(from, behind.or(ahead), to);
            }
        }
    }
}

pub(super) fn symbols_of(neighbour: &Neighbour) -> SymbolSet {
    let edge = neighbour.allows_edge().then_some(Symbol::EDGE);
    let invalid = neighbour.allows_invalid().then_some(Symbol::INVALID);
    SymbolSet::from(neighbour.class()).union(&edge.into_iter().chain(invalid).collect())
}
