//! Sets as a few machine words, for an NFA with some hundreds of important states.
//!
//! A bit stands for a state. All the successors of a set are made at once, side by side in one
//! array, and each state has a ready list of the bits that it sets there. Classes that every state
//! treats alike share one place in the array, their *column*: a file that spells out all 256 bytes
//! often has only a few dozen.

use kleene_nfa::{Budget, ClassId, Context, HashIndex, Nfa, Rows, StateId, StateSet, Work, mix};

use super::sets::{Sets, USUAL_STATES, is_important};
use crate::data::Transition;
use crate::error::Error;

type Word = usize;
const BITS: usize = Word::BITS as usize;

/// A set then fills one cache line. Wider ones are mostly zeros, and are better held sparsely.
const MOST_WORDS: usize = 8;
/// Each row goes through the whole array of successors, so that must stay in the nearest cache.
const MOST_SUCCESSOR_WORDS: usize = 1 << 10;
/// Every closure is taken beforehand, so the states that are not important must be few too.
const MOST_STATES: usize = 8 * MOST_WORDS * BITS;
/// The most updates of all states together, which then take some milliseconds to list.
const MOST_UPDATES: usize = 1 << 20;

pub(super) struct Dense<'a, P> {
    nfa: &'a Nfa<P>,
    /// The state of each bit.
    states: Vec<StateId>,
    /// The words in a set.
    width: usize,
    accepting: Vec<Word>,
    /// For each bit, what it adds to `successors`.
    updates: Rows<Update>,
    /// The column of each class.
    columns: Vec<ClassId>,
    /// For the row in hand: the set of each column, and its number.
    successors: Vec<Word>,
    targets: Vec<Option<StateId>>,
    /// The words of each set in turn.
    sets: Vec<Word>,
    index: HashIndex,
}

/// Some bits of one word.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Update {
    word: usize,
    bits: Word,
}

impl<'a, P> Dense<'a, P> {
    /// Whether `nfa` has few enough states.
    pub(super) fn may_suit(nfa: &Nfa<P>) -> bool {
        nfa.state_count() <= MOST_STATES
            && nfa.states().filter(|&state| is_important(nfa, state)).count() <= MOST_WORDS * BITS
    }

    /// `None` if the tables would be too large.
    pub(super) fn new(nfa: &'a Nfa<P>) -> Option<Self> {
        let states = Vec::from_iter(nfa.states().filter(|&state| is_important(nfa, state)));
        let width = states.len().div_ceil(BITS).max(1);
        let closures = closures(nfa, &states, width);
        let by_class = updates_by_class(nfa, &states, &closures)?;
        let (joined, columns) = nfa.classes().merge(|class| &by_class[class.index()]);
        if joined.count() * width > MOST_SUCCESSOR_WORDS {
            return None;
        }
        let mut by_column = vec![&[][..]; joined.count()];
        columns.iter().zip(&by_class).for_each(|(column, all)| by_column[column.index()] = all);
        let updates = by_column.iter().enumerate().flat_map(|(column, updates)| {
            let moved = move |Update { word, bits }| Update { word: column * width + word, bits };
            updates.iter().map(move |&(bit, update)| (bit, moved(update)))
        });

        let mut accepting = vec![0; width];
        for bit in (0..states.len()).filter(|&bit| nfa.is_accepting(states[bit])) {
            accepting[bit / BITS] |= 1 << (bit % BITS);
        }
        let mut dense = Self {
            nfa,
            updates: Rows::group(states.len(), updates),
            states,
            width,
            accepting,
            columns,
            successors: vec![0; joined.count() * width],
            targets: vec![None; joined.count()],
            sets: Vec::with_capacity(USUAL_STATES * width),
            index: HashIndex::with_capacity(USUAL_STATES),
        };
        for update in nfa.starts().iter().flat_map(|start| closures.row(start.index())) {
            dense.successors[update.word] |= update.bits;
        }
        dense.number_successors();
        Some(dense)
    }

    /// Sets `targets` to the numbers of `successors`, and empties those.
    fn number_successors(&mut self) {
        let Self { width, successors, targets, sets, index, .. } = self;

        for (set, target) in successors.chunks_exact(*width).zip(targets) {
            *target = set.iter().any(|&word| word != 0).then(|| {
                let hash = set.iter().fold(0, |hash, &word| mix(hash, word as u64));
                let is_same = |old: usize| sets[old * *width..][..*width].iter().eq(set);
                let count = index.len();
                let number = index.find_or_insert(hash, count, is_same);
                if number == count {
                    sets.extend_from_slice(set);
                }
                StateId::new(number)
            });
        }
        successors.fill(0);
    }
}

/// For each state that starts or that an edge leads to, the bits of its closure.
fn closures<P>(nfa: &Nfa<P>, important: &[StateId], width: usize) -> Rows<Update> {
    let mut bit_of = vec![None; nfa.state_count()];
    let mut is_entered = vec![false; nfa.state_count()];
    nfa.starts().iter().for_each(|start| is_entered[start.index()] = true);
    for (bit, &state) in important.iter().enumerate() {
        bit_of[state.index()] = Some(bit);
        nfa.edges(state).iter().for_each(|edge| is_entered[edge.target().index()] = true);
    }
    let mut closures = Rows::with_capacity(nfa.state_count(), nfa.state_count());
    let (mut closure, mut words) = (StateSet::new(nfa.state_count()), vec![0; width]);
    for state in nfa.states() {
        closure.clear();
        closure.extend(is_entered[state.index()].then_some(state));
        nfa.close(&mut closure, Context::UNKNOWN);
        for bit in closure.as_slice().iter().filter_map(|member| bit_of[member.index()]) {
            words[bit / BITS] |= 1 << (bit % BITS);
        }
        let updates = words.iter_mut().map(std::mem::take).enumerate();
        closures.push(updates.filter(|u| u.1 != 0).map(|(word, bits)| Update { word, bits }));
    }
    closures
}

/// For each class, the bits that read it, each with what it then adds to the successor. `None` if
/// there are too many.
fn updates_by_class<P>(
    nfa: &Nfa<P>,
    important: &[StateId],
    closures: &Rows<Update>,
) -> Option<Vec<Vec<(usize, Update)>>> {
    let (mut by_class, mut count) = (vec![Vec::<(usize, Update)>::new(); nfa.classes().count()], 0);
    for (bit, &state) in important.iter().enumerate() {
        for edge in nfa.edges(state) {
            for class in nfa.label_classes(edge.label()) {
                let updates = &mut by_class[class.index()];
                for &new in closures.row(edge.target().index()) {
                    let mut own = updates.iter_mut().rev().take_while(|(from, _)| *from == bit);
                    if let Some((_, old)) = own.find(|(_, old)| old.word == new.word) {
                        old.bits |= new.bits;
                    } else {
                        updates.push((bit, new));
                        count += 1;
                    }
                }
            }
            if count > MOST_UPDATES {
                return None;
            }
        }
    }
    Some(by_class)
}

impl<P: Clone> Sets<P> for Dense<'_, P> {
    fn count(&self) -> usize {
        self.index.len()
    }

    fn memory_usage(&self) -> usize {
        size_of_val(&self.sets[..]) + self.index.memory_usage()
    }

    fn payload(&self, set: StateId, fold: impl FnMut(P, &P) -> P) -> Option<P> {
        let words = self.sets[set.index() * self.width..].iter().zip(&self.accepting);
        let accepting = ones(words.map(|(word, accepting)| word & accepting));
        let mut payloads = accepting.filter_map(|bit| self.nfa.payload_of(self.states[bit]));
        let first = payloads.next()?.clone();
        Some(payloads.fold(first, fold))
    }

    fn push_row(
        &mut self,
        set: StateId,
        row: &mut Vec<Transition>,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let (successors, mut done) = (&mut self.successors[..], 0);
        ones(self.sets[set.index() * self.width..][..self.width].iter().copied()).for_each(|bit| {
            let updates = self.updates.row(bit);
            updates.iter().for_each(|update| successors[update.word] |= update.bits);
            done += updates.len();
        });
        budget.spend(Work::Compare, done);
        self.number_successors();
        row.reserve(self.columns.len());
        for (class, column) in self.columns.iter().enumerate() {
            if let Some(target) = self.targets[column.index()] {
                row.push(Transition::new(ClassId::new(class), target));
            }
        }
        Ok(())
    }
}

/// The places of the ones in `words`: the members of a set that is held as bits.
#[inline]
fn ones(words: impl Iterator<Item = usize>) -> impl Iterator<Item = usize> {
    words.enumerate().flat_map(|(at, mut word)| {
        std::iter::from_fn(move || {
            let lowest = (word != 0).then(|| word.trailing_zeros() as usize)?;
            word &= word - 1;
            Some(at * usize::BITS as usize + lowest)
        })
    })
}
