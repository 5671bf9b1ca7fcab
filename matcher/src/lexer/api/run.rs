//! A pass over one text, by one lexer after another.

use std::{mem, ptr};

use super::{Lexer, Token, Unmatched};
use crate::PatternId;
use crate::lexer::runtime::item::Item;
use crate::lexer::runtime::modes::Modes;
use crate::lexer::runtime::scanner::{History, Scanner};
use crate::lexer::runtime::text::Text;

#[derive(Debug)]
pub(super) struct Run<'l, T> {
    pub(super) lexer: &'l Lexer<T>,
    scanner: Scanner,
    /// Where the last item ended, or where the text ran out.
    pub(super) offset: usize,
    /// The lexers that have had a turn and have something to remember: their modes, or the dead
    /// ends that keep switching linear.
    resting: Vec<(&'l Lexer<T>, History)>,
}

impl<T> Clone for Run<'_, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self { scanner: self.scanner.clone(), resting: self.resting.clone(), ..*self }
    }
}

impl<'l, T> Run<'l, T> {
    #[inline]
    pub(super) fn new(lexer: &'l Lexer<T>, offset: usize) -> Self {
        Self { lexer, scanner: Scanner::new(offset), offset, resting: Vec::new() }
    }

    #[inline(always)]
    pub(super) fn next(&mut self, text: &Text<'_>) -> Option<Result<Token<'l, T>, Unmatched>> {
        let Some(Item { rule, start, end }) = self.scanner.next(&self.lexer.tables, text) else {
            self.offset = self.scanner.position();
            return None;
        };
        self.offset = end;
        Some(match self.lexer.rules.get(rule as usize).and_then(|rule| rule.kind()) {
            Some(kind) => Ok(Token { kind, rule: PatternId::new(rule as usize), start, end }),
            None => Err(Unmatched { start, end }),
        })
    }

    pub(super) fn modes(&self) -> &Modes {
        &self.scanner.history.modes
    }

    /// The [`Modes::landmarks`] of all the lexers.
    pub(super) fn landmarks(&self) -> impl Iterator<Item = usize> {
        self.all_modes().flat_map(Modes::landmarks)
    }

    /// Their number, without visiting them.
    pub(super) fn landmark_count(&self) -> usize {
        self.all_modes().map(|modes| modes.landmarks().size_hint().0).sum()
    }

    fn all_modes(&self) -> impl Iterator<Item = &Modes> {
        self.resting.iter().map(|resting| &resting.1.modes).chain([self.modes()])
    }

    #[inline]
    pub(super) fn switch_to(&mut self, lexer: &'l Lexer<T>) {
        if ptr::eq(self.lexer, lexer) {
            return;
        }
        self.scanner.start_over(self.offset);
        let History { modes, munch, obstacle } = &self.scanner.history;
        if !modes.is_fresh() || munch.dead_ends.len() > 0 || obstacle.end > self.offset {
            self.resting
                .push((self.lexer, mem::replace(&mut self.scanner.history, History::new())));
        }
        if let Some(at) = self.resting.iter().position(|resting| ptr::eq(resting.0, lexer)) {
            self.scanner.history = self.resting.swap_remove(at).1;
        }
        self.lexer = lexer;
    }

    /// Makes sure that no text before `at` is read again, but for the symbol that ends there.
    pub(super) fn release(&mut self, text: &Text<'_>, at: usize) {
        let resting = self.resting.iter_mut().map(|(lexer, history)| (*lexer, history));
        for (lexer, history) in resting.chain([(self.lexer, &mut self.scanner.history)]) {
            history.munch.dead_ends.advance(&lexer.tables.machine, text, at);
        }
    }
}
