//! How often the rules of a list spell each run of letters.
//!
//! What many rules spell, such as the `Mozilla` of user agents, is both common in their texts and
//! poor at telling them apart. The counts are kept by hash, so they can only be too high.

use regex_syntax_mini::Ast;

use crate::literals::is_letter;
use crate::tuning::grams::{COUNTERS_A_RUN, MOST_COUNTERS};
use crate::vector::CASE_BIT;

/// The letters of a short run, which are counted to judge a gram.
pub(super) const RUN: usize = size_of::<u32>();
/// Those of a long one. These, and words that are too short for a run, are counted to judge a needle.
const LONG_RUN: usize = size_of::<u64>();
/// An odd multiplier with well-mixed bits.
const MIXER: u64 = 0x9E37_79B9_7F4A_7C15;

#[derive(Debug)]
pub(super) struct Census {
    counts: Vec<u16>,
}

/// The last letters read, and how many of them there are in a row.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Run(u64, usize);

impl Run {
    /// Takes a letter, or something else. Returns the short run that this ends, and the long run or
    /// the word.
    #[inline]
    pub(super) fn push(&mut self, letter: Option<u8>) -> [Option<u64>; 2] {
        let Self(letters, len) = std::mem::take(self);
        let Some(byte) = letter else { return [None, (2..RUN).contains(&len).then_some(letters)] };
        let (letters, len) = (letters << u8::BITS | u64::from(byte | CASE_BIT), len + 1);
        *self = Self(letters, len);
        [(len >= RUN).then_some(u64::from(letters as u32)), (len >= LONG_RUN).then_some(letters)]
    }
}

impl Census {
    pub(super) fn of(patterns: &[Ast]) -> Self {
        let mut runs = Vec::new();
        patterns.iter().for_each(|ast| add_all_runs(ast, &mut runs));
        let len = (COUNTERS_A_RUN * runs.len()).clamp(1, MOST_COUNTERS);
        let mut census = Self { counts: vec![0; len] };
        for run in runs {
            let index = census.index(run);
            census.counts[index] = census.counts[index].saturating_add(1);
        }
        census
    }

    #[inline]
    fn index(&self, run: u64) -> usize {
        (((run.wrapping_mul(MIXER) >> u32::BITS) * self.counts.len() as u64) >> u32::BITS) as usize
    }

    /// At least 1.
    #[inline]
    pub(super) fn count(&self, run: u64) -> f32 {
        self.counts[self.index(run)].max(1).into()
    }
}

/// Recursion is bounded by [`Ast::MAX_DEPTH`].
fn add_all_runs(ast: &Ast, runs: &mut Vec<u64>) {
    let mut run = Run::default();
    add_runs(ast, &mut run, runs);
    add_letter(None, &mut run, runs);
}

fn add_runs(ast: &Ast, run: &mut Run, runs: &mut Vec<u64>) {
    match ast {
        Ast::Assertion(_) | Ast::LookAround(_) => {}
        Ast::Literal(text) => text.bytes().for_each(|byte| add_letter(Some(byte), run, runs)),
        Ast::Class(class) => {
            let first = class.chars().next().filter(|c| c.is_ascii() && is_letter(class));
            add_letter(first.map(|c| c as u8), run, runs);
        }
        Ast::Concat(_) | Ast::Group(_) => {
            ast.children().iter().for_each(|part| add_runs(part, run, runs));
        }
        _ => {
            ast.children().iter().for_each(|child| add_all_runs(child, runs));
            add_letter(None, run, runs);
        }
    }
}

#[inline]
fn add_letter(letter: Option<u8>, run: &mut Run, runs: &mut Vec<u64>) {
    for ended in run.push(letter) {
        runs.extend(ended);
    }
}
