//! From syntax trees to a program, by Thompson's construction (1968).
//!
//! Each node is compiled after what follows it, so only a loop needs patching. Time and size are
//! linear in the pattern with its counted repeats written out, which [`size`](super::size) has kept
//! within the limits. That also bounds the recursion. Atomic groups have been rewritten as look-ahead.

use regex_syntax_mini::{Assertion, Ast, Class, Group, LookAround, Repeat};
use rustc_hash::FxHashMap;

use super::builder::Builder;
use super::instruction::{Address, Boolean, BooleanId, GuardId, Instruction, Program, SetId};
use super::questions::{QuestionId, Questions};
use crate::PatternId;
use crate::text::{Direction, Set};
use crate::tuning::program::{MOST_PLAIN_BRANCHES, MOST_RANGES_COMPARED};

/// The groups that a program saves.
///
/// A group inside a look-around is found afterwards, by running the body again. For that, the
/// look-around counts as one more group, numbered after the real ones, which saves where it was passed.
#[derive(Debug, Default)]
pub(crate) struct Saves {
    /// The number of groups of each pattern, with group 0.
    pub(crate) counts: Vec<usize>,
    /// The most of those.
    pub(crate) most_groups: usize,
    /// The positive look-arounds that have groups.
    pub(crate) looks: Vec<QuestionId>,
}

/// Whether `ast` is a `\K`, which moves the start of the match: an empty group 0.
pub(crate) fn is_keep_out(ast: &Ast) -> bool {
    matches!(ast, Ast::Group(group) if group.index() == 0 && *group.ast() == Ast::Empty)
}

impl Program {
    /// The program for a choice between `patterns`, which saves nothing.
    pub(crate) fn of_trees(patterns: &[Ast], direction: Direction, questions: &Questions) -> Self {
        Self::with_saves(patterns, direction, questions, Vec::new()).0
    }

    /// The same, but it saves the first `counts[i]` groups of pattern `i`.
    pub(crate) fn with_saves(
        patterns: &[Ast],
        direction: Direction,
        questions: &Questions,
        counts: Vec<usize>,
    ) -> (Self, Saves) {
        let most_groups = counts.iter().copied().max().unwrap_or(0);
        let mut compiler = Compiler {
            builder: Builder::new(direction),
            questions,
            saves: Saves { counts, most_groups, looks: Vec::new() },
            is_saving: most_groups > 0,
            pattern: 0,
            last_saved_by: vec![None; most_groups],
            loops: 0,
            large_classes: FxHashMap::default(),
            guards: FxHashMap::default(),
            asked: FxHashMap::default(),
        };
        compiler.builder.program.repeats = vec![false; most_groups];
        let branch = |(pattern, ast)| {
            let next = compiler.builder.push(Instruction::Match(PatternId::new(pattern)));
            Branch { ast, next, pattern }
        };
        let branches = Vec::from_iter(patterns.iter().enumerate().map(branch));
        let start = compiler.choice(&branches);
        (compiler.builder.finish(start), compiler.saves)
    }
}

/// One branch of a choice, and where it goes on.
#[derive(Clone, Copy)]
pub(super) struct Branch<'a> {
    pub(super) ast: &'a Ast,
    pub(super) next: Address,
    pub(super) pattern: usize,
}

pub(super) struct Compiler<'a> {
    pub(super) builder: Builder,
    questions: &'a Questions,
    saves: Saves,
    /// Whether groups are saved here. Inside `&` and `~` they never are.
    pub(super) is_saving: bool,
    /// The pattern that holds the current node, and the number of loops that do.
    pub(super) pattern: usize,
    loops: usize,
    /// For each group, the last pattern that has saved it.
    last_saved_by: Vec<Option<usize>>,
    /// A repeat compiles its body many times, so these are looked up by address.
    large_classes: FxHashMap<*const Class, SetId>,
    asked: FxHashMap<*const LookAround, QuestionId>,
    guards: FxHashMap<&'a Assertion, GuardId>,
}

impl<'a> Compiler<'a> {
    /// Compiles `ast` to go on at `next`, and returns where it begins.
    fn node(&mut self, ast: &'a Ast, next: Address) -> Address {
        match ast {
            Ast::Empty => next,
            Ast::Literal(text) => self.literal(text, next),
            Ast::Class(class) => self.class(class, next),
            Ast::Assertion(assertion) => self.assertion(assertion, next),
            Ast::Concat(parts) => self.sequence(parts, next),
            Ast::Alternation(branches) => self.alternation(branches, next),
            Ast::Repeat(repeat) => self.repeat(repeat, next),
            Ast::Group(_) if self.is_saving && is_keep_out(ast) => self.save_one(0, next),
            Ast::Group(group) => self.group(group, next),
            Ast::LookAround(look) => self.look_around(look, next),
            Ast::Intersection(_) | Ast::Complement(_) => self.boolean(ast, next),
            _ => self.builder.push(Instruction::Fail),
        }
    }

    pub(super) fn literal(&mut self, text: &str, next: Address) -> Address {
        self.in_turn(text.chars(), next, |this, c, next| {
            this.builder.push(Instruction::Char(c, next))
        })
    }

    pub(super) fn sequence(&mut self, parts: &'a [Ast], next: Address) -> Address {
        self.in_turn(parts.iter(), next, Self::node)
    }

    /// Compiles `parts`, from the one that is read last.
    fn in_turn<T>(
        &mut self,
        mut parts: impl DoubleEndedIterator<Item = T>,
        mut next: Address,
        compile: impl Fn(&mut Self, T, Address) -> Address,
    ) -> Address {
        let is_forward = self.builder.program.direction == Direction::Forward;
        while let Some(part) = if is_forward { parts.next_back() } else { parts.next() } {
            next = compile(self, part, next);
        }
        next
    }

    fn class(&mut self, class: &Class, next: Address) -> Address {
        let mut add = || self.builder.set(Set::of_class(class));
        let set = match class.ranges().len() > MOST_RANGES_COMPARED {
            true => *self.large_classes.entry(class).or_insert_with(add),
            false => add(),
        };
        self.builder.push(Instruction::Class(set, next))
    }

    fn assertion(&mut self, assertion: &'a Assertion, next: Address) -> Address {
        let guard = *self.guards.entry(assertion).or_insert_with(|| {
            let cases = assertion.cases();
            self.builder
                .guard(cases.iter().map(|(left, right)| [left, right].map(Set::of_neighbour)))
        });
        self.builder.push(Instruction::Guard(guard, next))
    }

    fn alternation(&mut self, branches: &'a [Ast], next: Address) -> Address {
        let pattern = self.pattern;
        self.choice(&Vec::from_iter(branches.iter().map(|ast| Branch { ast, next, pattern })))
    }

    fn choice(&mut self, branches: &[Branch<'a>]) -> Address {
        if branches.len() > MOST_PLAIN_BRANCHES {
            return self.trie(branches);
        }
        let mut starts = Vec::with_capacity(branches.len());
        for branch in branches {
            self.pattern = branch.pattern;
            starts.push(self.node(branch.ast, branch.next));
        }
        self.builder.choice(starts)
    }

    /// `x{2,4}` is `xx(?:xx?)?`, and `x{2,}` is `xx+`.
    fn repeat(&mut self, repeat: &'a Repeat, exit: Address) -> Address {
        let body = repeat.ast();
        let round_or_exit = |round| match repeat.is_greedy() {
            true => Instruction::Split(round, exit),
            false => Instruction::Split(exit, round),
        };
        let (mut start, mut required) = (exit, repeat.min());
        if let Some(max) = repeat.max() {
            for _ in required..max {
                let round = self.node(body, start);
                start = self.builder.push(round_or_exit(round));
            }
        } else {
            let again = self.builder.push(Instruction::Fail);
            self.loops += 1;
            let round = self.node(body, again);
            self.loops -= 1;
            self.builder.patch(again, round_or_exit(round));
            start = match required {
                // `x*` as `(x+)?`: a round that reads nothing must be able to leave, and would be
                // dropped on coming back to a choice that it has already passed.
                0 if body.is_nullable() => self.builder.push(round_or_exit(round)),
                0 => again,
                _ => round,
            };
            required = required.saturating_sub(1);
        }
        (0..required).fold(start, |next, _| self.node(body, next))
    }

    /// Whether the current pattern saves the group with this number.
    fn saves(&self, group: u32) -> bool {
        self.is_saving && (1..self.saves.counts[self.pattern]).contains(&(group as usize))
    }

    fn group(&mut self, group: &'a Group, next: Address) -> Address {
        let first = group.index();
        if !self.saves(first) {
            return self.node(group.ast(), next);
        }
        // The limits do not count groups, so `(((x)))` must take no more instructions than `(x)`.
        let (mut last, mut body) = (first, group.ast());
        while let Ast::Group(inner) = body
            && inner.index() == last + 1
            && self.saves(inner.index())
        {
            (last, body) = (inner.index(), inner.ast());
        }
        (first..=last).for_each(|number| self.note_saved(number as usize));
        let nested = last - first;
        let [open, close] =
            self.builder.program.direction.in_text_order([2 * first, 2 * first + 1]);
        let next = self.builder.push(Instruction::Save { slot: close, nested, next });
        let next = self.node(body, next);
        self.builder.push(Instruction::Save { slot: open, nested, next })
    }

    /// Saves the start of `group` alone.
    fn save_one(&mut self, group: usize, next: Address) -> Address {
        self.note_saved(group);
        self.builder.push(Instruction::Save { slot: 2 * group as u32, nested: 0, next })
    }

    fn note_saved(&mut self, group: usize) {
        let is_again = self.last_saved_by[group].replace(self.pattern) == Some(self.pattern);
        self.builder.program.repeats[group] |= is_again || self.loops > 0;
    }

    fn look_around(&mut self, look: &'a LookAround, mut next: Address) -> Address {
        let question = *self.asked.entry(look).or_insert_with(|| self.questions.id_of(look));
        let wanted = !look.is_negative();
        let is_saved = |node: &Ast| matches!(node, Ast::Group(it) if self.saves(it.index()));
        if wanted && self.is_saving && look.ast().nodes().any(is_saved) {
            let looks = &mut self.saves.looks;
            let index = looks.iter().position(|&known| known == question).unwrap_or(looks.len());
            if index == looks.len() {
                looks.push(question);
                self.last_saved_by.push(None);
                self.builder.program.repeats.push(false);
            }
            next = self.save_one(self.saves.most_groups + index, next);
        }
        self.builder.push(Instruction::Ask { question, wanted, next })
    }

    fn boolean(&mut self, ast: &'a Ast, next: Address) -> Address {
        let was_saving = std::mem::replace(&mut self.is_saving, false);
        let mut operands = Vec::new();
        for operand in ast.children() {
            let end = self.builder.push(Instruction::Match(PatternId::new(0)));
            operands.push(self.node(operand, end));
        }
        self.is_saving = was_saving;
        let booleans = &mut self.builder.program.booleans;
        booleans.push(Boolean { operands, is_complement: matches!(ast, Ast::Complement(_)) });
        let id = BooleanId(booleans.len() as u32 - 1);
        self.builder.push(Instruction::Boolean(id, next))
    }
}
