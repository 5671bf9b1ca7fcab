//! Where a lexer stands in a text, and which way it goes on.
//!
//! It walks the [`Chain`] a block at a time, and in lanes once the text has proved long. Where the
//! walk gets stuck, the block's marks mostly tell where the token ended, and the walk starts again
//! from there. Otherwise [`Munch`] takes over, until it is within a block of that spot. So the walk
//! goes back by at most a block for each token, and the whole stays linear.

use core::ops::Range;

use super::block::{BLOCK, Block, STUCK, SWITCHES};
use super::chain::{Chain, Row};
use super::host::Boxed;
use super::item::Item;
use super::lanes::{GUESSED, LEAST_TEXT, WINDOW, Window};
use super::machine::Machine;
use super::modes::Modes;
use super::munch::Munch;
use super::text::{Text, is_continuation};

/// How far the walk reads ahead at first for a caller who has just moved it, and may again soon.
/// This doubles with each block.
const FIRST_REACH: usize = 16;
/// The bytes that a caller must have taken in one go before a window is walked for it.
const WARM_UP: usize = 512;
/// Lanes are about three times as fast, so they pay for a window of which this much is new.
const LEAST_REST: usize = WINDOW / 3;

/// In place of a row: the walk starts again where the block's last token ends.
const RESTART: Row = GUESSED - 1;

/// All that a lexer knows of its rules.
#[derive(Clone, Debug)]
pub(crate) struct Tables {
    pub(crate) machine: Machine,
    /// Absent if it would be too large.
    pub(crate) chain: Option<Chain>,
}

#[derive(Debug)]
pub(crate) struct Scanner {
    block: Block,
    /// Where the walk goes on after the block, and in which row, or [`GUESSED`] or [`RESTART`].
    at: usize,
    row: Row,
    reach: usize,
    /// Lanes are not used before this position.
    lanes_from: usize,
    window: Option<Boxed<Window>>,
    pub(crate) history: History,
}

/// What a lexer has learnt of a text, which holds wherever it goes on.
#[derive(Clone, Debug)]
pub(crate) struct History {
    pub(crate) modes: Modes,
    pub(crate) munch: Munch,
    /// An item that starts in here is left to `munch`.
    pub(crate) obstacle: Range<usize>,
}

impl History {
    #[inline]
    pub(crate) fn new() -> Self {
        Self { modes: Modes::new(), munch: Munch::new(), obstacle: 0..0 }
    }
}

/// A clone is mostly for looking a few tokens ahead, so it leaves the window behind.
impl Clone for Scanner {
    #[inline]
    fn clone(&self) -> Self {
        let (block, history) = (self.block.clone(), self.history.clone());
        let lanes_from = block.end() + WARM_UP;
        Self { block, at: 0, row: RESTART, reach: FIRST_REACH, lanes_from, window: None, history }
    }
}

impl Scanner {
    #[inline]
    pub(crate) fn new(at: usize) -> Self {
        let (block, history) = (Block::new(at), History::new());
        Self {
            block,
            at: 0,
            row: RESTART,
            reach: BLOCK,
            lanes_from: at + WARM_UP,
            window: None,
            history,
        }
    }

    /// Goes on from `at`, with the same tables.
    #[allow(dead_code, reason = "generated code calls it")]
    #[inline]
    pub(crate) fn seek(&mut self, text: &Text<'_>, at: usize) {
        let is_near = (self.block.base..self.block.base + WINDOW).contains(&at);
        // From inside a character, the text reads differently.
        if is_near && !text.after(at).first().is_some_and(|&byte| is_continuation(byte)) {
            self.reach = FIRST_REACH;
            self.restart(at);
        } else {
            self.start_over(at);
        }
    }

    /// Goes on from `at`, perhaps with other tables.
    #[inline]
    pub(crate) fn start_over(&mut self, at: usize) {
        if let Some(window) = &mut self.window {
            window.clear();
        }
        (self.reach, self.lanes_from) = (FIRST_REACH, at + WARM_UP);
        self.restart(at);
    }

    /// After `next` has returned `None`: where the next item, or skipped token, will start.
    #[inline]
    pub(crate) fn position(&self) -> usize {
        self.block.end()
    }

    /// The next token or run of unmatched text, unless the text at hand has no more.
    #[inline(always)]
    pub(crate) fn next(&mut self, tables: &Tables, text: &Text<'_>) -> Option<Item> {
        if self.block.peek() & (STUCK | SWITCHES) == 0 {
            return Some(self.block.take());
        }
        self.find_next(tables, text)
    }

    /// This runs once a block, so all but its commonest cases are calls, and it saves few registers.
    #[inline(never)]
    fn find_next(&mut self, tables: &Tables, text: &Text<'_>) -> Option<Item> {
        loop {
            if self.block.peek() & (STUCK | SWITCHES) == 0 {
                return Some(self.block.take());
            }
            let item = if self.block.bits.stops != 0 {
                self.take_special(&tables.machine)
            } else if let (GUESSED, Some(window)) = (self.row, &self.window) {
                self.block.reset(self.block.end());
                (self.at, self.row) = window.read(self.at, &mut self.block);
                continue;
            } else if self.block.end() == text.end() {
                return None;
            } else if self.fill(tables, text) {
                continue;
            } else {
                self.munch(&tables.machine, text)?
            };
            if item.is_some() {
                return item;
            }
        }
    }

    /// Takes a stop that is stuck or switches modes. Returns its token, if the caller gets one.
    #[inline(never)]
    fn take_special(&mut self, machine: &Machine) -> Option<Item> {
        let (mark, mut item) = (self.block.peek(), self.block.take());
        if mark & STUCK != 0 {
            let Some(token) = self.block.last_match(item) else {
                self.leave_to_munch(item.start..item.end);
                return None;
            };
            self.restart(token.end);
            item = token;
        }
        self.take_effect(machine, item)
    }

    /// Finds one item. Returns `None` if the text at hand has none, and `Some(None)` if it is skipped.
    #[inline(never)]
    fn munch(&mut self, machine: &Machine, text: &Text<'_>) -> Option<Option<Item>> {
        let History { modes, munch, .. } = &mut self.history;
        let item = munch.item_at(machine, text, self.block.end(), modes.current)?;
        self.restart(item.end);
        Some(self.take_effect(machine, item))
    }

    /// Does what the item's rule asks, and returns the item unless it is skipped.
    #[inline]
    fn take_effect(&mut self, machine: &Machine, item: Item) -> Option<Item> {
        let Some(&effect) = machine.effects.get(item.rule as usize) else { return Some(item) };
        self.history.modes.apply(effect, item);
        if self.history.modes.current != effect.next_mode {
            self.restart(item.end);
        }
        (!effect.is_skipped).then_some(item)
    }

    /// Walks on by one block. Returns false if the next item is for `munch`.
    #[inline(never)]
    fn fill(&mut self, tables: &Tables, text: &Text<'_>) -> bool {
        let start = self.block.end();
        self.block.reset(start);
        let Some(chain) = &tables.chain else { return false };
        let tables = (&tables.machine, chain);
        let (at, row) = match self.row {
            RESTART if self.history.obstacle.contains(&start) => return false,
            RESTART => (start, self.start_row(tables, text)),
            row => (self.at, row),
        };
        if at < self.lanes_from && at - start < BLOCK {
            self.walk(tables, text, (at, row));
        } else {
            self.fill_in_long_text(tables, text, (at, row));
        }
        true
    }

    #[inline(never)]
    fn fill_in_long_text(
        &mut self,
        tables @ (_, chain): (&Machine, &Chain),
        text: &Text<'_>,
        (mut at, row): (usize, Row),
    ) {
        if at - self.block.end() >= BLOCK {
            at += chain.loop_length(row, text.after(at));
        }
        if !self.window.as_ref().is_some_and(|window| window.contains(at)) {
            let is_long = text.bytes.len() >= LEAST_TEXT && text.end() - at >= LEAST_REST;
            if !(is_long && at >= self.lanes_from && chain.suits_lanes) {
                return self.walk(tables, text, (at, row));
            }
            // The last window reaches back, so that it is full.
            let (base, guess) = (at.min(text.end() - LEAST_TEXT), self.start_row(tables, text));
            let window = self.window.get_or_insert_with(|| Boxed::new(Window::new()));
            window.load(
                tables,
                text.after(base),
                (base, if base == at { row } else { guess }),
                guess,
            );
        }
        if let Some(window) = &self.window {
            (self.at, self.row) = window.enter(chain, (at, row), &mut self.block);
        }
    }

    #[inline(never)]
    fn walk(&mut self, (machine, chain): (&Machine, &Chain), text: &Text<'_>, from: (usize, Row)) {
        (self.at, self.row) = chain.walk(machine, text, from, self.reach, &mut self.block);
        self.reach = BLOCK.min(2 * self.reach);
        if self.at == from.0 && !text.is_complete {
            // Only `munch` can tell whether the token needs the text that is to come.
            self.leave_to_munch(self.block.end()..self.at);
        }
    }

    #[inline]
    fn start_row(&self, (machine, chain): (&Machine, &Chain), text: &Text<'_>) -> Row {
        chain.starts[machine.start_index(text, self.block.end(), self.history.modes.current)]
    }

    fn leave_to_munch(&mut self, attempt: Range<usize>) {
        let until = attempt.end.saturating_sub(BLOCK).max(attempt.start + 1);
        self.history.obstacle = attempt.start..until;
        self.restart(attempt.start);
    }

    #[inline]
    fn restart(&mut self, at: usize) {
        self.block.reset(at);
        (self.row, self.history.munch.paused) = (RESTART, None);
    }
}
