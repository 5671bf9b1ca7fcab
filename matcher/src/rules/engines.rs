//! The engines of one rule or a few, each made when it is first needed, and one thread's caches for them.

use std::sync::OnceLock;

use regex_syntax_mini::Ast;

use super::tree::{join, without_optional_start};
use crate::dfa::Goal;
use crate::literals::parts_of;
use crate::plan::Engine;
use crate::search::Cache;

/// One `T` for [`Goal::Ends`], and one for the list's own goal, where that is another.
#[derive(Debug, Default)]
pub(super) struct ByGoal<T>([T; 2]);

pub(super) type Engines = ByGoal<OnceLock<Box<Engine>>>;
pub(super) type Caches = ByGoal<Option<Box<Cache>>>;

impl Engines {
    #[inline]
    pub(super) fn has_failed(&self) -> bool {
        self.0.iter().any(|engine| engine.get().is_some_and(|it| it.has_failed()))
    }

    /// The engine of `trees`, which are rules of `whole`.
    #[inline]
    pub(super) fn get<'a>(
        &self,
        goal: Goal,
        whole: &Engine,
        trees: impl Iterator<Item = &'a Ast>,
    ) -> &Engine {
        self.0[usize::from(goal != Goal::Ends)].get_or_init(|| make(goal, whole, trees))
    }
}

impl Caches {
    #[inline]
    pub(super) fn get(&mut self, goal: Goal) -> &mut Option<Box<Cache>> {
        &mut self.0[usize::from(goal != Goal::Ends)]
    }
}

#[cold]
fn make<'a>(goal: Goal, whole: &Engine, trees: impl Iterator<Item = &'a Ast>) -> Box<Engine> {
    let trees = trees.map(|tree| match goal.is_leftmost() {
        true => tree.clone(),
        false => join(without_optional_start(&parts_of(tree))),
    });
    Box::new(whole.part(trees.collect(), goal))
}
