//! Where the matches of an expression end.
//!
//! The definition says that `rs` matches a string if some split of it has `r` match the left part
//! and `s` the right. To try every split at once, [`Oracle::ends`] takes the set of positions at
//! which an expression may start, and gives the set at which it can then end.
//!
//! Two things keep that polynomial. A loop never starts twice from one position with the same
//! things left to match, so patterns without counts take time about linear in the text. And a
//! counted repeat that is asked too often remembers its ends from each start.

use std::collections::{HashMap, HashSet};
use std::ptr;

use crate::tree::{Ast, LookAround, Repeat};

/// Byte offsets into the text, in increasing order.
type Positions = Vec<usize>;

/// The positions from which each repeat has been started, with the same things left to match.
/// What follows from those is already on its way to the caller.
type Tried = HashSet<(*const Repeat, usize)>;

/// Where the preferred match of an expression from one start ends. An atomic group ends there.
type PreferredEnd = fn(&mut Oracle<'_>, &Ast, usize) -> Option<usize>;

pub(super) struct Oracle<'a> {
    pub(super) text: &'a str,
    preferred_end: PreferredEnd,
    /// How often each counted repeat has been asked for its ends.
    calls: HashMap<*const Repeat, usize>,
    /// The ends of a counted repeat from one start.
    known: HashMap<(*const Repeat, usize), Positions>,
    /// The same for a look-around, an atomic group or a Boolean part.
    known_extended: HashMap<(*const Ast, usize), Positions>,
    /// The ends of the matches of each look-behind's expression, from any start.
    known_behind: HashMap<*const LookAround, Positions>,
}

impl<'a> Oracle<'a> {
    pub(super) fn new(text: &'a str, preferred_end: PreferredEnd) -> Oracle<'a> {
        Oracle {
            text,
            preferred_end,
            calls: HashMap::new(),
            known: HashMap::new(),
            known_extended: HashMap::new(),
            known_behind: HashMap::new(),
        }
    }

    /// Where `ast` can end if it starts at `start`.
    pub(super) fn ends_from(&mut self, ast: &Ast, start: usize) -> Positions {
        self.ends(ast, vec![start], &mut Tried::new())
    }

    /// Where `ast` can end if it starts at any of `starts`.
    fn ends(&mut self, ast: &Ast, mut starts: Positions, tried: &mut Tried) -> Positions {
        match ast {
            _ if starts.is_empty() => starts,
            Ast::Concat(parts) => {
                for part in parts {
                    starts = self.ends(part, starts, tried);
                }
                starts
            }
            Ast::Alternation(branches) => {
                let mut ends = Vec::new();
                for branch in branches {
                    ends.extend(self.ends(branch, starts.clone(), tried));
                }
                sorted(ends)
            }
            Ast::Group(group) => self.ends(group.ast(), starts, tried),
            Ast::Repeat(repeat) if repeat.min() <= 1 && matches!(repeat.max(), None | Some(1)) => {
                self.simple_repeat(repeat, starts, tried)
            }
            Ast::Repeat(repeat) => self.counted_repeat(repeat, untried(repeat, starts, tried)),
            Ast::LookAround(_) | Ast::Atomic(_) | Ast::Intersection(_) | Ast::Complement(_) => {
                self.start_by_start(ast, starts)
            }
            leaf => starts.into_iter().filter_map(|start| self.leaf_end(leaf, start)).collect(),
        }
    }

    /// For a node whose ends from one start say nothing of those from another.
    fn start_by_start(&mut self, ast: &Ast, starts: Positions) -> Positions {
        let mut ends = Vec::new();
        for start in starts {
            let key = (ptr::from_ref(ast), start);
            if !self.known_extended.contains_key(&key) {
                let found = self.extended_ends(ast, start);
                self.known_extended.insert(key, found);
            }
            ends.extend(&self.known_extended[&key]);
        }
        sorted(ends)
    }

    fn extended_ends(&mut self, ast: &Ast, start: usize) -> Positions {
        match ast {
            Ast::LookAround(around) if self.finds(around, start) == around.is_negative() => vec![],
            Ast::LookAround(_) => vec![start],
            Ast::Atomic(atomic) => Vec::from_iter((self.preferred_end)(self, atomic.ast(), start)),
            // `&` keeps the ends that each part has, and `~` those that its part lacks.
            _ => {
                let (mut ends, wanted) =
                    (self.positions_from(start), matches!(ast, Ast::Intersection(_)));
                for part in ast.children() {
                    let of_part = self.ends_from(part, start);
                    ends.retain(|end| of_part.binary_search(end).is_ok() == wanted);
                }
                ends
            }
        }
    }

    /// Whether a match of the expression in `around` starts at `at`, or for a look-behind ends.
    fn finds(&mut self, around: &LookAround, at: usize) -> bool {
        if !around.is_behind() {
            return !self.ends_from(around.ast(), at).is_empty();
        }
        let key = ptr::from_ref(around);
        if !self.known_behind.contains_key(&key) {
            let ends = self.ends(around.ast(), self.positions_from(0), &mut Tried::new());
            self.known_behind.insert(key, ends);
        }
        self.known_behind[&key].binary_search(&at).is_ok()
    }

    fn positions_from(&self, start: usize) -> Positions {
        (start..=self.text.len()).filter(|&at| self.text.is_char_boundary(at)).collect()
    }

    fn leaf_end(&self, leaf: &Ast, start: usize) -> Option<usize> {
        let (before, after) = self.text.split_at(start);
        let next = after.chars().next();
        match leaf {
            Ast::Empty => Some(start),
            Ast::Literal(text) => after.starts_with(text.as_str()).then_some(start + text.len()),
            Ast::Class(class) => next.filter(|&c| class.contains(c)).map(|c| start + c.len_utf8()),
            Ast::Assertion(assertion) => {
                assertion.holds(before.chars().next_back(), next).then_some(start)
            }
            _ => None,
        }
    }

    /// `?`, `*` and `+`: what is left to match is the same after every round.
    fn simple_repeat(
        &mut self,
        repeat: &Repeat,
        mut starts: Positions,
        tried: &mut Tried,
    ) -> Positions {
        let mut ends = if repeat.min() == 0 { starts.clone() } else { Vec::new() };
        loop {
            starts = self.ends(repeat.ast(), untried(repeat, starts, tried), tried);
            ends.extend(&starts);
            if starts.is_empty() || repeat.max().is_some() {
                return sorted(ends);
            }
        }
    }

    fn counted_repeat(&mut self, repeat: &Repeat, starts: Positions) -> Positions {
        let calls = self.calls.entry(repeat).or_default();
        *calls += 1;
        // Only a repeat inside another is asked more often than there are positions.
        if *calls <= self.text.len() + 1 {
            return self.rounds(repeat, starts);
        }
        let mut ends = Vec::new();
        for start in starts {
            let key = (ptr::from_ref(repeat), start);
            if !self.known.contains_key(&key) {
                let found = self.rounds(repeat, vec![start]);
                self.known.insert(key, found);
            }
            ends.extend(&self.known[&key]);
        }
        sorted(ends)
    }

    /// Goes round a counted repeat. A round moves on or stays put, so after as many rounds as
    /// there are positions nothing changes, and both loops stop.
    fn rounds(&mut self, repeat: &Repeat, mut reached: Positions) -> Positions {
        let mut done = 0;
        while done < repeat.min() {
            let next = self.ends(repeat.ast(), reached.clone(), &mut Tried::new());
            // Once a round loses no position, no later one does, so the rest are as if optional.
            if is_subset(&reached, &next) {
                break;
            }
            reached = next;
            done += 1;
        }
        // A position that is reached again has fewer optional rounds left, so it adds nothing.
        let (mut ends, mut tried) = (reached.clone(), Tried::new());
        while !reached.is_empty() && repeat.max().is_none_or(|max| done < max) {
            reached = self.ends(repeat.ast(), untried(repeat, reached, &mut tried), &mut tried);
            ends.extend(&reached);
            done = done.saturating_add(1);
        }
        sorted(ends)
    }
}

/// Those of `starts` that are new for `repeat`. They are noted as tried.
fn untried(repeat: &Repeat, mut starts: Positions, tried: &mut Tried) -> Positions {
    starts.retain(|&start| tried.insert((repeat, start)));
    starts
}

fn is_subset(inner: &Positions, outer: &Positions) -> bool {
    inner.iter().all(|position| outer.binary_search(position).is_ok())
}

fn sorted(mut positions: Vec<usize>) -> Positions {
    positions.sort();
    positions.dedup();
    positions
}
