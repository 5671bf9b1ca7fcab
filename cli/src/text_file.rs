//! The one place that decodes the files that are read whole: patterns, rules and automata.

use std::io::{self, Read};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use encoding_rs::{DecoderResult, Encoding, UTF_8};

use crate::error::{Error, Result};

/// A file as UTF-8 with no byte-order mark, whose lines end in `\n` alone.
#[derive(Debug)]
pub(crate) struct TextFile {
    /// What messages call it.
    pub(crate) name: String,
    pub(crate) text: String,
}

impl TextFile {
    /// Reads `path`, or standard input for `-`.
    pub(crate) fn read(path: &Path) -> Result<Self> {
        let (name, bytes) = if path == "-" {
            let mut bytes = Vec::new();
            let read = claim_stdin()?.read_to_end(&mut bytes);
            (STDIN_NAME.to_owned(), read.map(|_| bytes))
        } else {
            (path.display().to_string(), std::fs::read(path))
        };
        let bytes = bytes.map_err(|error| Error::in_file(&name, &error))?;
        Self::decode(name, bytes)
    }

    /// Decodes by the byte-order mark, else by an XML declaration, else as UTF-8. A code page that
    /// the file does not name is not guessed.
    pub(crate) fn decode(name: String, bytes: Vec<u8>) -> Result<Self> {
        let marked = Encoding::for_bom(&bytes).or_else(|| Some((declared_encoding(&bytes)?, 0)));
        let decoded = match marked {
            Some((encoding, mark)) => transcode(encoding, &bytes[mark..]),
            None => String::from_utf8(bytes).or_else(|error| transcode(UTF_8, error.as_bytes())),
        };
        let is_whole = decoded.is_ok();
        let text = unify_line_ends(decoded.unwrap_or_else(|valid_part| valid_part));
        let (at, cause) = match text.find('\0') {
            Some(at) => {
                (at, "a NUL byte: this is binary, or UTF-16 with no byte-order mark".into())
            }
            None if is_whole => return Ok(Self { name, text }),
            None => {
                let encoding = marked.map_or(UTF_8, |(encoding, _)| encoding).name();
                (
                    text.len(),
                    format!("not valid {encoding}: this is binary, or in another encoding"),
                )
            }
        };
        let error = Error::new(cause).at_line(&name, line_at(&text, at));
        Err(error.hint("save the file as UTF-8 text"))
    }

    /// The name without its folders, which a page that is shared should not give away.
    pub(crate) fn base_name(&self) -> String {
        Path::new(&self.name).file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// The lines, each with its number from 1.
    pub(crate) fn lines(&self) -> impl Iterator<Item = (usize, &str)> + Clone {
        (1..).zip(self.text.split_terminator('\n'))
    }

    /// A fault on one line.
    pub(crate) fn error(&self, line: usize, message: impl std::fmt::Display) -> Error {
        Error::new(message).at_line(&self.name, line)
    }
}

/// What messages call standard input.
pub(crate) const STDIN_NAME: &str = "(standard input)";

/// Standard input, unless it has been taken already: a second reader would silently get nothing.
pub(crate) fn claim_stdin() -> Result<io::StdinLock<'static>> {
    static IS_TAKEN: AtomicBool = AtomicBool::new(false);
    if IS_TAKEN.swap(true, Ordering::Relaxed) {
        return Err(Error::new("standard input is needed twice").hint("name a file for one use"));
    }
    Ok(io::stdin().lock())
}

/// The number, from 1, of the line that holds the byte at `offset`.
pub(crate) fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

/// The encoding in `<?xml … encoding="…"?>`.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, rest) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let label = rest.split(['"', '\'']).nth(1)?;
    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_ascii_compatible())
}

/// The text, or else the part of it before the first fault.
fn transcode(encoding: &'static Encoding, bytes: &[u8]) -> Result<String, String> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.unwrap_or_default());
    match decoder.decode_to_string_without_replacement(bytes, &mut text, true).0 {
        DecoderResult::InputEmpty => Ok(text),
        _ => Err(text),
    }
}

fn unify_line_ends(text: String) -> String {
    if !text.contains('\r') {
        text
    } else if text.contains('\n') {
        text.split('\n').map(|line| line.trim_end_matches('\r')).collect::<Vec<_>>().join("\n")
    } else {
        text.replace('\r', "\n")
    }
}
