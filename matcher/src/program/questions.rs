//! Look-around, as questions about a position: does some match of this body begin here, or end here?
//!
//! Equal look-arounds in a list of patterns are one question, so what is learnt about a text serves all.

use std::slice;
use std::sync::{Arc, OnceLock};

use indexmap::{Equivalent, IndexMap};
use regex_syntax_mini::{Ast, LookAround};
use rustc_hash::FxBuildHasher;

use super::{Automaton, Program};
use crate::text::{Direction, Encoding};

/// The place of a question in its [`Questions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct QuestionId(u32);

impl QuestionId {
    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A body, and the direction in which it lies from the position.
#[derive(Debug, PartialEq, Eq, Hash)]
struct Key<Body>(Body, Direction);

impl<'a> Key<&'a Ast> {
    fn of(look: &'a LookAround) -> Self {
        Self(look.ast(), if look.is_behind() { Direction::Backward } else { Direction::Forward })
    }
}

impl Equivalent<Key<Box<Ast>>> for Key<&Ast> {
    fn equivalent(&self, other: &Key<Box<Ast>>) -> bool {
        (self.0, self.1) == (&other.0, other.1)
    }
}

/// A body's automata, each made when it is first needed.
#[derive(Debug, Default)]
struct Automata {
    away: OnceLock<Arc<Automaton>>,
    towards: OnceLock<Arc<Automaton>>,
}

type List = IndexMap<Key<Box<Ast>>, Automata, FxBuildHasher>;

/// All the questions of some patterns, and how the texts that they are about spell symbols. It is
/// cheap to clone.
#[derive(Clone, Debug)]
pub(crate) struct Questions {
    list: Option<Arc<List>>,
    pub(crate) encoding: Encoding,
}

impl Questions {
    pub(crate) fn none(encoding: Encoding) -> Self {
        Self { list: None, encoding }
    }

    pub(crate) fn of(patterns: &[Ast], encoding: Encoding) -> Self {
        let mut list = List::default();
        for node in patterns.iter().flat_map(Ast::nodes) {
            if let Ast::LookAround(look) = node
                && let key @ Key(body, direction) = Key::of(look)
                && !list.contains_key(&key)
            {
                list.insert(Key(Box::new(body.clone()), direction), Automata::default());
            }
        }
        Self { list: Some(Arc::new(list)), encoding }
    }

    pub(crate) fn len(&self) -> usize {
        self.list.as_ref().map_or(0, |list| list.len())
    }

    /// The question of `look`, which is in one of the patterns.
    pub(super) fn id_of(&self, look: &LookAround) -> QuestionId {
        let index = self.list.as_ref().and_then(|list| list.get_index_of(&Key::of(look)));
        QuestionId(index.expect("every look-around of the patterns has a question") as u32)
    }

    fn get(&self, id: QuestionId) -> (&Key<Box<Ast>>, &Automata) {
        let question = self.list.as_ref().and_then(|list| list.get_index(id.index()));
        question.expect("a question is asked only of its own list")
    }

    /// The body, and the direction in which it lies from the position.
    pub(crate) fn body(&self, id: QuestionId) -> (&Ast, Direction) {
        let Key(body, direction) = self.get(id).0;
        (body, *direction)
    }

    /// The automaton that reads the body away from the position.
    pub(crate) fn away(&self, id: QuestionId) -> &Arc<Automaton> {
        let (Key(body, direction), automata) = self.get(id);
        automata.away.get_or_init(|| {
            Automaton::new(Program::of_trees(slice::from_ref(body), *direction, self), self)
        })
    }

    /// The automaton that reads the body the other way, so that its matches end at the position.
    pub(crate) fn towards(&self, id: QuestionId) -> &Arc<Automaton> {
        let (Key(body, direction), automata) = self.get(id);
        automata.towards.get_or_init(|| {
            let program = Program::of_trees(slice::from_ref(body), direction.reversed(), self);
            self.away(id).with_same_symbols(program)
        })
    }
}
