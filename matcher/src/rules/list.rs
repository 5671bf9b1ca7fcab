//! Choosing, for each search, between the one engine and the [split](super::split) list.
//!
//! A list begins with the one engine, which is ready at once. It is taken apart only when it has been
//! given enough text to pay for that, and only if that seems better or the engine has failed.

use std::sync::OnceLock;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use super::split::Split;
use super::tree::{count_rules, is_words};
use crate::plan::Engine;
use crate::tuning::Shortcut;
use crate::tuning::rules::{
    FEWEST_RULES, MOST_SHORT_WORDS, MOST_WORDS, SHORTEST_LONG_WORD, WARM_UP_BYTES,
    WARM_UP_BYTES_A_WORD, WARM_UP_BYTES_FOR_ONE_RULE,
};

/// The other way to search with an engine's patterns, if they are many. Each method must be given
/// that engine.
#[derive(Debug)]
pub(crate) struct List {
    /// How much more the one engine is to search.
    cold_bytes_left: AtomicUsize,
    /// `None` if the one engine seems better.
    split: OnceLock<Option<Box<Split>>>,
    /// For when that engine, or the split's first group, has [failed](Engine::has_failed) after all.
    last_resort: OnceLock<Option<Box<Split>>>,
}

impl List {
    /// `None` if the patterns are never split.
    pub(crate) fn of(whole: &Engine) -> Option<Box<Self>> {
        let (plan, shortcuts) = (&whole.plan, &whole.options.shortcuts);
        let count: usize = whole.patterns.iter().map(count_rules).sum();
        let is_forced = shortcuts.forces(Shortcut::Split);
        let fewest = if is_forced { 1 } else { FEWEST_RULES };
        if count < fewest || whole.options.is_anchored || !shortcuts.allows(Shortcut::Split) {
            return None;
        }
        let words = if whole.patterns.iter().all(is_words) { count } else { 0 };
        let has_short_words = plan.lengths.least < SHORTEST_LONG_WORD;
        let most_words = if has_short_words { MOST_SHORT_WORDS } else { MOST_WORDS };
        if words > most_words && !is_forced {
            return None;
        }
        let warm_up =
            WARM_UP_BYTES + WARM_UP_BYTES_FOR_ONE_RULE / count + WARM_UP_BYTES_A_WORD * words;
        // The one DFA reads only as far into a text as these rules go, and is seldom large.
        let is_anchored = plan.is_anchored || plan.ends_with_text;
        Some(Box::new(Self {
            cold_bytes_left: AtomicUsize::new(if is_forced { 0 } else { warm_up }),
            split: if is_anchored && !is_forced { None.into() } else { OnceLock::new() },
            last_resort: OnceLock::new(),
        }))
    }

    /// The split list, if it is what should search `bytes` more.
    #[inline]
    pub(crate) fn split_for(&self, whole: &Engine, bytes: usize) -> Option<&Split> {
        match self.split.get() {
            Some(Some(split)) if split.has_failed() => self.last_resort(whole),
            Some(Some(split)) => split.suits(whole, bytes).then_some(split),
            Some(None) if whole.has_failed() => self.last_resort(whole),
            Some(None) => None,
            None => self.warm_up(whole, bytes),
        }
    }

    #[cold]
    fn warm_up(&self, whole: &Engine, bytes: usize) -> Option<&Split> {
        // Two threads may count the same bytes off, which only delays the split a little.
        let left = self.cold_bytes_left.load(Relaxed).saturating_sub(bytes);
        self.cold_bytes_left.store(left, Relaxed);
        let make =
            || Split::new(whole, whole.options.shortcuts.forces(Shortcut::Split)).map(Box::new);
        (left == 0).then(|| self.split.get_or_init(make))?.as_deref()
    }

    fn last_resort(&self, whole: &Engine) -> Option<&Split> {
        self.last_resort.get_or_init(|| Split::new(whole, true).map(Box::new)).as_deref()
    }
}
