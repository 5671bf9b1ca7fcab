//! Every feature crossed with every other, and with each shortcut forced on and off.
//!
//! | File | Against |
//! |---|---|
//! | [`definition`] | the definition of a match, on short texts |
//! | [`shortcuts`] | the [`plain`] simulation, on texts long enough to reach each shortcut |
//! | [`lists`] | the rules one by one |
//! | [`effort`] | what a search may cost |

mod definition;
mod effort;
mod lists;
mod plain;
mod random;
mod shortcuts;

use crate::Builder;
use crate::tuning::{Shortcut, Use};
use crate::vector::Vector;

/// Set `KLEENE_ROUNDS` for a longer run.
fn rounds() -> u64 {
    std::env::var("KLEENE_ROUNDS").ok().and_then(|n| n.parse().ok()).unwrap_or(80)
}

/// One way to search. The shortcuts that it does not name are taken where they pay.
#[derive(Clone, Copy, Debug)]
struct Variant {
    never: &'static [Shortcut],
    always: &'static [Shortcut],
    is_portable: bool,
    cache_capacity: usize,
}

impl Variant {
    const USUAL: Self =
        Self { never: &[], always: &[], is_portable: false, cache_capacity: 1 << 20 };
    /// It keeps the marks, without which nested look-around takes cubic time.
    const PLAIN: Self = {
        use Shortcut::*;
        let never = &[
            Short,
            Prefilter,
            Lanes,
            Loops,
            Runs,
            Starts,
            BitParallel,
            WordList,
            Failures,
            Split,
            TaggedDfa,
        ];
        Self { never, ..Self::USUAL }
    };

    const fn only(always: &'static [Shortcut]) -> Self {
        Self { always, ..Self::PLAIN }
    }

    const fn with(always: &'static [Shortcut]) -> Self {
        Self { always, ..Self::USUAL }
    }

    const fn portable(self) -> Self {
        Self { is_portable: true, ..self }
    }

    const fn cache(self, cache_capacity: usize) -> Self {
        Self { cache_capacity, ..self }
    }

    fn of<T: Clone>(self, builder: &Builder<T>) -> Builder<T> {
        let mut builder = builder.clone().cache_capacity(self.cache_capacity);
        let shortcuts = &mut builder.options.shortcuts;
        self.never.iter().for_each(|&it| shortcuts.set(it, Use::Never));
        self.always.iter().for_each(|&it| shortcuts.set(it, Use::Always));
        if self.is_portable {
            shortcuts.vector = Vector::Portable;
        }
        builder
    }
}

const VARIANTS: [Variant; 11] = {
    use Shortcut::*;
    [
        Variant::PLAIN,
        Variant::only(&[Prefilter, TaggedDfa]),
        Variant::with(&[Prefilter, Marks]).portable(),
        Variant::only(&[Lanes, Loops, TaggedDfa]),
        Variant::only(&[Lanes, Marks]).portable().cache(8000),
        Variant::USUAL,
        Variant::with(&[Lanes]).cache(4000),
        Variant::with(&[Prefilter, Lanes, Failures]).cache(0),
        Variant::only(&[Failures, Loops]),
        Variant::only(&[BitParallel]),
        Variant::only(&[Starts]),
    ]
};

#[track_caller]
fn assert_same<T: PartialEq + std::fmt::Debug>(
    found: &[T],
    expected: &[T],
    case: impl std::fmt::Debug,
) {
    let at = found.iter().zip(expected).take_while(|(a, b)| a == b).count();
    assert_eq!(found.get(at), expected.get(at), "result {at} of {case:?}");
}
