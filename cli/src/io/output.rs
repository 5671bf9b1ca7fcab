//! Where results and messages go: standard output, standard error, and files that are replaced whole.

use std::fmt::Display;
use std::fs;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};
use std::path::Path;

use anstyle::{AnsiColor, Style};
use clap::ValueEnum;
use serde::Serialize;

use crate::error::{Error, Result};

/// Standard output, buffered unless it is a terminal. `?` on a write to a closed pipe ends the run
/// quietly.
pub(crate) struct Output(BufWriter<StdoutLock<'static>>);

impl Output {
    pub(crate) fn new() -> Self {
        // A terminal is left to the standard library, which buffers it by lines.
        let capacity = if io::stdout().is_terminal() { 0 } else { 64 << 10 };
        Self(BufWriter::with_capacity(capacity, io::stdout().lock()))
    }

    /// Prints `value` as one line of JSON.
    pub(crate) fn json_line(&mut self, value: &impl Serialize) -> io::Result<()> {
        serde_json::to_writer(&mut *self, value)?;
        self.write_all(b"\n")
    }
}

impl Write for Output {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.0.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// The value of a `--color` flag.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Colour {
    /// On a terminal, unless NO_COLOR is set
    #[default]
    Auto,
    /// Always
    Always,
    /// Never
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

/// Whether `stream` is a terminal that obeys escape sequences.
pub(crate) fn is_capable_terminal(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

/// Tells the user of something that may not be what they meant. The run goes on.
pub(crate) fn warn(message: impl Display) {
    tell("warning", AnsiColor::Yellow, &message);
}

pub(crate) fn report_error(message: &str, hint: Option<&str>) {
    tell("error", AnsiColor::Red, &message);
    if let Some(hint) = hint {
        tell("hint", AnsiColor::Cyan, &hint);
    }
}

fn tell(heading: &str, colour: AnsiColor, message: &dyn Display) {
    let is_coloured = Colour::Auto.is_on(&io::stderr());
    let style = if is_coloured { colour.on_default().bold() } else { Style::new() };
    crate::progress::erase();
    // If standard error is closed there is nobody left to tell.
    _ = io::stderr().write_all(format!("{style}{heading}:{style:#} {message}\n").as_bytes());
}

/// The file that `-o` names, unless that is a name for standard output.
pub(crate) fn output_file(path: Option<&Path>) -> Option<&Path> {
    path.filter(|&path| path != "-" && path != "/dev/stdout")
}

/// Makes `text` the file that `-o` names, or on failure leaves the old one as it was. Without a file,
/// prints it.
pub(crate) fn write_text(path: Option<&Path>, text: &str, out: &mut Output) -> Result<()> {
    match output_file(path) {
        Some(path) => StagedFile::new(path, text.as_bytes())?.commit(),
        None => Ok(out.write_all(text.as_bytes())?),
    }
}

/// A file that is written in full but not yet in its place. Dropping it changes nothing.
pub(crate) struct StagedFile<'a> {
    path: &'a Path,
    /// The new file and where it goes. A device or a pipe has none, as it cannot be replaced.
    rename: Option<(tempfile::NamedTempFile, std::path::PathBuf)>,
}

impl<'a> StagedFile<'a> {
    pub(crate) fn new(path: &'a Path, contents: &[u8]) -> Result<Self> {
        Self::write(path, contents).map_err(|error| Error::in_file(path.display(), &error))
    }

    fn write(path: &'a Path, contents: &[u8]) -> io::Result<Self> {
        let old = fs::metadata(path).ok();
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            return fs::write(path, contents).map(|()| Self { path, rename: None });
        }
        if old.is_some() {
            // Renaming would get round a file's being read-only.
            fs::OpenOptions::new().write(true).open(path)?;
        }
        // A link is followed, so that it stays a link.
        let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let folder = target.parent().unwrap_or(Path::new("."));
        let create = |path: &Path| fs::File::create_new(path);
        let mut file = tempfile::Builder::new().prefix(".kleene").make_in(folder, create)?;
        if let Some(old) = old {
            file.as_file().set_permissions(old.permissions())?;
        }
        file.as_file_mut().write_all(contents)?;
        file.as_file().sync_all()?;
        Ok(Self { path, rename: Some((file, target)) })
    }

    pub(crate) fn commit(self) -> Result<()> {
        let Some((file, target)) = self.rename else { return Ok(()) };
        let renamed = file.persist(target).map(drop);
        renamed.map_err(|failure| Error::in_file(self.path.display(), &failure.error))
    }
}
