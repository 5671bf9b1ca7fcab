//! Choosing which grams of a text to test.
//!
//! Long needles allow wide grams, which pass less often, and a stride, which tests fewer. The few
//! *misfits* that do not allow what suits the others get a second sieve, if that is still cheaper.

use super::needles::RuleId;
use super::placing::{FINEST, Judge, Place};
use super::sets::Needle;
use crate::tuning::grams::{JUDGED_MISFITS, JUDGED_NEEDLES, LOAD_COST, TEST_COST};
use crate::vector::Sampling;

/// The widths and strides that are considered.
const SHAPES: [(usize, usize); 8] =
    [(4, 1), (4, 2), (4, 4), (6, 2), (6, 4), (8, 1), (8, 2), (8, 4)];

/// A needle, by its index, and where its grams are.
#[derive(Clone, Copy, Debug)]
pub(super) struct Placed {
    pub(super) index: usize,
    pub(super) place: Place,
}

#[derive(Debug)]
pub(super) struct Layout {
    sampling: Sampling,
    fitting: Vec<Placed>,
    /// For a sieve with the [`FINEST`] sampling.
    misfits: Vec<Placed>,
}

/// Those that are considered.
pub(super) fn samplings() -> impl Iterator<Item = Sampling> {
    let both = |(width, stride)| [true, false].map(|folds| Sampling { width, stride, folds });
    SHAPES.into_iter().flat_map(both)
}

impl Layout {
    pub(super) fn best(needles: &[(Needle, RuleId)], judge: Judge<'_>) -> Self {
        let step = needles.len().div_ceil(JUDGED_NEEDLES).max(1);
        let mut judged =
            Vec::from_iter((0..needles.len()).step_by(step).map(|it| (it, step as f32)));
        let best_for = |judged: &[(usize, f32)]| {
            let costs =
                samplings().map(|it| (Self::new(it, needles, judged.iter().copied(), judge), it));
            let costs = costs.map(|(layout, sampling)| (layout.cost(), sampling));
            costs.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(FINEST, |(_, sampling)| sampling)
        };
        let first = Self::of_all(best_for(&judged), needles, judge);
        if first.misfits.is_empty() || step == 1 {
            return first;
        }
        judged.extend(first.misfits.iter().take(JUDGED_MISFITS).map(|it| (it.index, 1.0)));
        let second = best_for(&judged);
        let second = (second != first.sampling).then(|| Self::of_all(second, needles, judge));
        second.filter(|second| second.cost() < first.cost()).unwrap_or(first)
    }

    pub(super) fn of_all(
        sampling: Sampling,
        needles: &[(Needle, RuleId)],
        judge: Judge<'_>,
    ) -> Self {
        Self::new(sampling, needles, (0..needles.len()).map(|index| (index, 1.0)), judge)
    }

    /// The layout of some of the needles, each with how many it stands for.
    fn new(
        sampling: Sampling,
        needles: &[(Needle, RuleId)],
        chosen: impl Iterator<Item = (usize, f32)>,
        judge: Judge<'_>,
    ) -> Self {
        let mut layout = Self { sampling, fitting: Vec::new(), misfits: Vec::new() };
        for (index, weight) in chosen {
            let needle = &needles[index].0;
            let (list, place) = match judge.place(needle, sampling) {
                Some(place) => (&mut layout.fitting, Some(place)),
                None => (&mut layout.misfits, judge.place(needle, FINEST)),
            };
            let place = place.expect("a needle is chosen for fitting the finest sampling");
            list.push(Placed { index, place: Place { cost: weight * place.cost, ..place } });
        }
        layout
    }

    pub(super) fn sieves(&self) -> impl Iterator<Item = (Sampling, &[Placed])> {
        let both = [(self.sampling, &*self.fitting), (FINEST, &*self.misfits)];
        both.into_iter().filter(|(_, placed)| !placed.is_empty())
    }

    /// The expected time for each byte of text, in nanoseconds.
    pub(super) fn cost(&self) -> f32 {
        let of_sieve = |(sampling, placed): (Sampling, &[Placed])| {
            let stride = sampling.stride as f32;
            LOAD_COST / stride.max(2.0)
                + TEST_COST / stride
                + placed.iter().map(|it| it.place.cost).sum::<f32>()
        };
        self.sieves().map(of_sieve).sum()
    }
}
