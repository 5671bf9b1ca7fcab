//! The states of a [`Machine`] as the branches that generated code takes, in an order for writing.
//!
//! Rust has no `goto`, but a `break` can leave any enclosing block. In reverse postorder, every edge
//! that closes no cycle goes forwards, so it can be such a `break`.

use indexmap::IndexMap;

use crate::lexer::runtime::item::{NO_RULE, RuleId};
use crate::lexer::runtime::lanes::FIRST_CLASS_CODE;
use crate::lexer::runtime::machine::{Class, Machine, State};
use crate::lexer::runtime::text::EDGE;

/// A state that would be nested deeper than this is written apart, to spare the compiler's stack.
const MOST_DEPTH: usize = 12;
/// A loop is passed a word at a time if its bytes, or the others, are at most this many ranges. That
/// takes in names, and more would cost as much as reading each byte.
const MOST_RANGES: usize = 4;

/// What a state does on some classes.
#[derive(Debug)]
pub(super) struct Arm {
    pub(super) classes: Vec<Class>,
    /// Their symbols that are one byte long.
    pub(super) bytes: Vec<u8>,
    /// Those of the classes that have longer symbols, or invalid bytes.
    pub(super) wide_classes: Vec<Class>,
    /// The rule whose token could end before such a symbol.
    pub(super) accepted: RuleId,
    pub(super) next: Option<State>,
}

/// The ASCII bytes on which a state loops: those inside the ranges, or else those outside.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(super) struct Loop {
    pub(super) is_inside: bool,
    pub(super) ranges: Vec<(u8, u8)>,
}

#[derive(Debug)]
pub(super) struct States {
    /// For each state. The last is for the end of the text, and for any class that no other has.
    pub(super) arms: Vec<Vec<Arm>>,
    /// The states that are written once for several arms to jump to, in reverse postorder. Any
    /// other is written inside the arms that lead to it.
    pub(super) shared: Vec<State>,
}

impl States {
    pub(super) fn new(machine: &Machine) -> Self {
        let count = machine.rows.len() - 1;
        let mut is_wide = vec![false; machine.lookaheads.len()];
        let first = machine.ranges.partition_point(|range| range.0 <= FIRST_CLASS_CODE.into()) - 1;
        machine.ranges[first..]
            .iter()
            .for_each(|range| is_wide[range.1 as usize] = !machine.is_bytes);
        let mut bytes_of = vec![Vec::new(); machine.lookaheads.len()];
        for byte in (0..=u8::MAX).filter(|byte| byte.is_ascii() || machine.is_bytes) {
            bytes_of[machine.class_of(byte.into()) as usize].push(byte);
        }
        let arms = (0..count as State).map(|state| arms_of(machine, state, &is_wide, &bytes_of));
        let arms = Vec::from_iter(arms);

        let (mut order, mut is_seen) = (Vec::new(), vec![false; count]);
        let mut entries = vec![0; count];
        for &start in &machine.starts {
            postorder(&arms, start, &mut is_seen, &mut order);
            // A start tests for a space before its other arms, which is one more way in.
            if let Some(gap) = machine.next(start, machine.class_of(b' '.into())) {
                entries[gap as usize] += 1;
            }
        }
        for (state, arms) in (0..).zip(&arms) {
            for next in arms.iter().filter_map(|arm| arm.next).filter(|&next| next != state) {
                entries[next as usize] += 1;
            }
        }
        let (mut shared, mut depths) = (Vec::new(), vec![0; count]);
        for state in order.into_iter().rev() {
            let (at, mut depth) = (state as usize, depths[state as usize]);
            // A state with one arm reads nothing, and is one line wherever it stands.
            let is_large = arms[at].len() > 1 && (entries[at] > 1 || depth > MOST_DEPTH);
            if is_large || machine.starts.contains(&state) {
                shared.push(state);
                depth = 0;
            }
            arms[at]
                .iter()
                .filter_map(|arm| arm.next)
                .for_each(|next| depths[next as usize] = depth + 1);
        }
        Self { arms, shared }
    }

    pub(super) fn successors(&self, state: State) -> impl Iterator<Item = State> {
        self.arms[state as usize].iter().filter_map(|arm| arm.next)
    }

    /// A bit for each byte from `0xC0` on that begins a character which `state` can read.
    pub(super) fn first_bytes(&self, machine: &Machine, state: State) -> u64 {
        let reads_wide = |arm: &Arm| arm.next.is_some() && !arm.wide_classes.is_empty();
        if !self.arms[state as usize].iter().any(reads_wide) {
            return 0;
        }
        let bit = |byte: u8| u64::from(machine.reads_first_byte(state, byte)) << (byte - 0xC0);
        (0xC0..=u8::MAX).map(bit).sum()
    }

    /// Whether a token can end in `state` whatever follows.
    pub(super) fn always_accepts(&self, state: State) -> bool {
        self.arms[state as usize].iter().all(|arm| arm.accepted != NO_RULE)
    }

    /// The loop of `arm`, if it is one that can be passed a word at a time.
    pub(super) fn loop_of(&self, state: State, arm: &Arm) -> Option<Loop> {
        // What is passed leaves no match behind, so the state must not need one.
        if arm.next != Some(state) || (arm.accepted != NO_RULE && !self.always_accepts(state)) {
            return None;
        }
        let ranges_where = |is_inside: bool| {
            let is_wanted = |byte: &u8| byte.is_ascii() && arm.bytes.contains(byte) == is_inside;
            let bytes = Vec::from_iter((0..=u8::MAX).filter(is_wanted));
            let runs = bytes.chunk_by(|a, b| a + 1 == *b);
            Loop { is_inside, ranges: runs.map(|run| (run[0], run[run.len() - 1])).collect() }
        };
        let fewest = [true, false].map(ranges_where).into_iter().min_by_key(|it| it.ranges.len());
        let has_ascii = arm.bytes.iter().any(u8::is_ascii);
        fewest.filter(|it| has_ascii && it.ranges.len() <= MOST_RANGES)
    }
}

fn arms_of(machine: &Machine, state: State, is_wide: &[bool], bytes_of: &[Vec<u8>]) -> Vec<Arm> {
    let at_end = (machine.accepted(state, machine.class_of(EDGE)), None);
    let mut arms = IndexMap::<_, Vec<Class>>::new();
    for class in 0..machine.lookaheads.len() as Class {
        let key = (machine.accepted(state, class), machine.next(state, class));
        arms.entry(key).or_default().push(class);
    }
    let rest = (at_end, arms.shift_remove(&at_end).unwrap_or_default());
    let arm = |((accepted, next), classes): (_, Vec<Class>)| {
        let bytes = classes.iter().flat_map(|&class| &bytes_of[class as usize]).copied().collect();
        let wide_classes =
            classes.iter().copied().filter(|&class| is_wide[class as usize]).collect();
        Arm { bytes, wide_classes, classes, accepted, next }
    };
    let can_occur = |arm: &Arm| !arm.bytes.is_empty() || !arm.wide_classes.is_empty();
    arms.into_iter().map(arm).filter(can_occur).chain([arm(rest)]).collect()
}

/// The depth of the recursion is bounded by the states that code may have.
fn postorder(arms: &[Vec<Arm>], state: State, is_seen: &mut [bool], order: &mut Vec<State>) {
    if !std::mem::replace(&mut is_seen[state as usize], true) {
        for next in arms[state as usize].iter().filter_map(|arm| arm.next) {
            postorder(arms, next, is_seen, order);
        }
        order.push(state);
    }
}
