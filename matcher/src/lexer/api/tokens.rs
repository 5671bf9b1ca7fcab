//! The tokens of a text that is all in memory.

use std::iter::FusedIterator;

use super::run::Run;
use super::{Lexer, ModeError, Token, Unmatched};
use crate::lexer::runtime::text::Text;

/// The tokens of a text, and the runs of text between them that no rule matches. From
/// [`Lexer::tokens`].
///
/// To look ahead, clone it. That copies a few hundred bytes, and the stack of modes.
#[derive(Debug)]
pub struct Tokens<'l, 't, T = String> {
    run: Run<'l, T>,
    text: Text<'t>,
}

impl<T> Clone for Tokens<'_, '_, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self { run: self.run.clone(), text: self.text }
    }
}

impl<'l, 't, T> Tokens<'l, 't, T> {
    #[inline]
    pub(super) fn new(lexer: &'l Lexer<T>, text: &'t [u8], offset: usize) -> Self {
        Self { run: Run::new(lexer, offset.min(text.len())), text: Text::whole(text) }
    }

    /// Where the last item ended, and lexing will go on.
    pub fn offset(&self) -> usize {
        self.run.offset
    }

    /// What is wrong if the text ends here: the first pop that had nothing to return to, and the
    /// last push that is still open.
    ///
    /// ```
    /// use kleene_matcher::{Lexer, Rule};
    ///
    /// let lexer = Lexer::from_rules([Rule::token("<", ()).push("main"), Rule::token(">", ()).pop()])?;
    /// let mut tokens = lexer.tokens("<<>");
    /// assert_eq!(tokens.by_ref().count(), 3);
    /// assert_eq!(tokens.mode_errors().next().unwrap().range(), 0..1);
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    pub fn mode_errors(&self) -> impl Iterator<Item = ModeError> + use<T> {
        ModeError::all_of(self.run.modes())
    }

    /// Goes on from the end of the last item with another lexer. Each has its own stack of modes.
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

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.run.next(&self.text)
    }
}

impl<T> FusedIterator for Tokens<'_, '_, T> {}
