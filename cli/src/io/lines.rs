//! The one place that cuts a text of any size into lines.

use std::io::{self, Read};
use std::ops::Range;

use super::window::Window;

/// What ends a line. The last line of a text needs no ending.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Terminator {
    LfOrCrLf,
    Lf,
    Nul,
}

impl Terminator {
    /// The last byte of an ending.
    #[inline]
    pub(crate) fn byte(self) -> u8 {
        if self == Self::Nul { 0 } else { b'\n' }
    }

    /// `line` without its ending.
    #[inline]
    pub(crate) fn strip(self, line: &[u8]) -> &[u8] {
        match line {
            [bare @ .., b'\r', b'\n'] if self == Self::LfOrCrLf => bare,
            [bare @ .., last] if *last == self.byte() => bare,
            _ => line,
        }
    }

    /// Every line of `text`, each with its ending.
    #[inline]
    pub(crate) fn lines(self, text: &[u8]) -> impl Iterator<Item = Range<usize>> {
        let ends = memchr::memchr_iter(self.byte(), text).map(|at| at + 1).chain([text.len()]);
        let lines = ends.scan(0, |start, end| Some(std::mem::replace(start, end)..end));
        lines.filter(|line| !line.is_empty())
    }

    /// How many lines `text` has.
    #[inline]
    pub(crate) fn count(self, text: &[u8]) -> u64 {
        let is_open = text.last().is_some_and(|&last| last != self.byte());
        memchr::memchr_iter(self.byte(), text).count() as u64 + u64::from(is_open)
    }

    /// The offset after the last ending in `text`.
    #[inline]
    pub(crate) fn after_last(self, text: &[u8]) -> Option<usize> {
        memchr::memrchr(self.byte(), text).map(|at| at + 1)
    }

    /// The offset after the first ending in `text`.
    #[inline]
    pub(crate) fn after_first(self, text: &[u8]) -> Option<usize> {
        memchr::memchr(self.byte(), text).map(|at| at + 1)
    }
}

/// What comes next in an input.
pub(crate) enum Chunk<'a> {
    /// Some whole lines, and as much of the one after them as has been read.
    Lines {
        lines: &'a [u8],
        unfinished: &'a [u8],
    },
    /// A line that is too long to hold, which [`Chunks::next_piece`] gives.
    LongLine,
    End,
}

/// Reads an input as runs of whole lines.
pub(crate) struct Chunks {
    window: Window,
    terminator: Terminator,
    longest_line: usize,
}

impl Chunks {
    /// A line is held whole unless more than `longest_line` bytes of it have been read with no ending.
    pub(crate) fn new(terminator: Terminator, longest_line: usize) -> Self {
        Self { window: Window::default(), terminator, longest_line }
    }

    /// Forgets the last input. The next one is read from `offset` on.
    pub(crate) fn reset(&mut self, offset: u64) {
        self.window.reset(offset);
    }

    /// The whole lines that have arrived, waiting only if there is none.
    pub(crate) fn next(&mut self, input: &mut impl Read) -> io::Result<Chunk<'_>> {
        let mut searched = 0;
        let len = loop {
            let held = self.window.bytes();
            if let Some(end) = self.terminator.after_last(&held[searched..]) {
                break searched + end;
            }
            searched = held.len();
            if searched > self.longest_line {
                return Ok(Chunk::LongLine);
            }
            if self.window.fill(input)? == 0 {
                break searched;
            }
        };
        let (lines, unfinished) = self.window.take(len);
        Ok(if lines.is_empty() { Chunk::End } else { Chunk::Lines { lines, unfinished } })
    }

    /// The next piece of a long line, and whether it is the last. The ending is all in that one.
    pub(crate) fn next_piece(&mut self, input: &mut impl Read) -> io::Result<(&[u8], bool)> {
        let has_ended = self.window.fill(input)? == 0;
        let held = self.window.bytes();
        let (len, is_last) = match self.terminator.after_first(held) {
            Some(end) => (end, true),
            None if has_ended => (held.len(), true),
            // The last byte may be the CR of a CRLF.
            None => (held.len() - 1, false),
        };
        Ok((self.window.take(len).0, is_last))
    }
}
