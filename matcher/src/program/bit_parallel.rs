//! The NFA as a few machine words, for patterns whose DFA has too many states.
//!
//! A bit stands for an edge that has just been taken. To read a symbol, replace each by the edges
//! that can *follow* it, and keep those that have the symbol. Most edges are followed by the next one
//! or by themselves, which is a shift and a mask for them all. The others are *exceptions*, grouped by
//! what follows them. This is the LimEx model of Hyperscan (Wang and others, NSDI 2019). A symbol
//! takes time linear in the words and in the groups that are active, whatever the DFA's size.
//!
//! It knows no order of preference, so it only finds where the first match ends. It also asks no
//! questions, and takes every look-around to hold: a DFA then checks the few places that it finds.

use std::array::from_fn;
use std::fmt::Debug;
use std::sync::Arc;

use kleene_nfa::{ClassId, Symbol};

use super::instruction::{Address, Instruction, Program};
use super::{Automaton, Stepper};
use crate::text::{Alphabet, Direction};
use crate::tuning::program::{MOST_BIT_PARALLEL_EDGES, MOST_CONTEXTS};
use crate::vector::WORD;

/// Where the first match ends.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FirstEnd {
    pub(crate) end: usize,
    /// The last position before it with no thread alive, or 0 if there was none.
    pub(crate) last_idle: usize,
}

/// An NFA of any of the widths.
#[derive(Debug)]
pub(crate) struct BitParallel(Box<dyn AnyWidth>);

trait AnyWidth: Debug + Send + Sync {
    fn first_end(&self, threads: &[u32], text: &[u8], from: usize) -> Option<FirstEnd>;
}

/// A way to read a symbol: the instruction at `from`, where it leads `to` one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Edge {
    from: Address,
    to: Address,
}

impl BitParallel {
    /// `None` if the program is too large, or has `&` or `~`.
    pub(crate) fn new(automaton: &Automaton, is_anchored: bool) -> Option<Self> {
        let edges = edges_of(&automaton.program).filter(|_| !automaton.program.has_booleans())?;
        Some(Self(match edges.len().div_ceil(WORD) {
            0..=1 => Box::new(Tables::<1>::new(automaton, &edges, is_anchored)?),
            2 => Box::new(Tables::<2>::new(automaton, &edges, is_anchored)?),
            3..=4 => Box::new(Tables::<4>::new(automaton, &edges, is_anchored)?),
            _ => Box::new(Tables::<8>::new(automaton, &edges, is_anchored)?),
        }))
    }

    /// The first end of a match that begins at `from` or later, or goes on from one of `threads`.
    pub(crate) fn first_end(&self, threads: &[u32], text: &[u8], from: usize) -> Option<FirstEnd> {
        self.0.first_end(threads, text, from)
    }
}

/// The edges in the order of a depth-first walk, in which most are followed by the next.
fn edges_of(program: &Program) -> Option<Vec<Edge>> {
    let (mut edges, mut is_seen) = (Vec::new(), vec![false; program.len()]);
    // Each is an address, and the instruction that reads on the way to it.
    let mut pending = vec![(program.start, None)];
    while let Some((to, reader)) = pending.pop() {
        let edge = reader.map(|from| Edge { from, to });
        edges.extend(edge.filter(|edge| !edges.contains(edge)));
        if edges.len() > MOST_BIT_PARALLEL_EDGES {
            return None;
        } else if std::mem::replace(&mut is_seen[to.index()], true) {
            continue;
        }
        match program.at(to) {
            Instruction::Char(_, next) | Instruction::Class(_, next) => {
                pending.push((next, Some(to)))
            }
            Instruction::Switch(all) => {
                pending.extend(program.edges(all).iter().map(|edge| (edge.1, Some(to))));
            }
            Instruction::Split(first, second) => pending.extend([(second, None), (first, None)]),
            Instruction::Save { next, .. }
            | Instruction::Guard(_, next)
            | Instruction::Ask { next, .. }
            | Instruction::Boolean(_, next) => pending.push((next, None)),
            Instruction::Match(_) | Instruction::Fail => {}
        }
    }
    Some(edges)
}

/// A set of edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Edges<const W: usize>([u64; W]);

impl<const W: usize> Edges<W> {
    const NONE: Self = Self([0; W]);

    /// Those of `all` that pass `test`.
    fn of(all: &[Edge], test: impl Fn(Edge) -> bool) -> Self {
        let mut set = Self::NONE;
        (0..all.len()).filter(|&edge| test(all[edge])).for_each(|edge| set.insert(edge));
        set
    }

    fn insert(&mut self, edge: usize) {
        self.0[edge / WORD] |= 1 << (edge % WORD);
    }

    /// Returns whether `edge` was there.
    fn remove(&mut self, edge: usize) -> bool {
        let Some(word) = self.0.get_mut(edge / WORD) else { return false };
        let before = std::mem::replace(word, *word & !(1 << (edge % WORD)));
        before != *word
    }

    #[inline(always)]
    fn zip(self, other: Self, join: impl Fn(u64, u64) -> u64) -> Self {
        Self(from_fn(|word| join(self.0[word], other.0[word])))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self.zip(other, |a, b| a & b)
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        self.zip(other, |a, b| a | b)
    }

    #[inline(always)]
    fn is_empty(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline(always)]
    fn first(self) -> Option<usize> {
        let word = self.0.iter().position(|&word| word != 0)?;
        Some(word * WORD + self.0[word].trailing_zeros() as usize)
    }

    /// Each edge replaced by the next.
    #[inline(always)]
    fn shifted(self) -> Self {
        let carry = |word: usize| word.checked_sub(1).map_or(0, |low| self.0[low] >> (WORD - 1));
        Self(from_fn(|word| self.0[word] << 1 | carry(word)))
    }
}

/// What follows what, with one choice of guards open.
#[derive(Debug)]
struct Follows<const W: usize> {
    /// The edges that can come first, and whether the empty string matches.
    first: Edges<W>,
    is_nullable: bool,
    /// The edges after which a match ends.
    last: Edges<W>,
    by_next: Edges<W>,
    by_itself: Edges<W>,
    exceptions: Edges<W>,
    /// For each exception: all those with the same other followers, and those followers.
    groups: Vec<[Edges<W>; 2]>,
}

/// What the scan needs of a class.
#[derive(Clone, Copy, Debug)]
struct Class<const W: usize> {
    readers: Edges<W>,
    /// The index of a context is the sum of these two, for the symbols on each side.
    as_behind: usize,
    as_ahead: usize,
}

#[derive(Debug)]
struct Tables<const W: usize> {
    alphabet: Arc<Alphabet>,
    is_anchored: bool,
    edges: Vec<Edge>,
    contexts: Vec<Follows<W>>,
    classes: Vec<Class<W>>,
    /// The class of each byte that is a symbol by itself whatever stands around it.
    of_byte: [Option<ClassId>; 256],
}

impl<const W: usize> Tables<W> {
    fn new(automaton: &Automaton, edges: &[Edge], is_anchored: bool) -> Option<Self> {
        let (program, alphabet) = (&automaton.program, automaton.alphabets.wide());
        let ids = alphabet.classes.ids();
        let kinds = |direction| {
            Vec::from_iter(ids.clone().filter(|&id| alphabet.remember(direction, id) == id))
        };
        // With no guard, what the questions would remember is of no account.
        let (behind, ahead) = match program.guards.is_empty() {
            true => (vec![ClassId::new(0)], vec![ClassId::new(0)]),
            false => (kinds(Direction::Forward), kinds(Direction::Backward)),
        };
        if behind.len() * ahead.len() > MOST_CONTEXTS {
            return None;
        }
        let class = |id: ClassId| {
            let place = |kinds: &[ClassId], direction| {
                kinds.binary_search(&alphabet.remember(direction, id)).unwrap_or(0)
            };
            let takes = |edge: Edge| program.read(program.at(edge.from), alphabet.sample(id));
            Class {
                readers: Edges::of(edges, |edge| takes(edge) == Some(edge.to)),
                as_behind: ahead.len() * place(&behind, Direction::Forward),
                as_ahead: place(&ahead, Direction::Backward),
            }
        };
        let pairs = behind.iter().flat_map(|&left| ahead.iter().map(move |&right| [left, right]));
        let follows =
            |pair: [ClassId; 2]| Follows::new(program, pair.map(|it| alphabet.sample(it)), edges);
        let of_byte = from_fn(|byte| {
            let (byte, encoding) = (byte as u8, alphabet.encoding);
            let is_symbol =
                (byte.is_ascii() || encoding.bytes) && !encoding.is_in_line_ending(byte);
            is_symbol.then(|| alphabet.classes.class_of(byte))
        });
        let (contexts, classes) = (pairs.map(follows).collect(), ids.clone().map(class).collect());
        Some(Self { alphabet, is_anchored, edges: edges.to_vec(), contexts, classes, of_byte })
    }
}

impl<const W: usize> Follows<W> {
    fn new(program: &Program, around: [Symbol; 2], edges: &[Edge]) -> Self {
        let mut stepper = Stepper::default();
        // The edges that leave the closure of `address`, and whether it matches.
        let mut after = |address: Address| {
            let mut closure = Vec::from_iter(stepper.closure(program, [address], Some(around)));
            closure.sort_unstable_by_key(|address| address.0);
            let has = |edge: Edge| closure.binary_search_by_key(&edge.from.0, |it| it.0).is_ok();
            let is_match =
                |&address: &Address| matches!(program.at(address), Instruction::Match(_));
            (Edges::of(edges, has), closure.iter().any(is_match))
        };
        let (first, is_nullable) = after(program.start);
        let [mut last, mut by_next, mut by_itself, mut exceptions] = [Edges::NONE; _];
        let mut others = Vec::new();
        for (edge, Edge { to, .. }) in edges.iter().enumerate() {
            let (mut followers, accepts) = after(*to);
            let is_in = [accepts, followers.remove(edge + 1), followers.remove(edge)];
            let sets = [&mut last, &mut by_next, &mut by_itself, &mut exceptions];
            for (set, is_in) in
                sets.into_iter().zip(is_in.into_iter().chain([!followers.is_empty()]))
            {
                if is_in {
                    set.insert(edge);
                }
            }
            others.push(followers);
        }
        let group = |&followers: &Edges<W>| {
            let mut members = Edges::NONE;
            (0..others.len())
                .filter(|&it| others[it] == followers)
                .for_each(|it| members.insert(it));
            [members, followers]
        };
        let groups = others.iter().map(group).collect();
        Self { first, is_nullable, last, by_next, by_itself, exceptions, groups }
    }

    /// The edges that can follow one of `taken`.
    #[inline(always)]
    fn of(&self, taken: Edges<W>) -> Edges<W> {
        let mut next = taken.and(self.by_next).shifted().or(taken.and(self.by_itself));
        let mut exceptions = taken.and(self.exceptions);
        while let Some(edge) = exceptions.first() {
            let [members, followers] = self.groups[edge];
            (next, exceptions) = (next.or(followers), exceptions.zip(members, |a, b| a & !b));
        }
        next
    }
}

impl<const W: usize> AnyWidth for Tables<W> {
    fn first_end(&self, threads: &[u32], text: &[u8], from: usize) -> Option<FirstEnd> {
        let Alphabet { encoding, classes, .. } = &*self.alphabet;
        let mut taken = match threads {
            [] => Edges::NONE,
            _ => Edges::of(&self.edges, |edge| threads.contains(&edge.to.0)),
        };
        let before = classes.class_of(encoding.symbol_before(text, from).0);
        let mut behind = self.classes[before.index()].as_behind;
        let (mut at, mut last_idle, mut may_begin) = (from, 0, true);
        while at <= text.len() {
            let (class, len) = match text.get(at).and_then(|&byte| self.of_byte[usize::from(byte)])
            {
                Some(class) => (class, 1),
                None => {
                    let (symbol, len) = encoding.symbol_at(text, at);
                    (classes.class_of(symbol), len)
                }
            };
            let class = &self.classes[class.index()];
            let follows = &self.contexts[behind + class.as_ahead];
            last_idle = std::hint::select_unpredictable(taken.is_empty(), at, last_idle);
            if !taken.and(follows.last).is_empty() || follows.is_nullable && may_begin {
                return Some(FirstEnd { end: at, last_idle });
            }
            let first = if may_begin { follows.first } else { Edges::NONE };
            taken = follows.of(taken).or(first).and(class.readers);
            may_begin = !self.is_anchored;
            if !may_begin && taken.is_empty() {
                break;
            }
            (at, behind) = (at + len, class.as_behind);
        }
        None
    }
}
