//! What stands behind each public type: the plain engine or the one for look-around.

use std::sync::Arc;

use kleene_nfa::Nfa;
use regex_syntax_mini::Ast;

use crate::captures::{Groups, Names};
use crate::lazy_dfa::Goal;
use crate::look_around::{LookEngine, LookSearch};
use crate::rules::Rules;
use crate::search::{Engine, Options};
use crate::{Error, PatternId};

#[derive(Clone, Debug)]
pub(crate) enum Compiled {
    Plain(Plain),
    LookAround(Arc<LookEngine>),
}

/// An engine, and what is made of its patterns when first needed.
#[derive(Clone, Debug)]
pub(crate) struct Plain {
    pub(crate) engine: Arc<Engine>,
    pub(crate) rules: Rules,
    pub(super) groups: Arc<Groups>,
}

/// A search in progress, by the plain engine's `P` or by the other.
#[derive(Debug)]
pub(super) enum Way<'r, P> {
    Plain(P),
    LookAround(LookSearch<'r>),
}

impl Compiled {
    pub(super) fn of_asts(asts: &[&Ast], options: Options) -> Result<Self, Error> {
        // Asking first would cost every plain pattern a walk of its tree.
        match Engine::new(asts, options.clone()) {
            Err(_) if asts.iter().any(|ast| ast.is_extended()) => Self::of_extended(asts, options),
            engine => Ok(Self::plain(engine?)),
        }
    }

    fn of_extended(asts: &[&Ast], options: Options) -> Result<Self, Error> {
        let rewrite = |(id, ast): (usize, &&Ast)| {
            ast.without_atomic_groups().map_err(|error| Error::Syntax(PatternId::new(id), error))
        };
        let asts = asts.iter().enumerate().map(rewrite).collect::<Result<Vec<_>, _>>()?;
        // Most atomic groups need only look at one symbol, which the plain engine can do.
        Ok(match asts.iter().any(Ast::is_extended) {
            true => Self::LookAround(Arc::new(LookEngine::new(asts, options)?)),
            false => Self::plain(Engine::new(&Vec::from_iter(&asts), options)?),
        })
    }

    pub(super) fn of_automata<P>(nfas: &[&Nfa<P>], options: Options) -> Result<Self, Error> {
        Ok(Self::plain(Engine::of_automata(nfas, options)?))
    }

    fn plain(engine: Engine) -> Self {
        let engine = Arc::new(engine);
        Self::Plain(Plain { rules: Rules::of(&engine), engine, groups: Arc::default() })
    }

    /// For the leftmost matches of just one of the patterns.
    pub(super) fn of_one_pattern(&self, pattern: PatternId) -> Self {
        match self {
            Self::Plain(plain) => Self::plain(plain.engine.of_one_pattern(pattern)),
            Self::LookAround(engine) => {
                let options = Options { goal: Goal::First, ..engine.options.clone() };
                let one = Self::of_asts(&[&engine.patterns[pattern.index()]], options);
                one.expect("one pattern is no larger than all, which were within the limits")
            }
        }
    }

    #[inline]
    pub(super) fn options(&self) -> &Options {
        match self {
            Self::Plain(plain) => &plain.engine.options,
            Self::LookAround(engine) => &engine.options,
        }
    }

    pub(super) fn pattern_count(&self) -> usize {
        match self {
            Self::Plain(plain) => plain.engine.pattern_count,
            Self::LookAround(engine) => engine.patterns.len(),
        }
    }

    /// The trees, with no atomic group. Automata have none.
    pub(super) fn patterns(&self) -> &[Ast] {
        match self {
            Self::Plain(plain) => &plain.engine.patterns,
            Self::LookAround(engine) => &engine.patterns,
        }
    }

    /// The groups of each pattern.
    pub(super) fn names(&self) -> &[Names] {
        match self {
            Self::Plain(plain) => plain.groups.names(&plain.engine),
            Self::LookAround(engine) => &engine.names,
        }
    }

    /// Whether a match begins at `from` or later.
    #[inline]
    pub(super) fn is_match(&self, text: &[u8], from: usize) -> bool {
        match self {
            Self::Plain(plain) => plain.rules.earliest_end(&plain.engine, text, from).is_some(),
            Self::LookAround(engine) => engine.is_match(text, from),
        }
    }

    /// The least end of any match that begins at `from` or later.
    #[inline]
    pub(super) fn earliest_end(&self, text: &[u8], from: usize) -> Option<usize> {
        match self {
            Self::Plain(plain) => plain.rules.earliest_end(&plain.engine, text, from),
            Self::LookAround(engine) => engine.earliest_end(text, from),
        }
    }

    /// For tests of the plain engine's insides.
    #[cfg(test)]
    pub(crate) fn as_plain(&self) -> &Plain {
        let Self::Plain(plain) = self else { panic!("{self:?} has look-around") };
        plain
    }
}
