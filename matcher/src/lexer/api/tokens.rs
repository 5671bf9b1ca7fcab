//! The tokens of a text that is all in memory.

use std::iter::FusedIterator;

use super::run::Run;
use super::{Lexer, Token, Unmatched};
use crate::lexer::runtime::machine::Text;

/// The tokens of a text, and the runs of text between them that no rule matches. From
/// [`Lexer::tokens`].
#[derive(Debug)]
pub struct Tokens<'l, 't, T = String> {
    run: Run<'l, T>,
    text: Text<'t>,
}

impl<T> Clone for Tokens<'_, '_, T> {
    fn clone(&self) -> Self {
        Self { run: self.run.clone(), text: self.text }
    }
}

impl<'l, 't, T> Tokens<'l, 't, T> {
    pub(super) fn new(lexer: &'l Lexer<T>, text: &'t [u8], offset: usize) -> Self {
        Self { run: Run::new(lexer, offset.min(text.len())), text: Text::whole(text) }
    }

    /// Where the last item ended, and lexing will go on.
    pub fn offset(&self) -> usize {
        self.run.offset
    }

    /// Goes on from the end of the last item with another lexer.
    ///
    /// ```
    /// use kleene_matcher::Lexer;
    ///
    /// let code = Lexer::new("Name = [a-z]+\nOpen = <")?;
    /// let note = Lexer::new("Words = [^>]+\nClose = >")?;
    /// let (mut tokens, mut kinds) = (code.tokens("a<b c>d"), Vec::new());
    /// while let Some(token) = tokens.next() {
    ///     let kind = token?.kind().as_str();
    ///     match kind {
    ///         "Open" => tokens.switch_to(&note),
    ///         "Close" => tokens.switch_to(&code),
    ///         _ => kinds.push(kind),
    ///     }
    /// }
    /// assert_eq!(kinds, ["Name", "Words", "Name"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn switch_to(&mut self, lexer: &'l Lexer<T>) {
        self.run.switch_to(lexer);
    }
}

impl<'l, T> Iterator for Tokens<'l, '_, T> {
    type Item = Result<Token<'l, T>, Unmatched>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.run.next(self.text)
    }
}

impl<T> FusedIterator for Tokens<'_, '_, T> {}
