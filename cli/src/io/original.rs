//! The bytes of a text as they came, for output that is in the input's own encoding.
//!
//! Decoding loses faults, and some characters have two spellings, so encoding a text again would
//! change it. Instead the bytes are kept as they are read, until the decoded text has passed them.

use std::borrow::Cow;
use std::cell::RefCell;
use std::io::{self, Cursor, Read, Write};
use std::mem::take;
use std::ops::Range;
use std::path::Path;
use std::rc::Rc;

use encoding_rs::{DecoderResult, Encoding, ISO_2022_JP, UTF_8, UTF_16BE, UTF_16LE};

use super::text_reader::{Decoding, TextReader, encoding_of};
use crate::error::{Error, Result};

/// What has been read, from the first byte that has not been passed. `None` for UTF-8, which is searched as it came.
type Unpassed = Rc<RefCell<Option<Cursor<Vec<u8>>>>>;

/// Follows a [`TextReader`] through its input.
pub(crate) struct Original {
    /// The input's byte-order mark, if it has one.
    pub(crate) mark: Vec<u8>,
    encoding: &'static Encoding,
    unpassed: Unpassed,
    /// The decoded bytes that were passed too early. In Big5 two bytes can be two characters.
    ahead: usize,
    /// The bytes of the match that is being replaced.
    matched: Vec<u8>,
    /// Offsets in that match's decoded text, in order, each with its offset in those bytes.
    cuts: Vec<(usize, usize)>,
}

/// A part of what replaces a match.
pub(crate) enum Part<'a> {
    /// Text from the template.
    New(&'a [u8]),
    /// Decoded text, and its offsets from the match's start. A look-ahead's may pass its end.
    Old(&'a [u8], Range<usize>),
}

impl Original {
    /// Opens `path`, or standard input for `-`.
    pub(crate) fn open(path: &Path, decoding: Decoding) -> Result<(TextReader, Self)> {
        let source = TextReader::open(path, Decoding::None)?;
        let (name, is_live) = (source.name.clone(), source.is_live);
        let unpassed = Rc::new(RefCell::new(Some(Cursor::default())));
        let recorder = Recorder { source, unpassed: unpassed.clone() };
        let text = TextReader::of_stream(name.clone(), recorder, is_live, decoding);
        let text = text.map_err(|error| Error::in_file(&name, &error))?;

        // Opening has read as much as could be a mark.
        let mut head = unpassed.take().unwrap_or_default();
        let (encoding, mark) = encoding_of(head.get_ref(), decoding);
        if encoding == ISO_2022_JP {
            let cause = "ISO-2022-JP has modes, so one part of a text cannot be changed safely";
            return Err(Error::about_file(name, cause).hint("convert it first, as with iconv"));
        }
        let mark = head.get_mut().drain(..mark).collect();
        unpassed.replace((encoding != UTF_8).then_some(head));
        Ok((
            text,
            Self { mark, encoding, unpassed, ahead: 0, matched: Vec::new(), cuts: Vec::new() },
        ))
    }

    /// Passes `decoded`, which is the next part of the text, and writes the bytes that it came from.
    #[inline]
    pub(crate) fn copy(&mut self, decoded: &[u8], out: &mut impl Write) -> io::Result<()> {
        let mut unpassed = self.unpassed.borrow_mut();
        let Some(unpassed) = unpassed.as_mut() else { return out.write_all(decoded) };
        let start = unpassed.position() as usize;
        let (bytes, mut len) = (&unpassed.get_ref()[start..], 0);
        while self.ahead < decoded.len() && len < bytes.len() {
            let (read, written) = match Encoding::ascii_valid_up_to(&decoded[self.ahead..]) {
                0 => first_character(self.encoding, &bytes[len..]),
                ascii if self.encoding.is_ascii_compatible() => (ascii, ascii),
                ascii => (ascii * size_of::<u16>(), ascii),
            };
            (len, self.ahead) = (len + read, self.ahead + written);
        }
        self.ahead = self.ahead.saturating_sub(decoded.len());
        out.write_all(&bytes[..len])?;
        unpassed.set_position((start + len) as u64);
        Ok(())
    }

    /// Passes `decoded`, which is the next part of the text, and adds `parts` to `out` in its place.
    #[inline]
    pub(crate) fn replace<'a>(
        &mut self,
        decoded: &[u8],
        parts: impl Iterator<Item = Part<'a>>,
        out: &mut Vec<u8>,
    ) -> Result<()> {
        if self.encoding != UTF_8 {
            return self.replace_encoded(decoded, &Vec::from_iter(parts), out);
        }
        parts.for_each(|part| out.extend_from_slice(part.text()));
        Ok(())
    }

    fn replace_encoded(
        &mut self,
        decoded: &[u8],
        parts: &[Part<'_>],
        out: &mut Vec<u8>,
    ) -> Result<()> {
        let (mut matched, mut cuts) = (take(&mut self.matched), take(&mut self.cuts));
        matched.clear();
        cuts.clear();
        cuts.extend([(0, 0), (decoded.len(), 0)]);
        for part in parts {
            if let Part::Old(_, span) = part {
                cuts.extend([(span.start, 0), (span.end, 0)]);
            }
        }
        cuts.sort_unstable();
        let (mut done, mut splits_a_pair) = (0, false);
        let mut match_len = 0;
        for (cut, offset) in &mut cuts {
            if *cut <= decoded.len() {
                self.copy(&decoded[done..*cut], &mut matched)?;
                (done, match_len) = (*cut, matched.len());
                splits_a_pair |= self.ahead > 0;
            } else {
                done +=
                    self.peek(matched.len() - match_len, cut.saturating_sub(done), &mut matched);
                splits_a_pair |= done != *cut;
            }
            *offset = matched.len();
        }

        if splits_a_pair {
            if !parts.iter().flat_map(Part::text).eq(decoded) {
                let cause = "writes this letter and its accent as one code, which cannot be split";
                return Err(Error::new(format_args!("{} {cause}", self.encoding.name())));
            }
            out.extend_from_slice(&matched[..match_len]);
        } else {
            let offset = |at| cuts[cuts.partition_point(|cut| cut.0 < at)].1;
            for part in parts {
                match part {
                    Part::New(text) => out.extend_from_slice(&encode(self.encoding, text)?),
                    Part::Old(_, span) => {
                        out.extend(&matched[offset(span.start)..offset(span.end)])
                    }
                }
            }
        }
        (self.matched, self.cuts) = (matched, cuts);
        Ok(())
    }

    /// Adds to `out` the unpassed bytes after the first `skip`, until they make at least `wanted`
    /// decoded bytes. Returns how many they make.
    fn peek(&self, skip: usize, wanted: usize, out: &mut Vec<u8>) -> usize {
        let unpassed = self.unpassed.borrow();
        let Some(unpassed) = unpassed.as_ref() else { return 0 };
        let (mut bytes, mut made) = (&unpassed.get_ref()[unpassed.position() as usize + skip..], 0);
        while made < wanted && !bytes.is_empty() {
            let (read, written) = first_character(self.encoding, bytes);
            out.extend_from_slice(&bytes[..read]);
            (bytes, made) = (&bytes[read..], made + written);
        }
        made
    }
}

impl Part<'_> {
    #[inline]
    fn text(&self) -> &[u8] {
        let (Self::New(text) | Self::Old(text, _)) = self;
        text
    }
}

/// `text` in `encoding`, if it can be read back from that.
fn encode<'a>(encoding: &'static Encoding, text: &'a [u8]) -> Result<Cow<'a, [u8]>> {
    let name = encoding.name();
    let Ok(text) = str::from_utf8(text) else {
        return Err(Error::new(format_args!("only UTF-8 can be converted to {name}")));
    };
    if encoding == UTF_16LE {
        return Ok(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
    } else if encoding == UTF_16BE {
        return Ok(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
    }
    // The encoder writes something else for a character that it lacks: `&#233;`, or `\` for `¥`.
    let (bytes, ..) = encoding.encode(text);
    if encoding.decode_without_bom_handling(&bytes).0 == text {
        return Ok(bytes);
    }
    let is_changed = |c: &char| {
        let alone = c.to_string();
        encoding.decode_without_bom_handling(&encoding.encode(&alone).0).0 != alone
    };
    let c = text.chars().find(is_changed).unwrap_or(char::REPLACEMENT_CHARACTER);
    Err(Error::new(format_args!("{name} has no {c:?} (U+{:04X})", u32::from(c))))
}

/// The length of the character or the fault that `bytes` begins with, and of what it is decoded to.
fn first_character(encoding: &'static Encoding, bytes: &[u8]) -> (usize, usize) {
    const FAULT: usize = char::REPLACEMENT_CHARACTER.len_utf8();
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut decoded = [0; 2 * char::MAX_LEN_UTF8];
    for (at, byte) in bytes.chunks(1).enumerate() {
        match decoder.decode_to_utf8_without_replacement(byte, &mut decoded, false) {
            (DecoderResult::Malformed(len, _), ..) => return (len.into(), FAULT),
            (.., 0) => {}
            (.., written) => return (at + 1, written),
        }
    }
    // The text ends inside a character.
    (bytes.len(), FAULT)
}

/// Keeps a copy of what is read through it.
struct Recorder {
    source: TextReader,
    unpassed: Unpassed,
}

impl Read for Recorder {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.source.read(buffer)?;
        if let Some(unpassed) = self.unpassed.borrow_mut().as_mut() {
            let passed = unpassed.position() as usize;
            unpassed.set_position(0);
            unpassed.get_mut().drain(..passed);
            unpassed.get_mut().extend_from_slice(&buffer[..len]);
        }
        Ok(len)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Whatever the bytes, each character's share of them decodes to that character, and none is lost.
    #[test]
    fn each_character_is_traced_to_its_own_bytes() {
        let mut random = fastrand::Rng::with_seed(1);
        let file = tempfile::NamedTempFile::new().unwrap();
        let labels = "utf-16le utf-16be koi8-r iso-8859-8 shift_jis euc-jp euc-kr gbk gb18030 big5";
        for label in labels.split(' ').cycle().take(1000) {
            let encoding = Encoding::for_label(label.as_bytes()).unwrap();
            let byte = |_| random.choice(*b"a0\0\x62\x81\x88\x8F\xA4\xB0\xD8\xDC\xFE").unwrap();
            let bytes = Vec::from_iter((0..label.len() * 3).map(byte));
            std::fs::write(&file, &bytes).unwrap();
            let (mut text, mut original) =
                Original::open(file.path(), Decoding::From(encoding)).unwrap();
            let (text, mut all) = (io::read_to_string(&mut text).unwrap(), Vec::new());
            for (at, c) in text.char_indices() {
                let (start, is_second_half) = (all.len(), original.ahead > 0);
                original.copy(&text.as_bytes()[at..][..c.len_utf8()], &mut all).unwrap();
                let (alone, _) = encoding.decode_without_bom_handling(&all[start..]);
                assert!(alone.starts_with(c) || is_second_half, "{label} {bytes:X?}");
            }
            assert_eq!(all, bytes, "{label}");
        }
    }
}
