//! The NFA as a few machine words, for patterns whose DFA has too many states.
//!
//! A bit stands for an edge that has just been taken. To read a symbol, replace each by the edges
//! that can *follow* it, and keep those that have the symbol. Most edges are followed by the next one
//! or by themselves, which is a shift and a mask for them all. The others are *exceptions*, grouped by
//! what follows them. This is the LimEx model of Hyperscan (Wang and others, NSDI 2019). A symbol
//! takes time linear in the words and in the groups that are active, whatever the DFA's size.
//!
//! It knows no order of preference, so it only finds where the first match ends. `kleene-nfa` has a
//! simulator of the same family for whole strings and any size; this one keeps guards, as a search
//! must, and has a fixed width so that its state stays in registers.

use std::array::from_fn;
use std::fmt::Debug;

use kleene_nfa::{ClassId, Context, Nfa, Side, StateId, StateSet};

use crate::PatternId;
use crate::lazy_dfa::Program;
use crate::vector::WORD;

/// What follows an edge depends on the guards that are open, so there is a table for each kind of
/// symbol behind and each kind ahead. With more pairs than this, they cost too much to make.
const MOST_CONTEXTS: usize = 64;

/// Where the first match ends.
#[derive(Clone, Copy, Debug)]
pub(super) struct FirstEnd {
    pub(super) end: usize,
    /// The last position before it with no thread alive, or 0 if there was none.
    pub(super) last_idle: usize,
}

/// An NFA of any of the widths.
#[derive(Debug)]
pub(super) struct BitParallel(Box<dyn AnyWidth>);

trait AnyWidth: Debug + Send + Sync {
    fn first_end(&self, _: &Program, _: &[StateId], text: &[u8], from: usize) -> Option<FirstEnd>;
}

impl BitParallel {
    /// `None` if the NFA is too large.
    pub(super) fn new(program: &Program) -> Option<Self> {
        Some(Self(match program.nfa.edge_count().div_ceil(WORD) {
            0..=1 => Box::new(Tables::<1>::new(program)?),
            2 => Box::new(Tables::<2>::new(program)?),
            3..=4 => Box::new(Tables::<4>::new(program)?),
            5..=8 => Box::new(Tables::<8>::new(program)?),
            _ => return None,
        }))
    }

    /// The first end of a match that begins at `from` or later, or goes on from one of `threads`.
    pub(super) fn first_end(
        &self,
        program: &Program,
        threads: &[StateId],
        text: &[u8],
        from: usize,
    ) -> Option<FirstEnd> {
        self.0.first_end(program, threads, text, from)
    }
}

/// A set of edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Edges<const W: usize>([u64; W]);

impl<const W: usize> Edges<W> {
    const NONE: Self = Self([0; W]);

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
    contexts: Vec<Follows<W>>,
    classes: Vec<Class<W>>,
    /// The class of each byte that is a symbol by itself whatever stands around it.
    of_byte: [Option<ClassId>; 256],
    /// The edges that lead to each state.
    entering: Vec<Edges<W>>,
}

impl<const W: usize> Tables<W> {
    fn new(program: &Program) -> Option<Self> {
        let Program { nfa, encoding, .. } = program;
        let [behind, ahead] = [Side::Behind, Side::Ahead].map(|it| nfa.guard_representatives(it));
        let kinds =
            |of: &[ClassId]| Vec::from_iter(nfa.classes().ids().filter(|c| of[c.index()] == *c));
        let (kinds_behind, kinds_ahead) = (kinds(&behind), kinds(&ahead));
        if kinds_behind.len() * kinds_ahead.len() > MOST_CONTEXTS {
            return None;
        }
        let class = |id: ClassId| Class {
            readers: Edges::NONE,
            as_behind: kinds_ahead.len()
                * kinds_behind.partition_point(|&k| k < behind[id.index()]),
            as_ahead: kinds_ahead.partition_point(|&kind| kind < ahead[id.index()]),
        };
        let mut classes = Vec::from_iter(nfa.classes().ids().map(class));
        let mut own_edges = vec![Edges::NONE; nfa.state_count()];
        let (mut entering, mut targets) = (own_edges.clone(), Vec::new());
        for state in nfa.states() {
            for edge in nfa.edges(state) {
                own_edges[state.index()].insert(targets.len());
                for class in nfa.label_classes(edge.label()) {
                    classes[class.index()].readers.insert(targets.len());
                }
                entering[edge.target().index()].insert(targets.len());
                targets.push(edge.target());
            }
        }
        let pairs = kinds_behind.iter().flat_map(|&b| kinds_ahead.iter().map(move |&a| (b, a)));
        let follows = |(b, a)| Follows::new(nfa, Context::between(b, a), &own_edges, &targets);
        let of_byte = from_fn(|byte| {
            let byte = byte as u8;
            let is_symbol =
                (byte.is_ascii() || encoding.bytes) && !encoding.is_in_line_ending(byte);
            is_symbol.then(|| nfa.classes().class_of(byte))
        });
        Some(Self { contexts: pairs.map(follows).collect(), classes, of_byte, entering })
    }
}

impl<const W: usize> Follows<W> {
    fn new(nfa: &Nfa<PatternId>, context: Context, own: &[Edges<W>], targets: &[StateId]) -> Self {
        let mut closure = StateSet::new(nfa.state_count());
        // The edges that leave the closure of `states`, and whether it accepts.
        let mut after = |states: &[StateId]| {
            closure.clear();
            closure.extend(states.iter().copied());
            nfa.close(&mut closure, context);
            let states = closure.as_slice().iter();
            let edges = states.clone().fold(Edges::NONE, |all, state| all.or(own[state.index()]));
            (edges, states.copied().any(|state| nfa.is_accepting(state)))
        };
        let (first, is_nullable) = after(nfa.starts());
        let [mut last, mut by_next, mut by_itself, mut exceptions] = [Edges::NONE; _];
        let mut others = Vec::new();
        for (edge, &target) in targets.iter().enumerate() {
            let (mut followers, accepts) = after(&[target]);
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
    fn first_end(
        &self,
        program: &Program,
        threads: &[StateId],
        text: &[u8],
        from: usize,
    ) -> Option<FirstEnd> {
        let entering = threads.iter().map(|state| self.entering[state.index()]);
        let mut taken = entering.fold(Edges::NONE, Edges::or);
        let mut behind = self.classes[program.behind(text, from).index()].as_behind;
        let (mut at, mut last_idle, mut may_begin) = (from, 0, true);
        while at <= text.len() {
            let (class, len) = match text.get(at).and_then(|&byte| self.of_byte[usize::from(byte)])
            {
                Some(class) => (class, 1),
                None => {
                    let (symbol, len) = program.encoding.symbol_at(text, at);
                    (program.nfa.classes().class_of(symbol), len)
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
            may_begin = !program.is_anchored;
            if !may_begin && taken.is_empty() {
                break;
            }
            (at, behind) = (at + len, class.as_behind);
        }
        None
    }
}
