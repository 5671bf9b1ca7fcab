//! Whether a list is worth splitting, as far as its rules alone can tell.

use regex_syntax_mini::Ast;

use super::tree::is_words;
use crate::literals::{ByteSet, Lead, is_letter};
use crate::tuning::rules::{
    MOST_HARMLESS_ROUNDS, MOST_NEEDLES_OF_A_SMALL_DFA, MOST_PREFILTERED_NEEDLES,
    MOST_SHARED_TANGLE, MOST_TANGLE_BESIDE_RESTLESS, ROUNDS_OF_A_LOOP,
};

/// What splitting would be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outlook {
    Harmful,
    /// Faster on a long text with few hits, though the one DFA would do.
    Useful,
    Needed,
}

/// What has been seen of a list's rules.
#[derive(Debug)]
pub(super) struct Survey {
    tangle: usize,
    all_begin_with_needles: bool,
    all_are_literals: bool,
}

impl Survey {
    pub(super) fn new() -> Self {
        Self { tangle: 0, all_begin_with_needles: true, all_are_literals: true }
    }

    pub(super) fn add(&mut self, parts: &[&Ast], begins_with_needle: bool) {
        self.tangle = self.tangle.saturating_add(tangle_of(parts));
        self.all_begin_with_needles &= begins_with_needle;
        self.all_are_literals &=
            parts.iter().all(|it| matches!(it, Ast::Literal(_) | Ast::Assertion(_)));
    }

    /// For `patterns` that have so many needles, and groups of restless rules.
    pub(super) fn verdict(&self, patterns: &[Ast], needles: usize, groups: usize) -> Outlook {
        let (most_tangle, most_needles) = match groups {
            0 => (MOST_SHARED_TANGLE, MOST_PREFILTERED_NEEDLES),
            _ => (MOST_TANGLE_BESIDE_RESTLESS, MOST_NEEDLES_OF_A_SMALL_DFA),
        };
        let is_many = needles > most_needles;
        // Rules that begin with their needles are seldom alive together, so a few have no large product.
        let has_large_product =
            self.tangle > most_tangle && (is_many || !self.all_begin_with_needles);
        let is_trie =
            self.all_are_literals && (patterns.len() == 1 || patterns.iter().all(is_words));
        if needles == 0 && groups <= 1 {
            Outlook::Harmful
        } else if has_large_product || needles > MOST_NEEDLES_OF_A_SMALL_DFA && !is_trie {
            Outlook::Needed
        } else if is_many {
            Outlook::Useful
        } else {
            Outlook::Harmful
        }
    }
}

/// Whether a new thread can enter some repeat of `parts` at some positions and not at others, while
/// old ones are in it. That is what multiplies states: `[a-f].{20}` does it, and `\b[a-f]{20}` does not.
pub(super) fn can_overlap_itself(parts: &[&Ast], bytes: bool) -> bool {
    let mut before = ByteSet::default();
    parts.iter().filter(|part| !matches!(part, Ast::Assertion(_))).any(|part| {
        let own = Lead::of(part, bytes).bytes;
        let before = std::mem::replace(&mut before, own);
        let has = |is_shared| {
            own.iter().any(|byte| byte.is_ascii() && before.contains(byte) == is_shared)
        };
        tangle(part) > 0 && has(true) && has(false)
    })
}

pub(super) fn tangle_of(parts: &[&Ast]) -> usize {
    parts.iter().map(|part| tangle(part)).fold(0, usize::saturating_add)
}

/// The *tangle* of `ast`: how many states it has in which a thread can linger on all kinds of text.
/// Each can be live beside any of another rule's, so they are what makes a product of rules large.
/// Recursion is bounded by [`Ast::MAX_DEPTH`].
fn tangle(ast: &Ast) -> usize {
    match ast {
        Ast::Repeat(repeat) => {
            let is_wide = |it: &Ast| matches!(it, Ast::Class(class) if !is_letter(class));
            let rounds =
                repeat.max().map_or(repeat.min() as usize + ROUNDS_OF_A_LOOP, |max| max as usize);
            let counts = repeat.max().is_none() || rounds > MOST_HARMLESS_ROUNDS;
            let own = counts && repeat.ast().nodes().any(is_wide);
            tangle(repeat.ast()).max(own.into()).saturating_mul(rounds)
        }
        _ => ast.children().iter().map(tangle).fold(0, usize::saturating_add),
    }
}
