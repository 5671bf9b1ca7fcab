//! Choosing the part of a pattern to search for: its start, its end, or somewhere between.

use std::cell::LazyCell;

use regex_syntax_mini::Ast;

use super::byte_set::ByteSet;
use super::literals::Literals;
use super::probes::{BUCKETS, Choice, FAR_INDEPENDENCE};

// In nanoseconds, as the costs of probes are.
/// Running the automaton at a place where the factor stands, and first going back from there.
const FORWARD_COST: f32 = 35.0;
const REVERSE_COST: f32 = 35.0;
/// Walking a line of prose or of a log, back and then forwards.
const LINE_COST: f32 = 300.0;
/// People look for what is there, so no factor is as rare as its bytes suggest.
const LEAST_CHANCE: f32 = 0.0003;
/// A factor of this length is twice as likely as that, so that of two rare ones the longer wins.
const SHORT_FACTOR: f32 = 2.0;

// These bound the planning, not what can be searched for.
/// The parts of a sequence at which a factor may begin.
const MOST_PARTS: usize = 24;
/// The branches of a choice in which each may get a factor of its own.
const MOST_BRANCHES: usize = 32;
/// The choices and repeats, one inside another, that are looked into.
const DEEPEST: usize = 3;

/// Something that every match contains.
#[derive(Clone, Debug)]
pub(super) struct Factor<'a> {
    pub(super) literals: Literals,
    /// What stands before it in a match: one of these sequences.
    pub(super) prefixes: Vec<Vec<&'a Ast>>,
    /// Whether the literals are those of the whole pattern.
    pub(super) is_whole_pattern: bool,
    pub(super) choice: Choice,
}

impl<'a> Factor<'a> {
    /// The cheapest factor of a choice between `patterns`.
    pub(super) fn best(patterns: &'a [Ast], bytes: bool) -> Option<Self> {
        Self::of_choice(patterns, bytes, DEEPEST)
    }

    fn new(
        literals: Literals,
        prefixes: Vec<Vec<&'a Ast>>,
        is_whole_pattern: bool,
    ) -> Option<Self> {
        let choice = literals.is_useful().then(|| Choice::new(&literals.list))?;
        Some(Self { literals, prefixes, is_whole_pattern, choice })
    }

    fn of_choice(branches: &'a [Ast], bytes: bool, depth: usize) -> Option<Self> {
        let starts = Self::new(Literals::of_choice(branches, bytes), vec![], true);
        let of_each = || {
            let (first, rest) =
                branches.split_first().filter(|_| branches.len() <= MOST_BRANCHES)?;
            let mut all = Self::inside(first, bytes, depth)?;
            for branch in rest {
                let factor = Self::inside(branch, bytes, depth)?;
                all.literals.add(factor.literals);
                all.prefixes.extend(factor.prefixes);
            }
            Self::new(all.literals, all.prefixes, false)
        };
        // A few words that need no automaton cannot be bettered by parts of them.
        let is_words = |literals: &Literals| {
            let mut sets = literals.list.iter().flat_map(|literal| &literal.sets);
            let is_few = literals.list.len() <= BUCKETS && sets.all(|set| set.len() <= 2);
            literals.is_exact() && (literals.list.len() == 1 || is_few)
        };
        if starts.as_ref().is_some_and(|factor| is_words(&factor.literals)) {
            return starts;
        }
        cheapest(starts.into_iter().chain(of_each()))
    }

    fn inside(ast: &'a Ast, bytes: bool, depth: usize) -> Option<Self> {
        let mut parts = Vec::new();
        flatten(ast, &mut parts);
        let of_part = |&part| LazyCell::new(move || Literals::of(part, bytes));
        let of_parts = Vec::from_iter(parts.iter().map(of_part));
        let at_part = |at: usize| {
            let from_here = Literals::in_sequence(of_parts[at..].iter().map(LazyCell::force));
            let nested = match parts[at] {
                _ if depth == 0 => None,
                Ast::Alternation(branches) if branches.len() <= MOST_BRANCHES => {
                    Self::of_choice(branches, bytes, depth - 1)
                }
                Ast::Repeat(repeat) if repeat.min() > 0 && !repeat.ast().children().is_empty() => {
                    Self::inside(repeat.ast(), bytes, depth - 1)
                }
                _ => None,
            };
            let factors = Self::new(from_here, vec![], false).into_iter().chain(nested);
            let prefix = &parts[..at];
            factors.map(move |mut factor| {
                factor.is_whole_pattern = false;
                factor.prefixes.iter_mut().for_each(|inner| *inner = [prefix, inner].concat());
                if prefix.iter().any(|part| !matches!(part, Ast::Assertion(_))) {
                    factor.prefixes.push(prefix.to_vec());
                }
                factor
            })
        };
        cheapest((0..parts.len().min(MOST_PARTS)).flat_map(at_part))
    }

    /// The expected time for each byte of the text, if going back is quick.
    pub(super) fn cost(&self) -> f32 {
        let going_back = if self.prefixes.is_empty() { 0.0 } else { REVERSE_COST };
        self.choice.cost + self.rate() * (FORWARD_COST + going_back)
    }

    /// The same for comparing factors. Going back over a `.*` takes the whole line, which another factor
    /// may spare, but having none would not.
    fn cost_among_others(&self) -> f32 {
        let is_broad = |node: &Ast| matches!(node, Ast::Class(class) if class.contains(' ') && class.contains('e'));
        let is_open = |part: &&Ast| {
            matches!(part, Ast::Repeat(repeat) if repeat.max().is_none())
                && part.nodes().any(is_broad)
        };
        let takes_a_line = self.prefixes.iter().flatten().any(is_open);
        self.cost() + if takes_a_line { self.rate() * LINE_COST } else { 0.0 }
    }

    /// How often a byte begins an occurrence that needs the automaton.
    fn rate(&self) -> f32 {
        let literals = &self.literals.list;
        let shortest = literals.iter().map(|literal| literal.sets.len()).min().unwrap_or(1) as f32;
        let least = LEAST_CHANCE * (1.0 + SHORT_FACTOR / shortest) / literals.len() as f32;
        let chance = |sets: &[ByteSet]| sets.iter().map(|set| set.chance()).product::<f32>();
        // An occurrence of an exact literal is a match, and needs no automaton.
        let inexact = literals.iter().filter(|it| !(self.is_whole_pattern && it.is_exact()));
        inexact.map(|it| least + chance(&it.sets).powf(FAR_INDEPENDENCE)).sum()
    }
}

fn cheapest<'a>(factors: impl Iterator<Item = Factor<'a>>) -> Option<Factor<'a>> {
    factors
        .map(|factor| (factor.cost_among_others(), factor))
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|f| f.1)
}

/// The parts of `ast` in order, seen through its groups. Bounded by [`Ast::MAX_DEPTH`].
fn flatten<'a>(ast: &'a Ast, parts: &mut Vec<&'a Ast>) {
    match ast {
        Ast::Concat(_) | Ast::Group(_) => ast.children().iter().for_each(|a| flatten(a, parts)),
        _ => parts.push(ast),
    }
}
