//! What goes to standard error: errors, warnings, hints, and a line that is redrawn in place.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use anstyle::{AnsiColor, Style};
use clap::ValueEnum;

use super::standard::is_capable_terminal;
use crate::error::Error;

/// Back to the start of the line, and clear it.
const ERASE: &str = "\r\x1b[K";

static HAS_STATUS_LINE: AtomicBool = AtomicBool::new(false);

/// The value of a `--color` flag. The aliases are GNU grep's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Colour {
    /// On a terminal, unless NO_COLOR is set
    #[default]
    #[value(alias = "tty", alias = "if-tty")]
    Auto,
    /// Always
    #[value(alias = "yes", alias = "force")]
    Always,
    /// Never
    #[value(alias = "no", alias = "none")]
    Never,
}

impl Colour {
    /// Whether to colour what goes to `stream`.
    pub(crate) fn is_on(self, stream: &impl IsTerminal) -> bool {
        match self {
            Self::Auto => {
                is_capable_terminal(stream)
                    && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
            }
            Self::Always => true,
            Self::Never => false,
        }
    }
}

/// Tells the user of something that may not be what they meant. The run goes on.
pub(crate) fn warn(message: impl Display) {
    tell("warning", AnsiColor::Yellow, &message);
}

/// Like [`warn`], with what to try instead.
pub(crate) fn advise(message: impl Display, hint: impl Display) {
    warn(message);
    tell("hint", AnsiColor::Cyan, &hint);
}

/// Tells the user of a failure. A subcommand that goes on after one calls this itself.
pub(crate) fn report(error: &Error) {
    tell("error", AnsiColor::Red, &error.message());
    if let Some(hint) = error.advice() {
        tell("hint", AnsiColor::Cyan, &hint);
    }
}

fn tell(heading: &str, colour: AnsiColor, message: &dyn Display) {
    let is_coloured = Colour::Auto.is_on(&io::stderr());
    let style = if is_coloured { colour.on_default().bold() } else { Style::new() };
    erase_status_line();
    print(&format!("{style}{heading}:{style:#} {message}\n"));
}

/// Shows `text` in place of the last status line. Standard error must be a terminal.
pub(super) fn draw_status_line(text: impl Display) {
    print(&format!("{ERASE}{text}"));
    HAS_STATUS_LINE.store(true, Ordering::Relaxed);
}

/// Removes the status line, so that something else can be printed.
pub(super) fn erase_status_line() {
    if HAS_STATUS_LINE.swap(false, Ordering::Relaxed) {
        print(ERASE);
    }
}

/// It does not allocate.
pub(super) fn print(text: &str) {
    // If standard error is closed there is nobody left to tell.
    _ = io::stderr().write_all(text.as_bytes());
}
