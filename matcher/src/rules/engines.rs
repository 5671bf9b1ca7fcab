//! The automata of one rule or a few, each made when it is first needed.

use std::sync::OnceLock;

use regex_syntax_mini::Ast;

use super::tree::{join, parts_of, without_optional_start};
use crate::lazy_dfa::Goal;
use crate::search::{Engine, Options};

#[derive(Debug, Default)]
pub(super) struct Engines {
    ends: OnceLock<Box<Engine>>,
    /// For the list's own goal, where that is another.
    own: OnceLock<Box<Engine>>,
}

impl Engines {
    #[inline]
    pub(super) fn has_failed(&self) -> bool {
        [&self.ends, &self.own].iter().any(|slot| slot.get().is_some_and(|it| it.has_failed()))
    }

    /// The engine of `trees` for `goal`, which is [`Goal::Ends`] or that of `options`.
    #[inline]
    pub(super) fn get<'a>(
        &self,
        goal: Goal,
        options: &Options,
        trees: impl Iterator<Item = &'a Ast>,
    ) -> &Engine {
        let slot = if goal == Goal::Ends { &self.ends } else { &self.own };
        slot.get_or_init(|| make(goal, options, trees))
    }
}

#[cold]
fn make<'a>(goal: Goal, options: &Options, trees: impl Iterator<Item = &'a Ast>) -> Box<Engine> {
    let trees = Vec::from_iter(trees.map(|tree| match goal.is_leftmost() {
        true => tree.clone(),
        false => join(without_optional_start(&parts_of(tree))),
    }));
    let engine = Engine::new(&Vec::from_iter(&trees), options.for_a_part(goal));
    Box::new(engine.expect("some rules are no larger than all, which were within the limits"))
}
