//! The match that Perl's order prefers, and its groups, by plain backtracking.
//!
//! An attempt is a position and a list of what is left to match. At a choice the preferred way is
//! tried first, and the others wait on a stack. No attempt is made twice, which bounds the time by
//! the text's length times the pattern's, with its counts written out. It also settles what an
//! empty round of a loop does: it comes back to an attempt that has been made, and is dropped.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::Range;
use std::{mem, ptr};

use crate::matching::ends::Oracle;
use crate::tree::{Ast, Look, Repeat};

/// The span of each group that has taken part, by number.
pub(super) type Groups = BTreeMap<u32, Range<usize>>;

/// One thing that is left to do.
#[derive(Clone, Copy)]
enum Task<'a> {
    Match(&'a Ast),
    /// Go on with a repeat, of which this many rounds are done.
    Rounds(&'a Repeat, usize),
    /// Choose between one more round of a loop, and what follows it.
    Loop(&'a Repeat),
    CloseGroup(u32),
}

/// A list of tasks: an index into [`Lists::cells`], or `None` if nothing is left.
type List = Option<usize>;

/// Lists that share their tails. Equal lists have one index, so they are quick to compare.
#[derive(Default)]
struct Lists<'a> {
    cells: Vec<(Task<'a>, List)>,
    indices: HashMap<(mem::Discriminant<Task<'a>>, [usize; 2], List), usize>,
}

impl<'a> Lists<'a> {
    fn push(&mut self, task: Task<'a>, rest: List) -> List {
        let identity = match task {
            Task::Match(ast) => [ptr::from_ref(ast).addr(), 0],
            Task::Rounds(repeat, done) => [ptr::from_ref(repeat).addr(), done],
            Task::Loop(repeat) => [ptr::from_ref(repeat).addr(), 0],
            Task::CloseGroup(index) => [0, index as usize],
        };
        let key = (mem::discriminant(&task), identity, rest);
        Some(*self.indices.entry(key).or_insert_with(|| {
            self.cells.push((task, rest));
            self.cells.len() - 1
        }))
    }

    /// One round of `repeat`, and then `after`.
    fn round(&mut self, repeat: &'a Repeat, after: Task<'a>, rest: List) -> List {
        let rest = self.push(after, rest);
        self.push(Task::Match(repeat.ast()), rest)
    }

    /// The ways on from `done` rounds of `repeat`, the preferred one first. `x{2,}` is `xx+`, and
    /// `x*` is `(?:x+)?` if `x` can be empty, so that its first round may be.
    fn rounds(&mut self, repeat: &'a Repeat, done: usize, most: usize, rest: List) -> Vec<List> {
        // Rounds past the `most` that can read anything change nothing.
        let min = most.min(repeat.min() as usize);
        let max = repeat.max().map(|max| min + most.min((max - repeat.min()) as usize));
        let one_more = Task::Rounds(repeat, done + 1);
        match max {
            None if min == 0 && repeat.ast().is_nullable() => {
                round_or_exit(repeat, self.round(repeat, Task::Loop(repeat), rest), rest)
            }
            None if min == 0 => vec![self.push(Task::Loop(repeat), rest)],
            None if done + 1 == min => vec![self.round(repeat, Task::Loop(repeat), rest)],
            _ if done < min => vec![self.round(repeat, one_more, rest)],
            Some(max) if done < max => {
                round_or_exit(repeat, self.round(repeat, one_more, rest), rest)
            }
            _ => vec![rest],
        }
    }
}

fn round_or_exit(repeat: &Repeat, round: List, exit: List) -> Vec<List> {
    if repeat.is_greedy() { vec![round, exit] } else { vec![exit, round] }
}

/// A search for the preferred match of one expression from one start.
#[derive(Default)]
struct Search<'a> {
    lists: Lists<'a>,
    /// The attempts that wait, the preferred one last.
    attempts: Vec<(List, usize, Groups)>,
    made: HashSet<(usize, usize)>,
    /// Whether it reads leftwards, as in a look-behind of no fixed length.
    is_backward: bool,
}

/// Where the preferred match of `ast` from `start` ends, and `groups` with its own added.
pub(super) fn preferred(
    oracle: &mut Oracle<'_>,
    ast: &Ast,
    start: usize,
    groups: Groups,
) -> Option<(usize, Groups)> {
    run(Search::default(), oracle, ast, start, groups)
}

fn run<'a>(
    mut search: Search<'a>,
    oracle: &mut Oracle<'_>,
    ast: &'a Ast,
    start: usize,
    groups: Groups,
) -> Option<(usize, Groups)> {
    search.attempts.push((search.lists.push(Task::Match(ast), None), start, groups));
    while let Some((list, at, mut groups)) = search.attempts.pop() {
        let Some(cell) = list else { return Some((at, groups)) };
        if let Some((whole, rest)) = search.advance(cell, at, &mut groups, oracle.text) {
            let ways = match search.is_backward && !matches!(whole, Ast::LookAround(_)) {
                true => in_one_step_back(oracle, whole, at, &groups),
                false => in_one_step(oracle, whole, at, groups),
            };
            for (end, groups) in ways {
                search.attempts.push((rest, end, groups));
            }
        }
    }
    None
}

pub(super) fn preferred_end(oracle: &mut Oracle<'_>, ast: &Ast, start: usize) -> Option<usize> {
    preferred(oracle, ast, start, Groups::new()).map(|(end, _)| end)
}

impl<'a> Search<'a> {
    /// Does the first task of an attempt. A node that is not backtracked into is left to the
    /// caller, with what follows it, which keeps this function's frame out of the recursion.
    fn advance(
        &mut self,
        cell: usize,
        at: usize,
        groups: &mut Groups,
        text: &str,
    ) -> Option<(&'a Ast, List)> {
        if !self.made.insert((cell, at)) {
            return None;
        }
        let lists = &mut self.lists;
        let (task, rest) = lists.cells[cell];
        let ways = match task {
            Task::Match(Ast::Concat(parts)) if self.is_backward => {
                vec![parts.iter().fold(rest, |rest, part| lists.push(Task::Match(part), rest))]
            }
            Task::Match(Ast::Concat(parts)) => {
                vec![parts.iter().rfold(rest, |rest, part| lists.push(Task::Match(part), rest))]
            }
            Task::Match(Ast::Alternation(branches)) => {
                branches.iter().map(|branch| lists.push(Task::Match(branch), rest)).collect()
            }
            Task::Match(Ast::Repeat(repeat)) => vec![lists.push(Task::Rounds(repeat, 0), rest)],
            Task::Rounds(repeat, done) => lists.rounds(repeat, done, text.len() + 1, rest),
            Task::Loop(repeat) => round_or_exit(repeat, lists.round(repeat, task, rest), rest),
            Task::Match(Ast::Group(group)) => {
                groups.insert(group.index(), at..at);
                let rest = lists.push(Task::CloseGroup(group.index()), rest);
                vec![lists.push(Task::Match(group.ast()), rest)]
            }
            Task::CloseGroup(index) => {
                groups.entry(index).and_modify(|span| *span = span.start.min(at)..span.end.max(at));
                vec![rest]
            }
            Task::Match(whole) => return Some((whole, rest)),
        };
        self.attempts.extend(ways.into_iter().rev().map(|way| (way, at, groups.clone())));
        None
    }
}

/// The matches of a node that is not backtracked into, the preferred one last.
fn in_one_step(
    oracle: &mut Oracle<'_>,
    ast: &Ast,
    at: usize,
    groups: Groups,
) -> Vec<(usize, Groups)> {
    match ast {
        Ast::Atomic(atomic) => Vec::from_iter(preferred(oracle, atomic.ast(), at, groups)),
        Ast::LookAround(around) if around.look == Look::Ahead => {
            let found = preferred(oracle, around.ast(), at, groups);
            Vec::from_iter(found.map(|(_, groups)| (at, groups)))
        }
        Ast::LookAround(around) if around.look == Look::Behind && has_group(around.ast()) => {
            Vec::from_iter(behind(oracle.text, around.ast(), at, groups).map(|groups| (at, groups)))
        }
        // No other node sets a group, and `&` and `~` prefer their longest match.
        _ => oracle.ends_from(ast, at).into_iter().map(|end| (end, groups.clone())).collect(),
    }
}

/// The same leftwards, for a node that sets no group.
fn in_one_step_back(
    oracle: &mut Oracle<'_>,
    ast: &Ast,
    at: usize,
    groups: &Groups,
) -> Vec<(usize, Groups)> {
    let text = oracle.text;
    let starts = (0..=at).rev().filter(|&start| text.is_char_boundary(start));
    let starts = starts.filter(|&start| oracle.ends_from(ast, start).contains(&at));
    starts.map(|start| (start, groups.clone())).collect()
}

/// `groups` with those of the look-behind `body` added, if it holds at `at`.
fn behind(text: &str, body: &Ast, at: usize, groups: Groups) -> Option<Groups> {
    // An atomic group means what it does when read forwards, which its rewriting keeps.
    let rewritten = body.without_atomic_groups();
    let (body, oracle) =
        (rewritten.as_ref().unwrap_or(body), &mut Oracle::new(text, super::preferred_end));
    let (_, groups) = match lengths(body) {
        (least, most) if least == most => {
            let mut starts = text[..at].char_indices().map(|(start, _)| start).chain([at]);
            preferred(oracle, body, starts.nth_back(least)?, groups)
        }
        _ => run(Search { is_backward: true, ..Search::default() }, oracle, body, at, groups),
    }?;
    Some(groups)
}

fn has_group(ast: &Ast) -> bool {
    ast.nodes().any(|node| matches!(node, Ast::Group(_)))
}

/// Bounds on the characters in a match, as far as the shape of the tree tells.
fn lengths(ast: &Ast) -> (usize, usize) {
    let each = ast.children().iter().map(lengths);
    match ast {
        Ast::Literal(text) => (text.chars().count(), text.chars().count()),
        Ast::Class(class) if !class.is_empty() => (1, 1),
        Ast::Empty | Ast::Assertion(_) | Ast::LookAround(_) => (0, 0),
        Ast::Concat(_) | Ast::Group(_) | Ast::Atomic(_) => {
            each.fold((0, 0), |a, b| (b.0.saturating_add(a.0), b.1.saturating_add(a.1)))
        }
        Ast::Repeat(repeat) => {
            let (least, most) = lengths(repeat.ast());
            let rounds = repeat.max().map_or(usize::MAX, |max| max as usize);
            (least.saturating_mul(repeat.min() as usize), most.saturating_mul(rounds))
        }
        Ast::Intersection(_) => each.fold((0, usize::MAX), |a, b| (a.0.max(b.0), a.1.min(b.1))),
        Ast::Complement(_) => (0, usize::MAX),
        _ => each.fold((usize::MAX, 0), |a, b| (a.0.min(b.0), a.1.max(b.1))),
    }
}
