//! Running an NFA on a row of bits, 64 edges to an instruction.
//!
//! A bit stands for an edge whose source is active, or for an active state that accepts. Reading a
//! symbol keeps the bits of the edges that have it, and replaces each by the bits that *follow* it:
//! those of its target's closure. In a literal that is the next bit, so one shift moves them all
//! (Baeza-Yates and Gonnet, "A new approach to text searching", 1992).
//!
//! In general each word has a few shifts, for the distances that are commonest in it. An edge that
//! those do not serve has its closure walked, as the [`Simulator`](crate::Simulator) would. So the
//! tables are linear in the automaton, and a step takes between *m*/64 and *m* operations.

use std::borrow::Cow;
use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;

use crate::data::{Context, Nfa};
use crate::error::Error;
use crate::graph::{Rows, StateId, StateSet};
use crate::limits::{Limits, Size};
use crate::run::Automaton;
use crate::symbols::Symbol;
use crate::transform::resolve_guards;

type Word = usize;
const BITS: usize = Word::BITS as usize;

/// More shifts than this in a word would cost more than they save.
const MOST_SHIFTS: usize = 16;
/// An edge with more states and edges in its closure is walked, which keeps the set-up linear.
const LARGEST_CLOSURE: usize = 64;

/// Runs an [`Nfa`] of any size bit-parallel. It beats the [`Simulator`](crate::Simulator) where many
/// states are active at once, and loses where a few of very many are.
///
/// ```
/// use kleene_nfa::{Automaton, BitSimulator};
///
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("[ab]*a[ab]{500}")?)?;
/// assert!(BitSimulator::new(&nfa)?.accepts(['a'; 600]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct BitSimulator<'a, P: Clone = (), F = fn(P, &P) -> P> {
    /// It has no guards.
    nfa: Cow<'a, Nfa<P>>,
    fold: F,
    /// State `i` has the bits from `first_bits[i]` to `first_bits[i + 1]`.
    first_bits: Vec<usize>,
    /// Where each bit's edge leads, or the state that it says accepts.
    targets: Vec<StateId>,
    accepting: FixedBitSet,
    /// For each class, the words that have edges on it, with the bits of those.
    readers: Vec<Vec<(usize, Word)>>,
    /// For each word.
    shifts: Rows<Shift>,
    walked: FixedBitSet,
}

/// Moves the bits in `mask` to the two words from `word` on, `left` places up.
#[derive(Clone, Copy, Debug, Default)]
struct Shift {
    mask: Word,
    word: u32,
    left: u32,
}

/// Where a [`BitSimulator`] stands.
#[derive(Clone, Debug)]
pub struct BitSimulation {
    active: FixedBitSet,
    next: FixedBitSet,
    closure: StateSet,
}

impl<'a> BitSimulator<'a> {
    /// A simulator for an automaton without payloads, within the default limits.
    pub fn new(nfa: &'a Nfa) -> Result<Self, Error> {
        Self::with_fold(nfa, |(), ()| (), &Limits::default())
    }
}

impl<'a, P: Clone, F: Fn(P, &P) -> P> BitSimulator<'a, P, F> {
    /// A simulator that merges the payloads of the active states with `fold`, which should not depend
    /// on their order, nor on one coming twice.
    pub fn with_fold(nfa: &'a Nfa<P>, fold: F, limits: &Limits) -> Result<Self, Error> {
        let nfa = resolve_guards(nfa, limits)?;
        // An empty word at each end takes the halves of shifted words that hold nothing.
        let (mut targets, mut first_bits) = (vec![StateId::default(); BITS], Vec::new());
        let mut readers = vec![Vec::new(); nfa.classes().count()];
        let (mut accepting, mut memory) = (FixedBitSet::new(), 0);
        for state in nfa.states() {
            first_bits.push(targets.len());
            for edge in nfa.edges(state) {
                let (word, bit) = (targets.len() / BITS, 1 << (targets.len() % BITS));
                for class in nfa.label_classes(edge.label) {
                    let words: &mut Vec<(usize, Word)> = &mut readers[class.index()];
                    match words.last_mut().filter(|last| last.0 == word) {
                        Some((_, bits)) => *bits |= bit,
                        None => {
                            words.push((word, bit));
                            memory += size_of::<(usize, Word)>();
                        }
                    }
                }
                targets.push(edge.target);
                // A bit has its target, and about one shift.
                let bits = targets.len() * size_of::<Shift>();
                Size::bytes(memory + bits).check(limits)?;
            }
            if nfa.is_accepting(state) {
                accepting.grow_and_insert(targets.len());
                targets.push(state);
            }
        }
        first_bits.push(targets.len());
        let (shifts, walked) = (Rows::default(), FixedBitSet::with_capacity(targets.len() + BITS));
        let mut it = Self { nfa, fold, first_bits, targets, accepting, readers, shifts, walked };
        it.shifts.push([]);
        (1..it.targets.len().div_ceil(BITS)).for_each(|word| it.choose_shifts(word));
        Ok(it)
    }

    /// Adds the shifts of `word`, and marks the edges that they leave out.
    fn choose_shifts(&mut self, word: usize) {
        // By where a shift takes the word's lowest bit.
        let mut masks = BTreeMap::<usize, Word>::new();
        let mut walked = 0;
        for bit in word * BITS..self.targets.len().min((word + 1) * BITS) {
            match self.small_closure(self.targets[bit]) {
                _ if self.accepting.contains(bit) => {}
                Some(states) => {
                    for next in states.into_iter().flat_map(|state| self.bits_of(state)) {
                        *masks.entry(next - bit % BITS).or_default() |= 1 << (bit % BITS);
                    }
                }
                None => walked |= 1 << (bit % BITS),
            }
        }
        let shift = |(to, mask)| Shift { mask, word: (to / BITS) as u32, left: (to % BITS) as u32 };
        let mut shifts = Vec::from_iter(masks.into_iter().map(shift));
        shifts.sort_by_key(|shift| shift.mask.count_zeros());
        shifts.drain(MOST_SHIFTS.min(shifts.len())..).for_each(|rare| walked |= rare.mask);
        self.walked.as_mut_slice()[word] = walked;
        self.shifts.push(shifts);
    }

    /// The closure of `state`, unless it is larger than [`LARGEST_CLOSURE`].
    fn small_closure(&self, state: StateId) -> Option<Vec<StateId>> {
        let (mut closure, mut done, mut size) = (vec![state], 0, 0);
        while let Some(&state) = closure.get(done) {
            size += self.bits_of(state).len() + self.nfa.epsilons(state).len();
            if size > LARGEST_CLOSURE {
                return None;
            }
            for edge in self.nfa.epsilons(state) {
                closure.extend((!closure.contains(&edge.target)).then_some(edge.target));
            }
            done += 1;
        }
        Some(closure)
    }

    fn bits_of(&self, state: StateId) -> std::ops::Range<usize> {
        self.first_bits[state.index()]..self.first_bits[state.index() + 1]
    }

    /// Sets the bits of the closure of `states`, which it leaves empty.
    fn walk(&self, states: &mut StateSet, bits: &mut FixedBitSet) {
        self.nfa.close(states, Context::UNKNOWN);
        states.as_slice().iter().for_each(|&state| bits.insert_range(self.bits_of(state)));
        states.clear();
    }
}

impl<P: Clone, F: Fn(P, &P) -> P> Automaton for BitSimulator<'_, P, F> {
    type State = BitSimulation;
    type Payload = P;

    fn start(&self) -> BitSimulation {
        let [mut active, next] = [(); 2].map(|()| FixedBitSet::with_capacity(self.walked.len()));
        let mut closure = StateSet::new(self.nfa.state_count());
        closure.extend(self.nfa.starts().iter().copied());
        self.walk(&mut closure, &mut active);
        BitSimulation { active, next, closure }
    }

    fn step(&self, state: &mut BitSimulation, symbol: Symbol) -> bool {
        let BitSimulation { active, next, closure } = state;
        next.clear();
        let (words, mut any_taken) = (next.as_mut_slice(), false);
        for &(word, readers) in &self.readers[self.nfa.classes().class_of(symbol).index()] {
            let taken = active.as_slice()[word] & readers;
            if taken == 0 {
                continue;
            }
            any_taken = true;
            for shift in self.shifts.row(word) {
                let moved = ((taken & shift.mask) as u128) << shift.left;
                words[shift.word as usize] |= moved as Word;
                words[shift.word as usize + 1] |= (moved >> BITS) as Word;
            }
            let mut walked = taken & self.walked.as_slice()[word];
            while walked != 0 {
                closure.insert(self.targets[word * BITS + walked.trailing_zeros() as usize]);
                walked &= walked - 1;
            }
        }
        self.walk(closure, next);
        std::mem::swap(active, next);
        any_taken
    }

    fn payload(&self, state: &mut BitSimulation) -> Option<P> {
        let accepting = state.active.intersection(&self.accepting);
        self.nfa.fold_payloads(accepting.map(|bit| self.targets[bit]), &self.fold)
    }
}
