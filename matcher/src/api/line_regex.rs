//! Finding the lines that hold a match, as `grep` does.

use std::fmt;
use std::iter::FusedIterator;
use std::ops::Range;
use std::sync::Arc;

use super::compiled::Compiled;
use super::searches::AllLines;
use crate::dfa::Goal;
use crate::{Builder, Error};

/// Patterns compiled for finding the lines that hold a match.
///
/// The result is that of trying each line by itself, without its `\n` or `\r\n`: no match crosses a
/// line ending, and `^` and `$` hold at each end of a line. It is much faster, as the text is scanned
/// as a whole.
///
/// ```
/// let regex = kleene_matcher::LineRegex::new(r"^\w+$")?;
/// let text = "one\r\ntwo words\nthree";
/// let lines: Vec<_> = regex.matching_lines(text).map(|line| &text[line]).collect();
/// assert_eq!(lines, ["one\r\n", "three"]);
/// # Ok::<(), kleene_matcher::Error>(())
/// ```
#[derive(Clone)]
pub struct LineRegex {
    compiled: Arc<Compiled>,
}

impl LineRegex {
    /// Compiles `pattern` with the default options.
    pub fn new(pattern: &str) -> Result<Self, Error> {
        Self::builder().build(pattern)
    }

    /// A builder, for options and for several patterns.
    pub fn builder() -> Builder<Self> {
        Builder::new(Goal::Lines, |compiled| Self { compiled })
    }

    /// The byte offsets of each line of `text` that holds a match, with its line ending.
    pub fn matching_lines<'r, 't>(
        &'r self,
        text: &'t (impl AsRef<[u8]> + ?Sized),
    ) -> MatchingLines<'r, 't> {
        let text = text.as_ref();
        let lines = AllLines::new(&self.compiled, text);
        let terminator = self.compiled.engine.plan.encoding.terminator();
        MatchingLines { lines, text, terminator }
    }
}

impl fmt::Debug for LineRegex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("LineRegex").field(&self.compiled).finish()
    }
}

/// The iterator of [`LineRegex::matching_lines`].
#[derive(Debug)]
pub struct MatchingLines<'r, 't> {
    lines: AllLines<'r>,
    text: &'t [u8],
    terminator: u8,
}

impl Iterator for MatchingLines<'_, '_> {
    type Item = Range<usize>;

    #[inline]
    fn next(&mut self) -> Option<Range<usize>> {
        let end = self.lines.next(self.text)?;
        let start = memchr::memrchr(self.terminator, &self.text[..end - 1]).map_or(0, |at| at + 1);
        Some(start..end)
    }

    /// Counts the lines without looking for where they begin.
    fn count(self) -> usize {
        self.lines.count(self.text)
    }
}

impl FusedIterator for MatchingLines<'_, '_> {}
