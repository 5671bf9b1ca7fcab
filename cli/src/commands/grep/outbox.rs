//! What a search has to say, on its way from any thread to the one that prints.

use std::io::Write;

use super::style::{Report, Style};
use crate::commands::search::advise_on_text;
use crate::error::{Error, Outcome, Result};
use crate::io::{Oddity, Output, report};

/// Text is passed on in pieces of about this size, so that waking the printing thread costs little.
const PIECE: usize = 32 << 10;

pub(super) enum Message {
    Text(Vec<u8>),
    /// A file's first group of lines follows, which needs a separator if another file had any.
    FirstGroup,
    /// The input may keep the search waiting.
    Flush,
    /// A line was selected.
    Found,
    /// The patterns matched a line, which under `-v` is not the same.
    Matched,
    /// The name of a text that is not what it was taken for.
    Odd(String, Oddity),
    /// The name of a binary file in which a line was selected.
    Binary(String),
    Failed(Error),
}

/// Collects messages, and passes them on in batches.
pub(super) struct Outbox<'a> {
    /// Output that follows `messages`.
    pub(super) text: Vec<u8>,
    messages: Vec<Message>,
    waiting_bytes: usize,
    deliver: &'a mut dyn FnMut(Vec<Message>) -> bool,
    /// Whether anything more is wanted.
    pub(super) is_open: bool,
}

impl<'a> Outbox<'a> {
    pub(super) fn new(deliver: &'a mut dyn FnMut(Vec<Message>) -> bool) -> Self {
        Self { text: Vec::new(), messages: Vec::new(), waiting_bytes: 0, deliver, is_open: true }
    }

    pub(super) fn push(&mut self, message: Message) {
        self.seal_text();
        self.messages.push(message);
    }

    fn seal_text(&mut self) {
        if !self.text.is_empty() {
            self.waiting_bytes += self.text.len();
            self.messages.push(Message::Text(std::mem::take(&mut self.text)));
        }
    }

    #[inline]
    pub(super) fn send_if_full(&mut self) {
        if self.waiting_bytes + self.text.len() >= PIECE {
            self.send();
        }
    }

    /// Has all that was said so far written out.
    pub(super) fn flush(&mut self) {
        self.push(Message::Flush);
        self.send();
    }

    pub(super) fn send(&mut self) {
        self.seal_text();
        let messages = std::mem::take(&mut self.messages);
        self.waiting_bytes = 0;
        self.is_open = self.is_open && (messages.is_empty() || (self.deliver)(messages));
    }
}

/// Acts on messages, and keeps what decides the exit code.
pub(super) struct Inbox<'a> {
    style: &'a Style,
    out: &'a mut Output,
    /// Each is told of once, as a folder may hold thousands of such texts.
    oddities: Vec<Oddity>,
    has_group: bool,
    has_found: bool,
    pub(super) has_matched: bool,
    has_failed: bool,
}

impl<'a> Inbox<'a> {
    pub(super) fn new(style: &'a Style, out: &'a mut Output) -> Self {
        out.outlast_reader();
        let [has_group, has_found, has_matched, has_failed] = [false; 4];
        Self { style, out, oddities: Vec::new(), has_group, has_found, has_matched, has_failed }
    }

    /// Returns whether more messages are wanted.
    pub(super) fn take(&mut self, messages: Vec<Message>) -> Result<bool> {
        for message in messages {
            match message {
                Message::Text(text) => self.out.write_all(&text)?,
                Message::FirstGroup if self.has_group => {
                    self.out.write_all(&self.style.group_separator())?;
                }
                Message::FirstGroup => self.has_group = true,
                Message::Flush => self.out.flush()?,
                Message::Found if self.style.report == Report::Nothing => {
                    (self.has_found, self.has_failed) = (true, false);
                    return Ok(false);
                }
                Message::Found => self.has_found = true,
                Message::Matched => self.has_matched = true,
                Message::Odd(_, oddity) if self.oddities.contains(&oddity) => {}
                Message::Odd(name, oddity) => {
                    self.out.flush()?;
                    advise_on_text(&name, oddity);
                    self.oddities.push(oddity);
                }
                Message::Binary(name) => {
                    self.out.flush()?;
                    _ = writeln!(std::io::stderr(), "kleene: {name}: binary file matches");
                }
                Message::Failed(error) => {
                    if !(self.style.hides_file_errors && error.is_about_file()) {
                        self.out.flush()?;
                        report(&error);
                    }
                    self.has_failed = true;
                }
            }
        }
        if !self.out.is_unread() {
            return Ok(true);
        }
        // A line that was printed was found. A count or a name may have been printed for none.
        self.has_found |= self.style.report.has_lines();
        // The search is cut short, so nothing can be said of what it did not match.
        self.has_matched |= self.has_found;
        Ok(!self.has_found)
    }

    pub(super) fn outcome(&self) -> Outcome {
        if self.has_failed { Outcome::Failed } else { self.has_found.into() }
    }
}
