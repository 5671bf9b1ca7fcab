//! The textbook backtracker, which counts its steps. It is what the verdicts are about.
//!
//! An attempt is a position and a list of what is left to do. At a choice the preferred way is
//! tried first, and the other waits on a stack. Nothing is remembered, so the same attempt may be
//! made exponentially often. It works on the tree, and shares nothing with the analysis.

use std::ops::Range;

use regex_syntax_mini::{Ast, Repeat};

use crate::search::{EmptyRound, Search};

/// The backtracker took more steps than it was allowed.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Stalled;

/// The first match in `text`, and the steps that it took to find it or to rule it out.
pub(crate) fn run(
    search: Search<'_>,
    text: &str,
    most_steps: usize,
) -> Result<(Option<Range<usize>>, usize), Stalled> {
    let mut machine = Machine {
        text,
        empty_round: search.empty_round,
        steps_left: most_steps,
        cells: Vec::new(),
        waiting: Vec::new(),
    };
    let last_start = if search.is_anchored { 0 } else { text.len() };
    for start in (0..=last_start).filter(|&start| text.is_char_boundary(start)) {
        if let Some(end) = machine.first_end(search.ast, start, false)? {
            return Ok((Some(start..end), most_steps - machine.steps_left));
        }
    }
    Ok((None, most_steps - machine.steps_left))
}

/// One thing that is left to do.
#[derive(Clone, Copy)]
enum Task<'a> {
    Match(&'a Ast),
    Sequence(&'a [Ast]),
    Branches(&'a [Ast]),
    /// Go on with a repeat that has `done` rounds. The last one began at `from`, if it was optional.
    Rounds {
        repeat: &'a Repeat,
        done: u32,
        from: Option<usize>,
    },
}

/// A list of tasks: an index into [`Machine::cells`], or `None` if nothing is left.
type List = Option<usize>;

struct Machine<'a> {
    text: &'a str,
    empty_round: EmptyRound,
    steps_left: usize,
    /// The cells of all the lists, which share their tails.
    cells: Vec<(Task<'a>, List)>,
    /// The attempts that wait, each with its position and the number of cells that it needs.
    waiting: Vec<(List, usize, usize)>,
}

impl<'a> Machine<'a> {
    /// Where the preferred match of `ast` from `start` ends. A look-behind reads backward.
    fn first_end(
        &mut self,
        ast: &'a Ast,
        start: usize,
        is_backward: bool,
    ) -> Result<Option<usize>, Stalled> {
        let (outer_cells, outer_waiting) = (self.cells.len(), self.waiting.len());
        let mut attempt = Some((self.push(Task::Match(ast), None), start));
        while let Some((Some(cell), at)) = attempt {
            self.count(1)?;
            let (task, rest) = self.cells[cell];
            attempt = match task {
                Task::Match(ast) => self.enter(ast, rest, at, is_backward)?,
                Task::Sequence(parts) => Some((self.sequence(parts, rest, is_backward), at)),
                Task::Branches(branches) => self.branches(branches, rest, at),
                Task::Rounds { repeat, done, from } => self.rounds(repeat, done, from, rest, at),
            };
            if attempt.is_none() && self.waiting.len() > outer_waiting {
                attempt = self.resume();
            }
        }
        self.cells.truncate(outer_cells);
        self.waiting.truncate(outer_waiting);
        Ok(attempt.map(|(_, end)| end))
    }

    /// Begins to match `ast`. Like the other tasks, it gives the attempt that follows, if any does.
    fn enter(
        &mut self,
        ast: &'a Ast,
        rest: List,
        at: usize,
        is_backward: bool,
    ) -> Result<Option<(List, usize)>, Stalled> {
        let end = match ast {
            Ast::Concat(parts) => return Ok(Some((self.sequence(parts, rest, is_backward), at))),
            Ast::Alternation(branches) => return Ok(self.branches(branches, rest, at)),
            Ast::Repeat(repeat) => return Ok(self.rounds(repeat, 0, None, rest, at)),
            Ast::Group(group) => return Ok(Some((self.push(Task::Match(group.ast()), rest), at))),
            Ast::Atomic(atomic) => self.first_end(atomic.ast(), at, is_backward)?,
            Ast::LookAround(look) => {
                let end = self.first_end(look.ast(), at, look.is_behind())?;
                (end.is_some() != look.is_negative()).then_some(at)
            }
            leaf => self.leaf(leaf, at, is_backward),
        };
        Ok(end.map(|end| (rest, end)))
    }

    fn leaf(&self, leaf: &Ast, at: usize, is_backward: bool) -> Option<usize> {
        let (before, after) = self.text.split_at(at);
        let (previous, next) = (before.chars().next_back(), after.chars().next());
        let length = match leaf {
            Ast::Empty => 0,
            Ast::Assertion(assertion) if assertion.holds(previous, next) => 0,
            Ast::Literal(text) if is_backward && before.ends_with(text) => text.len(),
            Ast::Literal(text) if !is_backward && after.starts_with(text) => text.len(),
            Ast::Class(class) => {
                let read = if is_backward { previous } else { next };
                read.filter(|&c| class.contains(c))?.len_utf8()
            }
            _ => return None,
        };
        Some(if is_backward { at - length } else { at + length })
    }

    fn sequence(&mut self, parts: &'a [Ast], rest: List, is_backward: bool) -> List {
        let split = if is_backward { parts.split_last() } else { parts.split_first() };
        let Some((part, others)) = split else { return rest };
        let rest = if others.is_empty() { rest } else { self.push(Task::Sequence(others), rest) };
        self.push(Task::Match(part), rest)
    }

    fn branches(&mut self, branches: &'a [Ast], rest: List, at: usize) -> Option<(List, usize)> {
        let (first, others) = branches.split_first()?;
        if !others.is_empty() {
            let others = self.push(Task::Branches(others), rest);
            self.postpone(others, at);
        }
        Some((self.push(Task::Match(first), rest), at))
    }

    fn rounds(
        &mut self,
        repeat: &'a Repeat,
        done: u32,
        from: Option<usize>,
        rest: List,
        at: usize,
    ) -> Option<(List, usize)> {
        if from == Some(at) {
            return (self.empty_round == EmptyRound::IsLast).then_some((rest, at));
        }
        if repeat.max() == Some(done) {
            return Some((rest, at));
        }
        let is_optional = done >= repeat.min();
        let from = is_optional.then_some(at);
        let after = self.push(Task::Rounds { repeat, done: done.saturating_add(1), from }, rest);
        let round = self.push(Task::Match(repeat.ast()), after);
        if !is_optional {
            return Some((round, at));
        }
        let (first, second) = if repeat.is_greedy() { (round, rest) } else { (rest, round) };
        self.postpone(second, at);
        Some((first, at))
    }

    fn push(&mut self, task: Task<'a>, rest: List) -> List {
        self.cells.push((task, rest));
        Some(self.cells.len() - 1)
    }

    fn postpone(&mut self, list: List, at: usize) {
        self.waiting.push((list, at, self.cells.len()));
    }

    fn resume(&mut self) -> Option<(List, usize)> {
        let (list, at, cells) = self.waiting.pop()?;
        self.cells.truncate(cells);
        Some((list, at))
    }

    fn count(&mut self, steps: usize) -> Result<(), Stalled> {
        self.steps_left = self.steps_left.checked_sub(steps).ok_or(Stalled)?;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn find(pattern: &str, text: &str, empty_round: EmptyRound) -> Option<Range<usize>> {
        let ast = regex_syntax_mini::parse(pattern).unwrap();
        let search = Search { ast: &ast, is_anchored: false, is_bytes: false, empty_round };
        run(search, text, usize::MAX).unwrap().0
    }

    #[test]
    fn it_finds_the_match_that_the_definition_prefers() {
        let parts =
            ["é", "éb", "[^b]+", "(é|éb)*?", "(b|bé){1,2}", "(?>é*b?)", "(?<=éb+)", "(?!b$)", "^"];
        let texts = ["", "é", "éb", "béb", "ééb", "ébbé", "ébéb", "bébé"];
        for pattern in parts.iter().flat_map(|x| parts.map(|y| format!("{x}{y}b|{y}$"))) {
            let ast = regex_syntax_mini::parse(&pattern).unwrap();
            for text in texts {
                let mut starts = (0..=text.len()).filter(|&start| text.is_char_boundary(start));
                let expected =
                    starts.find_map(|start| ast.preferred_match(text, start)?.remove(&0));
                assert_eq!(
                    find(&pattern, text, EmptyRound::Fails),
                    expected,
                    "{pattern} on {text}"
                );
            }
        }
    }

    #[test]
    fn an_empty_round_fails_or_is_the_last() {
        assert_eq!(find("(|a)*", "aa", EmptyRound::Fails), Some(0..2));
        assert_eq!(find("(|a)*", "aa", EmptyRound::IsLast), Some(0..0));
    }
}
