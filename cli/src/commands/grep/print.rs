//! Printing one file's lines, as GNU grep does.

use std::collections::VecDeque;

use kleene_matcher::Regex;

use super::outbox::{Message, Outbox};
use super::select::{line_count, lines};

/// A file with a NUL byte this early is binary from its start. Any other is from that byte on.
const BINARY_HEAD: u64 = 96 << 10;

/// What is printed of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Report {
    Lines,
    Matches,
    Count,
    NameIfFound,
    NameIfNotFound,
    Nothing,
}

impl Report {
    pub(super) fn has_lines(self) -> bool {
        matches!(self, Self::Lines | Self::Matches)
    }
}

/// How many lines of context go with a selected line.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Around {
    pub(super) before: usize,
    pub(super) after: usize,
}

pub(super) struct Style {
    pub(super) report: Report,
    /// Finds the matches within a line, if they are printed or coloured.
    pub(super) matches: Option<Regex>,
    /// Whether it is the context that holds the matches.
    pub(super) is_inverted: bool,
    pub(super) around: Option<Around>,
    pub(super) max_count: u64,
    pub(super) has_names: bool,
    pub(super) has_numbers: bool,
    pub(super) has_offsets: bool,
    pub(super) hides_binary: bool,
    pub(super) is_coloured: bool,
}

/// A part of the output that has its own colour.
#[derive(Clone, Copy)]
enum Part {
    Match,
    Name,
    Number,
    Separator,
}

impl Style {
    #[inline]
    fn paint(&self, out: &mut Vec<u8>, part: Part, text: &[u8]) {
        if !self.is_coloured {
            return out.extend_from_slice(text);
        }
        let colour: &[u8] = match part {
            Part::Match => b"01;31",
            Part::Name => b"35",
            Part::Number => b"32",
            Part::Separator => b"36",
        };
        for piece in [b"\x1B[", colour, b"m\x1B[K", text, b"\x1B[m\x1B[K"] {
            out.extend_from_slice(piece);
        }
    }

    pub(super) fn group_separator(&self) -> Vec<u8> {
        let mut line = Vec::new();
        self.paint(&mut line, Part::Separator, b"--");
        line.push(b'\n');
        line
    }

    /// The most selected lines that are worth finding in a file.
    fn enough(&self) -> u64 {
        let needs_all = self.report.has_lines() || self.report == Report::Count;
        if needs_all { self.max_count } else { self.max_count.min(1) }
    }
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
        let lines = if style.has_numbers { line_count(text) } else { 0 };
        Self { lines_before: self.lines_before + lines, offset: self.offset + text.len() as u64 }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Selected,
    Context,
}

/// Takes a file's lines in order, and prints those that should be.
pub(super) struct Printer<'a, 'b> {
    style: &'a Style,
    name: &'a [u8],
    pub(super) outbox: &'a mut Outbox<'b>,
    count: u64,
    /// How many more lines of context follow the last selected line.
    after_left: usize,
    /// The last lines passed over, which the next selected line would have before it.
    held: VecDeque<(Position, Vec<u8>)>,
    /// The offset after the last line printed.
    printed_to: Option<u64>,
    binary_from: u64,
    is_hidden: bool,
}

impl<'a, 'b> Printer<'a, 'b> {
    pub(super) fn new(style: &'a Style, name: &'a [u8], outbox: &'a mut Outbox<'b>) -> Self {
        Self {
            style,
            name,
            outbox,
            count: 0,
            after_left: 0,
            held: VecDeque::new(),
            printed_to: None,
            binary_from: u64::MAX,
            is_hidden: false,
        }
    }

    /// Whether another selected line would be taken.
    #[inline]
    pub(super) fn wants_selected(&self) -> bool {
        self.count < self.style.enough() && !self.is_hidden && self.outbox.is_open
    }

    /// Whether there is any point in reading on.
    pub(super) fn wants_more(&self) -> bool {
        self.wants_selected() || self.after_left > 0 && self.outbox.is_open
    }

    /// Notes a NUL byte, before the lines of its chunk are taken.
    pub(super) fn note_nul(&mut self, offset: u64) {
        self.binary_from = self.binary_from.min(if offset < BINARY_HEAD { 0 } else { offset });
    }

    /// Takes selected lines that are not to be printed.
    pub(super) fn add_count(&mut self, count: u64) {
        self.count = (self.count + count).min(self.style.enough());
    }

    #[inline]
    pub(super) fn selected(&mut self, position: Position, line: &[u8]) {
        self.count += 1;
        if position.offset + line.len() as u64 > self.binary_from {
            (self.is_hidden, self.after_left) = (true, 0);
            return;
        }
        while let Some((position, line)) = self.held.pop_front() {
            self.print(position, &line, Role::Context);
        }
        self.print(position, line, Role::Selected);
        self.after_left = self.style.around.unwrap_or_default().after;
    }

    /// Takes the lines between two selected ones, or some of them.
    pub(super) fn passed(&mut self, mut position: Position, mut text: &[u8]) {
        let Some(Around { before, .. }) = self.style.around else { return };
        while self.after_left > 0
            && let Some(line) = lines(text).next()
        {
            self.after_left -= 1;
            if position.offset + line.end as u64 <= self.binary_from {
                self.print(position, &text[line.clone()], Role::Context);
            }
            (position, text) = (position.after(&text[line.clone()], self.style), &text[line.end..]);
        }
        if before == 0 || text.is_empty() {
            return;
        }
        let starts = memchr::memrchr_iter(b'\n', &text[..text.len() - 1]);
        let (skipped, kept) = text.split_at({ starts }.nth(before - 1).map_or(0, |at| at + 1));
        position = position.after(skipped, self.style);
        for line in lines(kept).map(|line| &kept[line]) {
            if self.held.len() == before {
                self.held.pop_front();
            }
            self.held.push_back((position, line.to_vec()));
            position = position.after(line, self.style);
        }
    }

    #[inline]
    fn print(&mut self, position: Position, line: &[u8], role: Role) {
        let style = self.style;
        if style.around.is_some() {
            match self.printed_to.replace(position.offset + line.len() as u64) {
                None => self.outbox.push(Message::FirstGroup),
                Some(end) if end < position.offset => {
                    self.outbox.text.extend(style.group_separator())
                }
                Some(_) => {}
            }
        }
        let bare = line.strip_suffix(b"\r\n").or(line.strip_suffix(b"\n")).unwrap_or(line);
        let regex = style.matches.iter().filter(|_| (role == Role::Selected) != style.is_inverted);
        let matches = regex.flat_map(|regex| regex.find_iter(bare));
        let matches = matches.filter(|found| !found.is_empty());
        if style.report == Report::Matches {
            for found in matches {
                let offset = position.offset + found.start() as u64;
                self.print_prefix(Position { offset, ..position }, role);
                style.paint(&mut self.outbox.text, Part::Match, &line[found.range()]);
                self.outbox.text.push(b'\n');
                self.outbox.send_if_full();
            }
            return;
        }
        self.print_prefix(position, role);
        let (out, mut done) = (&mut self.outbox.text, 0);
        for found in matches {
            out.extend_from_slice(&line[done..found.start()]);
            style.paint(out, Part::Match, &line[found.range()]);
            done = found.end();
        }
        out.extend_from_slice(&line[done..]);
        if bare.len() == line.len() {
            out.push(b'\n');
        }
        self.outbox.send_if_full();
    }

    #[inline]
    fn print_prefix(&mut self, position: Position, role: Role) {
        let (style, out) = (self.style, &mut self.outbox.text);
        let mut field = |part, text: &[u8]| {
            style.paint(out, part, text);
            style.paint(out, Part::Separator, if role == Role::Selected { b":" } else { b"-" });
        };
        if style.has_names {
            field(Part::Name, self.name);
        }
        if style.has_numbers {
            field(Part::Number, itoa::Buffer::new().format(position.lines_before + 1).as_bytes());
        }
        if style.has_offsets {
            field(Part::Number, itoa::Buffer::new().format(position.offset).as_bytes());
        }
    }

    /// Prints what is said of the file as a whole.
    pub(super) fn finish(self) {
        let Self { style, name, outbox, count, .. } = self;
        match style.report {
            Report::Count => {
                if style.has_names {
                    style.paint(&mut outbox.text, Part::Name, name);
                    style.paint(&mut outbox.text, Part::Separator, b":");
                }
                outbox.text.extend(format!("{count}\n").bytes());
            }
            Report::NameIfFound | Report::NameIfNotFound
                if (count > 0) == (style.report == Report::NameIfFound) =>
            {
                style.paint(&mut outbox.text, Part::Name, name);
                outbox.text.push(b'\n');
            }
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
