//! `--construction` and `--minimizer`, and the stages that they choose.

use clap::Args;
use kleene_dfa::Dfa;
use kleene_nfa::{Limits, Nfa};
use regex_syntax_mini::Ast;

use crate::error::Result;

// `StageArgs::default()` is the choice of a subcommand that does not have the flags.
#[derive(Args, Debug, Default)]
pub(crate) struct StageArgs {}

impl StageArgs {
    /// The NFA for the union of `patterns`.
    pub(crate) fn construct<'a>(
        &self,
        patterns: impl Iterator<Item = &'a Ast>,
        limits: &Limits,
    ) -> Result<Nfa> {
        Ok(kleene_nfa::thompson_with(patterns.map(|ast| (ast, ())), limits)?)
    }

    pub(crate) fn determinize(&self, nfa: &Nfa, limits: &Limits) -> Result<Dfa> {
        Ok(kleene_dfa::powerset_with(nfa, |(), ()| (), limits)?)
    }

    pub(crate) fn minimize(&self, dfa: &Dfa, limits: &Limits) -> Result<Dfa> {
        let reversed = |dfa: &Dfa| {
            self.determinize(&kleene_nfa::reverse(&dfa.to_nfa(limits)?, limits)?, limits)
        };
        reversed(&reversed(dfa)?)
    }

    /// [`Self::determinize`], then [`Self::minimize`].
    pub(crate) fn minimal_dfa(&self, nfa: &Nfa, limits: &Limits) -> Result<Dfa> {
        self.minimize(&self.determinize(nfa, limits)?, limits)
    }
}
