//! How often the rules of a list spell each run of four letters.
//!
//! What many rules spell, such as the `Mozilla` of user agents, is both common in their texts and
//! poor at telling them apart. The counts are kept by hash, so they can only be too high.

use regex_syntax_mini::Ast;

use super::spell::is_letter;
use crate::vector::CASE_BIT;

/// The letters of a run.
pub(super) const RUN: usize = size_of::<u32>();
/// So few runs share a counter that the rarest of a needle's is still told from the others.
const COUNTERS_A_RUN: usize = 4;
const MOST_COUNTERS: usize = 1 << 20;
/// An odd multiplier with well-mixed bits.
const MIXER: u32 = 0x9E37_79B1;

#[derive(Debug)]
pub(super) struct Census {
    counts: Vec<u16>,
}

/// The last letters read, and how many of them there are in a row.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Run(u32, usize);

impl Run {
    /// Takes a letter, or something else. Returns the run that it ends, if it does.
    #[inline]
    pub(super) fn push(&mut self, letter: Option<u8>) -> Option<u32> {
        *self = match letter {
            Some(byte) => Self(self.0 << u8::BITS | u32::from(byte | CASE_BIT), self.1 + 1),
            None => Self::default(),
        };
        (self.1 >= RUN).then_some(self.0)
    }
}

impl Census {
    pub(super) fn of(patterns: &[Ast]) -> Self {
        let mut runs = Vec::new();
        patterns.iter().for_each(|ast| add_runs(ast, &mut Run::default(), &mut runs));
        let len = (COUNTERS_A_RUN * runs.len()).clamp(1, MOST_COUNTERS);
        let mut census = Self { counts: vec![0; len] };
        for run in runs {
            let index = census.index(run);
            census.counts[index] = census.counts[index].saturating_add(1);
        }
        census
    }

    #[inline]
    fn index(&self, run: u32) -> usize {
        ((u64::from(run.wrapping_mul(MIXER)) * self.counts.len() as u64) >> u32::BITS) as usize
    }

    /// At least 1.
    #[inline]
    pub(super) fn count(&self, run: u32) -> f32 {
        self.counts[self.index(run)].max(1).into()
    }
}

/// Recursion is bounded by [`Ast::MAX_DEPTH`].
fn add_runs(ast: &Ast, run: &mut Run, runs: &mut Vec<u32>) {
    match ast {
        Ast::Literal(text) => runs.extend(text.bytes().filter_map(|byte| run.push(Some(byte)))),
        Ast::Class(class) => {
            let first = class.chars().next().filter(|c| c.is_ascii() && is_letter(class));
            runs.extend(run.push(first.map(|c| c as u8)));
        }
        Ast::Concat(_) | Ast::Group(_) => {
            ast.children().iter().for_each(|part| add_runs(part, run, runs));
        }
        _ => {
            ast.children().iter().for_each(|child| add_runs(child, &mut Run::default(), runs));
            run.push(None);
        }
    }
}
