//! Reading one symbol in two automata whose classes differ.

use kleene_nfa::{ClassId, Classes, Rows, StateId};

use crate::data::Transition;

/// A joint class, and where it takes each of two automata. `None` is the dead state.
pub(crate) type Move = (usize, [Option<StateId>; 2]);

/// The joint classes of two partitions: the pairs of a class of each that share a symbol.
pub(crate) struct Joint {
    pairs: Vec<(ClassId, ClassId)>,
    /// For each class on the left, and then on the right, the joint classes inside it.
    sides: [Rows<usize>; 2],
    /// Where each joint class is among the moves being made, if the move there agrees.
    slots: Vec<usize>,
}

impl Joint {
    /// Joint classes are numbered by their place in `pairs`.
    pub(crate) fn new(pairs: Vec<(ClassId, ClassId)>, [left, right]: [&Classes; 2]) -> Self {
        let sides = [
            Rows::group(left.count(), pairs.iter().map(|pair| pair.0.index()).zip(0..)),
            Rows::group(right.count(), pairs.iter().map(|pair| pair.1.index()).zip(0..)),
        ];
        Self { slots: vec![0; pairs.len()], pairs, sides }
    }

    /// The joint classes that make up a class on the left, in order.
    #[inline]
    pub(crate) fn inside_left(&self, class: ClassId) -> &[usize] {
        self.sides[0].row(class.index())
    }

    /// The class on the right that holds `joint`.
    #[inline]
    pub(crate) fn right_class(&self, joint: usize) -> ClassId {
        self.pairs[joint].1
    }

    /// Sets `moves` to the joint classes that either row reads, in order. The time follows the
    /// transitions that exist, and not the number of classes.
    #[inline]
    pub(crate) fn zip(&mut self, [left, right]: [&[Transition]; 2], moves: &mut Vec<Move>) {
        moves.clear();
        for transition in left {
            for &joint in self.sides[0].row(transition.class().index()) {
                self.slots[joint] = moves.len();
                moves.push((joint, [Some(transition.target()), None]));
            }
        }
        for transition in right {
            for &joint in self.sides[1].row(transition.class().index()) {
                match moves.get_mut(self.slots[joint]).filter(|found| found.0 == joint) {
                    Some((_, targets)) => targets[1] = Some(transition.target()),
                    None => moves.push((joint, [None, Some(transition.target())])),
                }
            }
        }
        moves.sort_unstable_by_key(|&(joint, _)| joint);
    }
}
