//! Compiled patterns. Compiling only checks their size and makes the [`Plan`]. All else is made when a
//! search first needs it, and is then shared by all threads.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, OnceLock};

use kleene_nfa::{Limits, Nfa};
use regex_syntax_mini::Ast;

use super::facts::Plan;
use super::options::Options;
use crate::dfa::{Goal, Mode};
use crate::literals::{Prefilter, WordList, reach};
use crate::program::{Automaton, BitParallel, Features, Program, Questions, automata, check_size};
use crate::text::Direction;
use crate::tuning::Shortcut;
use crate::{Error, PatternId};

#[derive(Debug)]
pub(crate) struct Engine {
    pub(crate) plan: Plan,
    pub(crate) options: Options,
    /// The trees, with no atomic group. There are none if the patterns were given as automata.
    pub(crate) patterns: Vec<Ast>,
    pub(crate) pattern_count: usize,
    pub(crate) questions: Questions,
    /// The union of those automata.
    nfa: Option<Box<Nfa<PatternId>>>,
    forward: OnceLock<Arc<Automaton>>,
    backward: OnceLock<Arc<Automaton>>,
    prefilter: OnceLock<Option<Arc<Prefilter>>>,
    bit_parallel: OnceLock<Option<BitParallel>>,
    word_list: OnceLock<Option<Box<WordList>>>,
    has_failed: AtomicBool,
}

/// For what is no larger than something that was within the limits.
fn no_limits() -> Limits {
    Limits::new().max_nfa_states(usize::MAX).max_memory(usize::MAX).max_steps(usize::MAX)
}

impl Engine {
    /// `own` makes a tree the engine's. It is not called on one that is too deep to clone.
    pub(crate) fn of_trees<T: std::borrow::Borrow<Ast>>(
        trees: Vec<T>,
        own: impl Fn(T) -> Ast,
        options: Options,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let asts = trees.iter().map(T::borrow);
        let (patterns, features) = match check_size(asts.clone(), limits) {
            Ok(features) if !features.has_atomic_group => {
                (trees.into_iter().map(own).collect(), features)
            }
            Err(error) if !asts.clone().any(Ast::is_extended) => return Err(error),
            _ => {
                let rewrite = |(id, ast): (usize, &Ast)| {
                    ast.without_atomic_groups().map_err(|it| Error::Syntax(PatternId::new(id), it))
                };
                let patterns = asts.enumerate().map(rewrite).collect::<Result<Vec<_>, _>>()?;
                let features = check_size(&patterns, limits)?;
                (patterns, features)
            }
        };
        let questions = match features.has_look_around {
            true => Questions::of(&patterns, options.encoding),
            false => Questions::none(options.encoding),
        };
        Ok(Self::new(patterns, features, questions, options))
    }

    pub(crate) fn of_automata<P>(
        nfas: &[&Nfa<P>],
        options: Options,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let nfa = automata::join(nfas.iter().copied(), limits)?;
        Ok(Self {
            plan: Plan::without_pattern(automata::may_accept_empty(&nfa), &options),
            pattern_count: nfas.len(),
            nfa: Some(Box::new(nfa)),
            ..Self::new(Vec::new(), Features::default(), Questions::none(options.encoding), options)
        })
    }

    /// An engine for `trees`, which are pieces of this one's patterns. It asks the same oracles.
    pub(crate) fn part(&self, trees: Vec<Ast>, goal: Goal) -> Self {
        let features = check_size(&trees, &no_limits());
        let features = features.expect("some rules are no deeper than their patterns");
        Self::new(trees, features, self.questions.clone(), self.options.for_a_part(goal))
    }

    /// An engine for the leftmost matches of just one of the patterns.
    pub(crate) fn of_one_pattern(&self, pattern: PatternId) -> Self {
        let made = match &self.nfa {
            None => {
                let (trees, options) =
                    (vec![&self.patterns[pattern.index()]], self.options.for_a_part(Goal::First));
                Self::of_trees(trees, Ast::clone, options, &no_limits())
            }
            Some(nfa) => {
                automata::only(nfa, pattern, &no_limits()).map_err(Error::from).and_then(|nfa| {
                    Self::of_automata(&[&nfa], self.options.for_a_part(Goal::Longest), &no_limits())
                })
            }
        };
        made.expect("one pattern is no larger than all, which were within the limits")
    }

    fn new(patterns: Vec<Ast>, features: Features, questions: Questions, options: Options) -> Self {
        let (nfa, forward, backward, prefilter, bit_parallel, word_list, has_failed) =
            Default::default();
        Self {
            plan: Plan::new(&patterns, features, &options),
            options,
            pattern_count: patterns.len(),
            patterns,
            questions,
            nfa,
            forward,
            backward,
            prefilter,
            bit_parallel,
            word_list,
            has_failed,
        }
    }

    /// What the forward DFA is for.
    pub(crate) fn mode(&self) -> Mode {
        let (goal, Plan { is_anchored, lengths, .. }) = (self.options.goal, &self.plan);
        Mode {
            goal,
            is_anchored: *is_anchored,
            restarts: goal.is_leftmost() && !is_anchored && lengths.least > 0,
            reports_patterns: self.pattern_count > 1 && goal != Goal::Lines,
            skips_loops: self.options.shortcuts.allows(Shortcut::Loops),
        }
    }

    pub(crate) fn forward(&self) -> &Arc<Automaton> {
        self.forward.get_or_init(|| {
            let program = match &self.nfa {
                Some(nfa) => Program::of_nfa(nfa, Direction::Forward, |&pattern| pattern),
                None => Program::of_trees(&self.patterns, Direction::Forward, &self.questions),
            };
            Automaton::new(program, &self.questions)
        })
    }

    /// The automaton that reads a match from its end.
    #[inline]
    pub(crate) fn backward(&self) -> &Arc<Automaton> {
        self.backward.get_or_init(|| {
            self.forward().with_same_symbols(match &self.nfa {
                Some(nfa) => {
                    let reversed = kleene_nfa::reverse(nfa, &no_limits());
                    let reversed = reversed.expect("a reversal is about as large as its automaton");
                    Program::of_nfa(&reversed, Direction::Backward, |()| PatternId::new(0))
                }
                None => Program::of_trees(&self.patterns, Direction::Backward, &self.questions),
            })
        })
    }

    pub(crate) fn prefilter(&self) -> Option<&Arc<Prefilter>> {
        let shortcuts = &self.options.shortcuts;
        if self.plan.is_anchored || !shortcuts.allows(Shortcut::Prefilter) {
            return None;
        }
        let make = || Prefilter::new(&self.patterns, &self.questions, self.mode(), shortcuts);
        self.prefilter.get_or_init(|| make().map(Arc::new)).as_ref()
    }

    pub(crate) fn note_failure(&self) {
        if !self.has_failed() {
            self.has_failed.store(true, Relaxed);
        }
    }

    /// Whether a cache has been emptied without having paid, with no faster way to go on.
    #[inline]
    pub(crate) fn has_failed(&self) -> bool {
        self.has_failed.load(Relaxed)
    }

    pub(crate) fn bit_parallel(&self) -> Option<&BitParallel> {
        let is_allowed = self.options.shortcuts.allows(Shortcut::BitParallel);
        let make = || BitParallel::new(self.forward(), self.plan.is_anchored);
        self.bit_parallel.get_or_init(|| is_allowed.then(make)?).as_ref()
    }

    pub(crate) fn word_list(&self) -> Option<&WordList> {
        let is_allowed = self.options.shortcuts.allows(Shortcut::WordList);
        let make = || WordList::new(&self.patterns, self.mode(), self.plan.encoding).map(Box::new);
        self.word_list.get_or_init(|| is_allowed.then(make)?).as_deref()
    }

    /// The most bytes on either side of a position on which the questions there depend, if that has a
    /// bound.
    pub(crate) fn reach(&self) -> Option<usize> {
        if !self.plan.features.has_look_around {
            return Some(0);
        }
        let further = |most: usize, ast| Some(reach(ast, self.plan.encoding)?.max(most));
        // An assertion sees one symbol more, and whether that is whole shows only after it.
        self.patterns.iter().try_fold(0, further)?.checked_add(2 * char::MAX_LEN_UTF8)
    }
}

// Nothing here changes once it is made, and a panic leaves a part unmade.
impl std::panic::UnwindSafe for Engine {}
impl std::panic::RefUnwindSafe for Engine {}
