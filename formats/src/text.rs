//! The one place that decodes a file and parts it into lines.

use std::fmt::Display;

use crate::report::{Error, ErrorKind, Result};

/// A file as UTF-8 with no byte-order mark, whose lines end in `\n` alone.
///
/// ```
/// let text = kleene_formats::Text::decode("notepad.att", b"\xFF\xFE0\0\r\0\n\0")?;
/// assert_eq!(text.as_str(), "0\n");
/// # Ok::<(), kleene_formats::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Text {
    name: String,
    text: String,
}

/// A text; or else the part of it before the first fault, and the name of its encoding.
type Decoded = std::result::Result<String, (String, &'static str)>;

impl Text {
    /// Decodes by the byte-order mark, else by an XML declaration (with the feature `jflap`), else
    /// as UTF-8. A code page that the file does not name is not guessed. Lines may end in LF, CRLF
    /// or, throughout, CR. Messages call the file `name`.
    pub fn decode(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Result<Self, Error> {
        let (text, failed_encoding) = match decode(bytes.into()) {
            Ok(text) => (text, None),
            Err((valid_part, encoding)) => (valid_part, Some(encoding)),
        };
        let file = Self { name: name.into(), text: unify_line_ends(text) };
        let (at, cause) = match (file.text.find('\0'), failed_encoding) {
            (None, None) => return Ok(file),
            (Some(at), _) => {
                (at, "a NUL byte: this is binary, or UTF-16 with no byte-order mark".into())
            }
            (None, Some(encoding)) => (
                file.text.len(),
                format!("not valid {encoding}: this is binary, or in another encoding"),
            ),
        };
        let error = file.error(file.line_at(at), cause).of_kind(ErrorKind::Encoding);
        Err(error.advise("save the file as UTF-8 text"))
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The whole text.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The lines without their ends, each with its number from 1.
    pub fn lines(&self) -> impl Iterator<Item = (usize, &str)> + Clone {
        (1..).zip(self.text.split_terminator('\n'))
    }

    /// The number, from 1, of the line that holds the byte at `offset`.
    pub(crate) fn line_at(&self, offset: usize) -> usize {
        1 + self.text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
    }

    /// A breach of the format on one line.
    pub(crate) fn error(&self, line: usize, message: impl Display) -> Error {
        self.locate(line, Error::malformed(message))
    }

    /// Places `error` on one line.
    pub(crate) fn locate(&self, line: usize, error: Error) -> Error {
        error.on_line(line, format_args!("{}:{line}", self.name))
    }

    /// Something on one line that the format allows and we do not read.
    pub(crate) fn unsupported(&self, line: usize, message: impl Display) -> Error {
        self.error(line, message).of_kind(ErrorKind::Unsupported)
    }
}

fn decode(bytes: Vec<u8>) -> Decoded {
    match &bytes[..] {
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest.to_vec()),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes, "UTF-16LE"),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes, "UTF-16BE"),
        #[cfg(feature = "jflap")]
        [b'<', b'?', ..] => as_declared(&bytes).unwrap_or_else(|| utf8(bytes)),
        _ => utf8(bytes),
    }
}

fn utf8(bytes: Vec<u8>) -> Decoded {
    String::from_utf8(bytes).map_err(|error| {
        let valid_part = &error.as_bytes()[..error.utf8_error().valid_up_to()];
        (String::from_utf8_lossy(valid_part).into_owned(), "UTF-8")
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16, encoding: &'static str) -> Decoded {
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for c in char::decode_utf16(pairs.iter().copied().map(unit)) {
        let Ok(c) = c else { return Err((text, encoding)) };
        text.push(c);
    }
    if odd_byte.is_empty() { Ok(text) } else { Err((text, encoding)) }
}

/// Decodes by `<?xml … encoding="…"?>`, if there is that.
#[cfg(feature = "jflap")]
fn as_declared(bytes: &[u8]) -> Option<Decoded> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, rest) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let label = rest.split(['"', '\'']).nth(1)?;
    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    let encoding = encoding_rs::Encoding::for_label(label.as_bytes())
        .filter(|encoding| encoding.is_ascii_compatible())?;
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len())?;
    let mut text = String::with_capacity(room);
    Some(match decoder.decode_to_string_without_replacement(bytes, &mut text, true).0 {
        encoding_rs::DecoderResult::InputEmpty => Ok(text),
        _ => Err((text, encoding.name())),
    })
}

/// Drops the CRs that end a line. Only where there is no LF is a CR a line end itself.
fn unify_line_ends(text: String) -> String {
    if !text.contains('\r') {
        return text;
    }
    if !text.contains('\n') {
        return text.replace('\r', "\n");
    }
    let mut unified = String::with_capacity(text.len());
    for c in text.chars() {
        if c == '\n' {
            unified.truncate(unified.trim_end_matches('\r').len());
        }
        unified.push(c);
    }
    unified.truncate(unified.trim_end_matches('\r').len());
    unified
}
