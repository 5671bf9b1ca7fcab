//! What a search has to say, on its way from any thread to the one that prints.

use std::io::Write;

use super::print::{Report, Style};
use crate::commands::Outcome;
use crate::error::{Error, Result};
use crate::output::Output;

/// Text is passed on in pieces of about this size.
const PIECE: usize = 32 << 10;

pub(super) enum Message {
    Text(Vec<u8>),
    /// A file's first group of lines follows, which needs a separator if another file had any.
    FirstGroup,
    /// The input may keep the search waiting.
    Flush,
    /// A line was selected.
    Found,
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
    has_group: bool,
    has_found: bool,
    has_failed: bool,
}

impl<'a> Inbox<'a> {
    pub(super) fn new(style: &'a Style, out: &'a mut Output) -> Self {
        Self { style, out, has_group: false, has_found: false, has_failed: false }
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
                Message::Binary(name) => {
                    self.out.flush()?;
                    _ = writeln!(std::io::stderr(), "kleene: {name}: binary file matches");
                }
                Message::Failed(error) => {
                    self.out.flush()?;
                    error.report();
                    self.has_failed = true;
                }
            }
        }
        Ok(true)
    }

    pub(super) fn outcome(&self) -> Outcome {
        if self.has_failed { Outcome::Failed } else { self.has_found.into() }
    }
}
