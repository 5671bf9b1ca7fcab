//! Patterns compiled for finding their groups. That is done when groups are first asked for.

use std::slice;
use std::sync::{Arc, OnceLock};

use regex_syntax_mini::Ast;
use rustc_hash::FxHashMap;

use super::names::Names;
use crate::dfa::Goal;
use crate::literals::Lengths;
use crate::plan::Engine;
use crate::program::{Automaton, Program, QuestionId, Questions, Saves};
use crate::text::{Direction, Encoding};

/// What is made of an engine's patterns for their groups. Each method must be given that engine.
#[derive(Debug, Default)]
pub(crate) struct Groups {
    names: OnceLock<Vec<Names>>,
    tagged: OnceLock<Option<Arc<Tagged>>>,
}

impl Groups {
    /// The groups of each pattern.
    pub(crate) fn names(&self, engine: &Engine) -> &[Names] {
        self.names.get_or_init(|| {
            let mut names = Vec::from_iter(engine.patterns.iter().map(Names::of));
            // An automaton has no tree.
            names.resize_with(engine.pattern_count, Names::default);
            names
        })
    }

    /// `None` if there is nothing to find but the match itself.
    pub(super) fn tagged(&self, engine: &Engine) -> Option<&Arc<Tagged>> {
        let make = || {
            let counts = Vec::from_iter(self.names(engine).iter().map(Names::count));
            let has_groups =
                counts.iter().any(|&count| count > 1) || engine.plan.features.has_keep_out;
            let new =
                || Tagged::new(&engine.patterns, Direction::Forward, counts, &engine.questions);
            let cuts = engine.options.goal == Goal::First;
            has_groups.then(|| Arc::new(Tagged { cuts, ..new() }))
        };
        self.tagged.get_or_init(make).as_ref()
    }
}

#[derive(Debug)]
pub(super) struct Tagged {
    pub(super) automaton: Arc<Automaton>,
    pub(super) saves: Saves,
    /// Whether a match ends the threads that are less preferred. If not, they may find a longer one.
    pub(super) cuts: bool,
    /// Whether the groups of a look-around must be found each time that it is passed. Usually the last
    /// time is all that counts.
    pub(super) needs_every_pass: bool,
    /// How many symbols before its position a look-behind is read from, if that is forwards.
    pub(super) symbols_back: usize,
}

impl Tagged {
    fn new(
        patterns: &[Ast],
        direction: Direction,
        counts: Vec<usize>,
        questions: &Questions,
    ) -> Self {
        let (program, saves) = Program::with_saves(patterns, direction, questions, counts);
        let may_keep_older_groups = |(index, &look): (usize, &QuestionId)| {
            program.repeats[saves.most_groups + index]
                && has_optional_group(questions.body(look).0, false)
        };
        let shares_a_group = |ast| shares_a_group(ast, None, &mut FxHashMap::default());
        let needs_every_pass = saves.looks.iter().enumerate().any(may_keep_older_groups)
            || !saves.looks.is_empty() && patterns.iter().any(shares_a_group);
        let automaton = Automaton::new(program, questions);
        Self { automaton, saves, cuts: true, needs_every_pass, symbols_back: 0 }
    }

    /// For the body of a look-around. A look-behind of one length is read forwards, as in Perl, and any
    /// other backwards, as in JavaScript.
    pub(super) fn of_look_around(question: QuestionId, questions: &Questions) -> Self {
        let (body, direction) = questions.body(question);
        let symbols = Lengths::of(body, Encoding { bytes: true, lines: None }).fixed();
        let (direction, symbols_back) = match (direction, symbols) {
            (Direction::Backward, Some(symbols)) => (Direction::Forward, symbols),
            _ => (direction, 0),
        };
        let counts = vec![Names::of(body).count()];
        Self { symbols_back, ..Self::new(slice::from_ref(body), direction, counts, questions) }
    }

    /// The groups that a thread has room for, with one for each look-around that has any.
    #[inline]
    pub(super) fn groups(&self) -> usize {
        self.automaton.program.repeats.len()
    }
}

/// Whether a match sets no group in `ast`.
fn hides_groups(ast: &Ast) -> bool {
    matches!(ast, Ast::LookAround(look) if look.is_negative())
        || matches!(ast, Ast::Intersection(_) | Ast::Complement(_))
}

/// Whether some group takes part in one match of `ast` and may not in another.
fn has_optional_group(ast: &Ast, is_optional: bool) -> bool {
    let is_optional = match ast {
        Ast::Group(_) if is_optional => return true,
        Ast::Alternation(_) => true,
        Ast::Repeat(repeat) => is_optional || repeat.min() == 0,
        _ => is_optional,
    };
    !hides_groups(ast) && ast.children().iter().any(|child| has_optional_group(child, is_optional))
}

/// Whether one number is that of a group in a look-around, and also of one elsewhere. `look` is the
/// outermost look-around that holds `ast`.
fn shares_a_group<'a>(
    ast: &'a Ast,
    look: Option<&'a Ast>,
    homes: &mut FxHashMap<u32, Option<&'a Ast>>,
) -> bool {
    if matches!(ast, Ast::Group(group) if *homes.entry(group.index()).or_insert(look) != look) {
        return true;
    }
    let look = look.or(matches!(ast, Ast::LookAround(_)).then_some(ast));
    !hides_groups(ast) && ast.children().iter().any(|child| shares_a_group(child, look, homes))
}
