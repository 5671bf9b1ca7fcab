//! Printing one file's lines, as GNU grep does.

use std::collections::VecDeque;

use super::long_line::LongLine;
use super::outbox::{Message, Outbox};
use super::scan::{Binary, Position, Search, Sink};
use super::style::{Around, Part, Report, Style};
use crate::commands::search::{Finder, Piece};
use crate::error::{Error, Result};
use crate::io::Window;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Selected,
    Context,
}

/// A line that the next selected one may have before it.
enum Held {
    Short(Vec<u8>),
    Long(LongLine),
}

/// Takes a file's lines in order, and prints those that should be.
pub(super) struct Printer<'a, 'b> {
    search: &'a Search,
    style: &'a Style,
    name: &'a [u8],
    pub(super) outbox: &'a mut Outbox<'b>,
    /// Whether what is printed must get out before the next read.
    is_eager: bool,
    count: u64,
    enough: u64,
    /// How many more lines of context follow the last selected line.
    after_left: usize,
    held: VecDeque<(Position, Held)>,
    /// The offset after the last line printed.
    printed_to: Option<u64>,
    binary_from: u64,
    is_hidden: bool,
}

impl Sink for Printer<'_, '_> {
    #[inline]
    fn wants_selected(&self) -> bool {
        self.count < self.enough && !self.is_hidden && self.outbox.is_open
    }

    fn wants_more(&self) -> bool {
        self.wants_selected() || self.after_left > 0 && self.outbox.is_open
    }

    fn note_binary(&mut self, offset: u64) {
        self.binary_from = self.binary_from.min(offset);
    }

    fn add_count(&mut self, count: u64) {
        self.count = (self.count + count).min(self.enough);
    }

    #[inline]
    fn selected(&mut self, position: Position, line: &[u8]) {
        if self.begin_selected(position.offset + line.len() as u64) {
            self.print(position, line, Role::Selected);
        }
    }

    #[inline]
    fn passed(&mut self, position: Position, text: &[u8]) {
        if let Some(Around { before, .. }) = self.style.around {
            self.context(position, text, before);
        }
    }

    fn long_line(&mut self, position: Position, line: LongLine, is_selected: bool) {
        let end = position.offset + line.len;
        if is_selected {
            if self.begin_selected(end) {
                self.print_long(position, &line, Role::Selected);
            }
        } else if self.after_left > 0 {
            self.after_left -= 1;
            if end <= self.binary_from {
                self.print_long(position, &line, Role::Context);
            }
        } else {
            self.hold(position, Held::Long(line));
        }
    }

    fn pause(&mut self) {
        if self.is_eager {
            self.outbox.flush();
        }
    }
}

impl<'a, 'b> Printer<'a, 'b> {
    /// `is_live` says whether the input may keep the search waiting.
    pub(super) fn new(
        search: &'a Search,
        name: &'a [u8],
        is_live: bool,
        outbox: &'a mut Outbox<'b>,
    ) -> Self {
        Self {
            search,
            style: &search.style,
            name,
            outbox,
            is_eager: is_live || search.style.is_line_buffered,
            count: 0,
            enough: search.enough(),
            after_left: 0,
            held: VecDeque::new(),
            printed_to: None,
            binary_from: u64::MAX,
            is_hidden: false,
        }
    }

    /// Whether the rest of the file is binary, and is not to be searched.
    pub(super) fn skips_rest(&self) -> bool {
        self.search.binary == Binary::Skipped && self.binary_from < u64::MAX
    }

    /// Counts a selected line that ends at `end`, and prints the context before it. Returns whether
    /// the line is to be printed.
    #[inline]
    fn begin_selected(&mut self, end: u64) -> bool {
        self.count += 1;
        if end > self.binary_from {
            (self.is_hidden, self.after_left) = (true, 0);
            return false;
        }
        while let Some((position, line)) = self.held.pop_front() {
            match line {
                Held::Short(line) => self.print(position, &line, Role::Context),
                Held::Long(line) => self.print_long(position, &line, Role::Context),
            }
        }
        self.after_left = self.style.around.unwrap_or_default().after;
        true
    }

    /// Prints the lines of `text` that follow the last selected line, and holds its last `before`.
    fn context(&mut self, mut position: Position, mut text: &[u8], before: usize) {
        let terminator = self.style.terminator;
        while self.after_left > 0
            && let Some(line) = terminator.lines(text).next()
        {
            self.after_left -= 1;
            if position.offset + line.end as u64 <= self.binary_from {
                self.print(position, &text[..line.end], Role::Context);
            }
            (position, text) = (position.after_line(line.end as u64), &text[line.end..]);
        }
        if before == 0 || text.is_empty() {
            return;
        }
        let mut ends = memchr::memrchr_iter(terminator.byte(), &text[..text.len() - 1]);
        let (skipped, kept) = text.split_at(ends.nth(before - 1).map_or(0, |at| at + 1));
        position = position.after(skipped, self.style);
        for line in terminator.lines(kept).map(|line| &kept[line]) {
            self.hold(position, Held::Short(line.to_vec()));
            position = position.after_line(line.len() as u64);
        }
    }

    fn hold(&mut self, position: Position, line: Held) {
        self.held.push_back((position, line));
        if self.held.len() > self.style.around.unwrap_or_default().before {
            self.held.pop_front();
        }
    }

    /// Parts a line of `len` bytes from the last one printed, unless it is the next.
    #[inline]
    fn separate(&mut self, position: Position, len: u64) {
        if self.style.around.is_some() {
            match self.printed_to.replace(position.offset + len) {
                None => self.outbox.push(Message::FirstGroup),
                Some(end) if end < position.offset => {
                    self.outbox.text.extend(self.style.group_separator())
                }
                Some(_) => {}
            }
        }
    }

    /// What finds the matches in a line, if it has any to show. Under `-v`, the context has them.
    #[inline]
    fn finder(&self, role: Role) -> Option<&'a Finder> {
        let has_matches = (role == Role::Selected) != self.search.selector.invert;
        self.search.finder.as_ref().filter(|_| has_matches)
    }

    #[inline]
    fn print(&mut self, position: Position, line: &[u8], role: Role) {
        self.separate(position, line.len() as u64);
        let (bare, is_whole) =
            (self.style.terminator.strip(line), self.style.report == Report::Lines);
        if is_whole {
            self.print_prefix(position, role);
        }
        let mut done = 0;
        if let Some(finder) = self.finder(role) {
            for found in finder.regex.find_iter(bare) {
                let offset = position.offset + found.start() as u64;
                self.print_plain(&line[done..found.start()]);
                self.print_match(Position { offset, ..position }, &line[found.range()], role);
                done = found.end();
            }
        }
        self.print_plain(&line[done..]);
        if bare.len() == line.len() {
            self.print_plain(&[self.style.terminator.byte()]);
        }
    }

    #[cold]
    fn print_long(&mut self, position: Position, line: &LongLine, role: Role) {
        self.separate(position, line.len);
        if self.style.report == Report::Lines {
            self.print_prefix(position, role);
        }
        let printed = self.print_pieces(position, line, role);
        if line.bare_len == line.len || printed.is_err() {
            self.print_plain(&[self.style.terminator.byte()]);
        }
        if let Err(error) = printed {
            self.outbox.push(Message::Failed(error));
        }
    }

    fn print_pieces(&mut self, position: Position, line: &LongLine, role: Role) -> Result<()> {
        let (name, mut done) = (String::from_utf8_lossy(self.name), 0);
        if let Some(finder) = self.finder(role) {
            finder.run(&mut line.read(0, line.bare_len), &name, position.offset, |piece| {
                match piece {
                    Piece::Between(text) => self.print_plain(text),
                    Piece::Match(found) => {
                        self.print_match(
                            Position { offset: found.start, ..position },
                            found.text,
                            role,
                        );
                    }
                    Piece::Pause => {}
                }
                Ok(self.outbox.is_open)
            })?;
            done = line.bare_len;
        }
        let (mut rest, mut window) = (line.read(done, line.len), Window::default());
        while self.style.report == Report::Lines
            && self.outbox.is_open
            && let len @ 1.. = window.fill(&mut rest).map_err(|e| Error::in_file(&name, &e))?
        {
            self.print_plain(window.take(len).0);
        }
        Ok(())
    }

    /// A part of a line that is no match.
    #[inline]
    fn print_plain(&mut self, text: &[u8]) {
        if self.style.report == Report::Lines {
            self.outbox.text.extend_from_slice(text);
            self.outbox.send_if_full();
        }
    }

    #[inline]
    fn print_match(&mut self, position: Position, text: &[u8], role: Role) {
        if text.is_empty() {
            return;
        }
        let is_alone = self.style.report == Report::Matches;
        if is_alone {
            self.print_prefix(position, role);
        }
        self.style.paint(&mut self.outbox.text, Part::Match, text);
        if is_alone {
            self.outbox.text.push(self.style.terminator.byte());
        }
        self.outbox.send_if_full();
    }

    #[inline]
    fn print_prefix(&mut self, position: Position, role: Role) {
        let (style, out) = (self.style, &mut self.outbox.text);
        let mark = if role == Role::Selected { b':' } else { b'-' };
        if style.has_names {
            style.name(out, self.name, mark);
        }
        let mut number = |number: u64| {
            style.paint(out, Part::Number, itoa::Buffer::new().format(number).as_bytes());
            style.paint(out, Part::Separator, &[mark]);
        };
        if style.has_numbers {
            number(position.lines_before + 1);
        }
        if style.has_offsets {
            number(position.offset);
        }
    }

    /// Prints what is said of the file as a whole.
    pub(super) fn finish(self) {
        let Self { style, name, outbox, count, .. } = self;
        match style.report {
            Report::Count => {
                if style.has_names {
                    style.name(&mut outbox.text, name, b':');
                }
                outbox.text.extend(format!("{count}\n").bytes());
            }
            Report::NameIfFound if count > 0 => style.name(&mut outbox.text, name, b'\n'),
            Report::NameIfNotFound if count == 0 => style.name(&mut outbox.text, name, b'\n'),
            _ if self.is_hidden => {
                outbox.push(Message::Binary(String::from_utf8_lossy(name).into()))
            }
            _ => {}
        }
        if count > 0 {
            outbox.push(Message::Found);
        }
    }
}
