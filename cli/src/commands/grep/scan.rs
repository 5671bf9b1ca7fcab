//! Reading one input, or one segment of a file, and telling its selected lines from the rest.

use std::cell::Cell;
use std::io::Read;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;

use super::long_line::{LONGEST_HELD, LongLine};
use super::select::Selector;
use super::style::{Report, Style};
use crate::commands::search::Finder;
use crate::error::{Error, Result};
use crate::io::{Chunk, Chunks, Decoding, FilePart, Survey};

/// A file with a NUL this early is binary from its start, as it is to GNU grep, which reads this
/// much first. Any other is binary from the line that holds its first NUL.
const BINARY_HEAD: u64 = 96 << 10;

/// What becomes of the binary part of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Binary {
    /// It is like any text, so NULs are not looked for.
    Text,
    /// It is searched, but its lines are not printed.
    Hidden,
    /// It is not searched.
    Skipped,
}

/// All that the arguments say about searching a file.
pub(super) struct Search {
    pub(super) selector: Selector,
    /// Finds the matches within a line, if they are printed or coloured.
    pub(super) finder: Option<Finder>,
    pub(super) style: Style,
    pub(super) max_count: u64,
    pub(super) binary: Binary,
    pub(super) decoding: Decoding,
    /// Whether to find out if a text is UTF-8.
    pub(super) samples_encoding: bool,
    pub(super) threads: Option<NonZeroUsize>,
}

/// Where a line is. Lines are counted only if their numbers are printed.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Position {
    pub(super) lines_before: u64,
    pub(super) offset: u64,
}

impl Position {
    /// Where the lines after `text` begin, if it begins here.
    #[inline]
    pub(super) fn after(self, text: &[u8], style: &Style) -> Self {
        let lines = if style.has_numbers { style.terminator.count(text) } else { 0 };
        Self { lines_before: self.lines_before + lines, offset: self.offset + text.len() as u64 }
    }

    /// Where the next line begins, if this one has `len` bytes.
    #[inline]
    pub(super) fn after_line(self, len: u64) -> Self {
        Self { lines_before: self.lines_before + 1, offset: self.offset + len }
    }
}

/// Takes the lines of an input, in order.
pub(super) trait Sink {
    /// Whether another selected line would be taken.
    fn wants_selected(&self) -> bool;
    /// Whether there is any point in reading on.
    fn wants_more(&self) -> bool;
    /// Learns that lines which end after `offset` are binary, before it is given any of them.
    fn note_binary(&mut self, offset: u64);
    /// Takes selected lines that are not to be printed.
    fn add_count(&mut self, count: u64);
    fn selected(&mut self, position: Position, line: &[u8]);
    /// Takes the lines between two selected ones, or some of them.
    fn passed(&mut self, position: Position, text: &[u8]);
    fn long_line(&mut self, position: Position, line: LongLine, is_selected: bool);
    /// Learns that the input is about to be read.
    fn pause(&mut self);
}

/// What is learnt of an input beside its lines.
#[derive(Default)]
pub(super) struct Notes {
    /// Whether the patterns matched any line, selected or not.
    pub(super) has_match: Cell<bool>,
    pub(super) survey: Survey,
}

/// One pass over an input.
pub(super) struct Scan<'a, S> {
    search: &'a Search,
    sink: &'a mut S,
    /// What messages call the input.
    name: &'a str,
    /// The input's file, if any part of it can be read again.
    file: Option<FilePart>,
    position: Position,
    binary_from: Option<u64>,
    notes: Notes,
}

impl Search {
    /// A buffer for one thread's scans.
    pub(super) fn chunks(&self) -> Chunks {
        Chunks::new(self.style.terminator, LONGEST_HELD)
    }

    /// The most selected lines that are worth finding in a file.
    pub(super) fn enough(&self) -> u64 {
        let needs_all = self.style.report.has_lines() || self.style.report == Report::Count;
        if needs_all { self.max_count } else { self.max_count.min(1) }
    }

    pub(super) fn threads(&self) -> usize {
        /// With more, reading is the bound, and each has its own cache of DFA states to fill.
        const MOST_BY_DEFAULT: usize = 8;
        let cores =
            || std::thread::available_parallelism().map_or(1, |n| n.get().min(MOST_BY_DEFAULT));
        self.threads.map_or_else(cores, NonZeroUsize::get)
    }
}

impl<'a, S: Sink> Scan<'a, S> {
    /// For an input that begins at `offset`.
    pub(super) fn new(
        search: &'a Search,
        sink: &'a mut S,
        name: &'a str,
        file: Option<FilePart>,
        offset: u64,
    ) -> Self {
        let position = Position { lines_before: 0, offset };
        Self { search, sink, name, file, position, binary_from: None, notes: Notes::default() }
    }

    /// Returns where it stopped.
    pub(super) fn run(
        mut self,
        chunks: &mut Chunks,
        input: &mut impl Read,
    ) -> Result<(Position, Notes)> {
        chunks.reset(self.position.offset);
        while self.sink.wants_more() && self.skips_from().is_none() {
            match chunks.next(input).map_err(|error| Error::in_file(self.name, &error))? {
                Chunk::Lines { lines, unfinished } => self.lines(lines, unfinished),
                Chunk::LongLine => {
                    if self.long_line(chunks, input)?.is_break() {
                        break;
                    }
                }
                Chunk::End => break,
            }
            self.sink.pause();
        }
        Ok((self.position, self.notes))
    }

    fn lines(&mut self, mut text: &[u8], unfinished: &[u8]) {
        let Search { selector, style, .. } = self.search;
        let (start, end) = (self.position.offset, self.position.offset + text.len() as u64);
        self.look_for_nul(start, text);
        if end < BINARY_HEAD {
            let in_head = unfinished.len().min((BINARY_HEAD - end) as usize);
            self.look_for_nul(end, &unfinished[..in_head]);
        }
        if let Some(offset) = self.skips_from() {
            let before = &text[..offset.saturating_sub(start) as usize];
            text = &text[..style.terminator.after_last(before).unwrap_or(0)];
        }

        self.survey(text);
        if !style.report.has_lines() {
            self.sink.add_count(selector.count(text, &self.notes.has_match));
            self.position.offset = end;
            return;
        }
        let (mut lines, mut done) = (selector.lines(text, &self.notes.has_match), 0);
        while self.sink.wants_selected()
            && let Some(line) = lines.next()
        {
            self.sink.passed(self.position, &text[done..line.start]);
            let position = self.position.after(&text[done..line.start], style);
            self.sink.selected(position, &text[line.clone()]);
            (self.position, done) = (position.after_line(line.len() as u64), line.end);
        }
        drop(lines);
        self.sink.passed(self.position, &text[done..]);
        self.position = self.position.after(&text[done..], style);
    }

    /// Breaks if the line settles the file, and was left half read.
    fn long_line(&mut self, chunks: &mut Chunks, input: &mut impl Read) -> Result<ControlFlow<()>> {
        let (Search { selector, style, .. }, name) = (self.search, self.name);
        let (failed, start) = (|error| Error::in_file(name, &error), self.position.offset);
        let mut judge = selector.judge()?;
        let mut line = LongLine::new(self.file.as_ref().map(|file| file.with_range(start..start)));
        let flow = loop {
            let (piece, is_last) = chunks.next_piece(input).map_err(failed)?;
            let bare = style.terminator.strip(piece);
            self.look_for_nul(start + line.len, piece);
            if self.skips_from().is_some() {
                return Ok(ControlFlow::Break(()));
            }
            self.survey(piece);
            judge.feed(bare);
            let is_unprinted = !style.report.has_lines() || self.binary_from.is_some();
            if is_unprinted {
                line.forget();
            }
            line.push(piece, bare.len()).map_err(failed)?;
            let is_final = self.search.enough() == 1 || self.binary_from.is_some();
            if is_last {
                break ControlFlow::Continue(());
            } else if is_unprinted
                && is_final
                && self.sink.wants_selected()
                && judge.is_sure_to_select()
            {
                break ControlFlow::Break(());
            }
        };
        let (is_selected, next) =
            (judge.finish(&self.notes.has_match), self.position.after_line(line.len));
        if style.report.has_lines() {
            self.sink.long_line(self.position, line, is_selected && self.sink.wants_selected());
        } else {
            self.sink.add_count(is_selected.into());
        }
        self.position = next;
        Ok(flow)
    }

    /// `text` is at `offset`.
    fn look_for_nul(&mut self, offset: u64, text: &[u8]) {
        if self.search.binary != Binary::Text
            && self.binary_from.is_none()
            && let Some(at) = memchr::memchr(0, text)
        {
            let nul = offset + at as u64;
            let from = if nul < BINARY_HEAD { 0 } else { nul };
            self.binary_from = Some(from);
            self.sink.note_binary(from);
        }
    }

    /// The offset from which the input is not to be searched, once that is known.
    fn skips_from(&self) -> Option<u64> {
        self.binary_from.filter(|_| self.search.binary == Binary::Skipped)
    }

    /// Once the patterns have matched, the encoding is not worth any more time.
    fn survey(&mut self, text: &[u8]) {
        self.notes.survey.feed(text);
        if self.search.samples_encoding && !self.notes.has_match.get() {
            self.notes.survey.sample(text);
        }
    }
}
