//! A pass over one text, by one lexer after another.

use std::{mem, ptr};

use super::{Lexer, Token, Unmatched};
use crate::PatternId;
use crate::lexer::runtime::machine::{FIRST_RULE, Text};
use crate::lexer::runtime::scanner::Scanner;

#[derive(Debug)]
pub(super) struct Run<'l, T> {
    pub(super) lexer: &'l Lexer<T>,
    scanner: Scanner,
    /// Where the last item ended, or where the text ran out.
    pub(super) offset: usize,
    /// The lexers that have had a turn. Each keeps its dead ends, so switching stays linear.
    resting: Vec<(&'l Lexer<T>, Scanner)>,
}

impl<T> Clone for Run<'_, T> {
    fn clone(&self) -> Self {
        Self { scanner: self.scanner.clone(), resting: self.resting.clone(), ..*self }
    }
}

impl<'l, T> Run<'l, T> {
    #[inline]
    pub(super) fn new(lexer: &'l Lexer<T>, offset: usize) -> Self {
        Self { lexer, scanner: Scanner::new(offset), offset, resting: Vec::new() }
    }

    #[inline]
    pub(super) fn next(&mut self, text: Text<'_>) -> Option<Result<Token<'l, T>, Unmatched>> {
        let Some(item) = self.scanner.next(&self.lexer.tables, text) else {
            self.offset = self.scanner.position();
            return None;
        };
        let (start, end) = (item.start, item.end);
        self.offset = end;
        // Unmatched text wraps round to a rule that is not there.
        let index = item.outcome.wrapping_sub(FIRST_RULE) as usize;
        Some(match self.lexer.rules.get(index).and_then(|rule| rule.kind()) {
            Some(kind) => Ok(Token { kind, rule: PatternId::new(index), start, end }),
            None => Err(Unmatched { start, end }),
        })
    }

    pub(super) fn switch_to(&mut self, lexer: &'l Lexer<T>) {
        if ptr::eq(self.lexer, lexer) {
            return;
        }
        let known = self.resting.iter().position(|resting| ptr::eq(resting.0, lexer));
        let scanner = known.map_or_else(|| Scanner::new(0), |at| self.resting.swap_remove(at).1);
        let old = (mem::replace(&mut self.lexer, lexer), mem::replace(&mut self.scanner, scanner));
        self.resting.push(old);
        self.scanner.seek(self.offset);
    }
}
