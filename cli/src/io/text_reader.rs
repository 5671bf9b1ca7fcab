//! The one place that decodes the texts that are searched, matched or lexed, as they are read.
//!
//! Files of patterns and automata go through [`kleene_formats::Text`] instead. They are held whole,
//! and a fault in one must stop the run, where a search must go on.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use encoding_rs::{Decoder, Encoding, UTF_8};

use super::standard::{STDIN_NAME, claim_stdin, stdin_is_file};
use crate::error::{Error, Result};

const MARKS: [&[u8]; 3] = [b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF"];
const LONGEST_MARK: usize = 3;
/// How much is transcoded at a time: what a pipe holds.
const PIECE: usize = 64 << 10;

/// How the bytes of an input become those that are searched.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Decoding {
    /// They are taken as they are.
    None,
    /// From the encoding that a byte-order mark names, and without one from this.
    From(&'static Encoding),
}

impl Decoding {
    pub(crate) const DEFAULT: Self = Self::From(UTF_8);
}

/// A text as UTF-8, without its byte-order mark. If it was UTF-8 already, bytes that are not valid
/// pass through; otherwise they become U+FFFD.
pub(crate) struct TextReader {
    /// What messages call it.
    pub(crate) name: String,
    /// The offset of the text's first byte: a UTF-8 byte-order mark is counted.
    pub(crate) origin: u64,
    /// The text, if it is in a file just as it is read. Any part of it can then be read again.
    pub(crate) stored: Option<FilePart>,
    /// Whether it is a pipe or a device, which may keep a reader waiting, and may never end.
    pub(crate) is_live: bool,
    reader: Box<dyn Read>,
}

impl TextReader {
    /// Opens `path`, or standard input for `-`.
    pub(crate) fn open(path: &Path, decoding: Decoding) -> Result<Self> {
        if path == "-" {
            let stdin = claim_stdin()?;
            let opened = Self::of_stream(STDIN_NAME.into(), stdin, !stdin_is_file(), decoding);
            return opened.map_err(|error| Error::in_file(STDIN_NAME, &error));
        }
        let open = || {
            let (name, file) = (path.display().to_string(), File::open(path)?);
            match file.metadata()? {
                // The files of `/proc` claim to be empty, and some of them behave as pipes.
                about if about.is_file() && about.len() > 0 => {
                    Self::of_file(name, FilePart::new(file, 0..about.len()), decoding)
                }
                _ => Self::of_stream(name, file, true, decoding),
            }
        };
        open().map_err(|error| Error::in_file(path.display(), &error))
    }

    fn of_file(name: String, whole: FilePart, decoding: Decoding) -> io::Result<Self> {
        let mut head = [0; LONGEST_MARK];
        let len = if decoding == Decoding::None { 0 } else { whole.clone().read(&mut head)? };
        let (encoding, mark) = encoding_of(&head[..len], decoding);
        // The file may have grown by the time that its end is reached.
        let source = whole.with_range(mark as u64..u64::MAX);
        let stored = (encoding == UTF_8).then(|| whole.with_range(mark as u64..whole.range.end));
        Ok(Self { stored, ..Self::new(name, source, encoding, mark) })
    }

    pub(super) fn of_stream(
        name: String,
        mut source: impl Read + 'static,
        is_live: bool,
        decoding: Decoding,
    ) -> io::Result<Self> {
        // Only as much as can still be a mark is read, so that a pipe's first line is not held up.
        let may_be_mark =
            |head: &[u8]| MARKS.iter().any(|m| m.len() > head.len() && m.starts_with(head));
        let (mut head, mut piece) = (Vec::new(), vec![0; PIECE]);
        let mut has_ended = false;
        while decoding != Decoding::None && !has_ended && may_be_mark(&head) {
            let len = read_patiently(&mut source, &mut piece)?;
            head.extend_from_slice(&piece[..len]);
            has_ended = len == 0;
        }
        let (encoding, mark) = encoding_of(&head, decoding);
        head.drain(..mark);
        // A terminal that has given its end would wait for more if it were asked again.
        let rest = source.take(if has_ended { 0 } else { u64::MAX });
        Ok(Self { is_live, ..Self::new(name, Cursor::new(head).chain(rest), encoding, mark) })
    }

    /// `source` begins after a byte-order mark of `mark` bytes.
    fn new(
        name: String,
        source: impl Read + 'static,
        encoding: &'static Encoding,
        mark: usize,
    ) -> Self {
        let (origin, reader): (_, Box<dyn Read>) = if encoding == UTF_8 {
            (mark as u64, Box::new(source))
        } else {
            (0, Box::new(Transcoder::new(source, encoding)))
        };
        Self { name, origin, stored: None, is_live: false, reader }
    }

    /// Reads what is there, up to the length of `buffer`. Returns 0 only at the end.
    pub(crate) fn read_some(&mut self, buffer: &mut [u8]) -> Result<usize> {
        read_patiently(&mut self.reader, buffer).map_err(|error| Error::in_file(&self.name, &error))
    }
}

impl Read for TextReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.reader.read(buffer)
    }
}

/// The encoding of a text that begins with `head`, and the length of its byte-order mark.
pub(super) fn encoding_of(head: &[u8], decoding: Decoding) -> (&'static Encoding, usize) {
    match decoding {
        Decoding::None => (UTF_8, 0),
        Decoding::From(unmarked) => Encoding::for_bom(head).unwrap_or((unmarked, 0)),
    }
}

/// One read, tried again if a signal interrupts it.
pub(super) fn read_patiently(source: &mut impl Read, buffer: &mut [u8]) -> io::Result<usize> {
    loop {
        match source.read(buffer) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            read => return read,
        }
    }
}

/// Gives as UTF-8 whatever has arrived in another encoding.
struct Transcoder<R> {
    source: R,
    /// `None` after the end.
    decoder: Option<Decoder>,
    piece: Vec<u8>,
    decoded: Vec<u8>,
    unread: Range<usize>,
}

impl<R> Transcoder<R> {
    fn new(source: R, encoding: &'static Encoding) -> Self {
        let decoder = Some(encoding.new_decoder_without_bom_handling());
        Self { source, decoder, piece: vec![0; PIECE], decoded: Vec::new(), unread: 0..0 }
    }
}

impl<R: Read> Read for Transcoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.unread.is_empty()
            && let Some(decoder) = &mut self.decoder
        {
            let len = self.source.read(&mut self.piece)?;
            let room = decoder.max_utf8_buffer_length(len).expect("a piece is small");
            self.decoded.resize(room.max(self.decoded.len()), 0);
            let (_, _, written, _) =
                decoder.decode_to_utf8(&self.piece[..len], &mut self.decoded, len == 0);
            self.unread = 0..written;
            if len == 0 {
                self.decoder = None;
            }
        }
        let len = (&self.decoded[self.unread.clone()]).read(buffer)?;
        self.unread.start += len;
        Ok(len)
    }
}

/// Some bytes of a file, which others may be reading too.
#[derive(Clone, Debug)]
pub(crate) struct FilePart {
    file: Arc<File>,
    /// The offsets in the file of what is still to be read.
    pub(crate) range: Range<u64>,
}

impl FilePart {
    pub(crate) fn new(file: File, range: Range<u64>) -> Self {
        Self { file: Arc::new(file), range }
    }

    pub(crate) fn file(&self) -> &File {
        &self.file
    }

    /// Another part of the same file.
    pub(crate) fn with_range(&self, range: Range<u64>) -> Self {
        Self { file: self.file.clone(), range }
    }
}

impl Read for FilePart {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Range { start, end } = self.range;
        let most = end.saturating_sub(start).min(buffer.len() as u64) as usize;
        if most == 0 {
            return Ok(0);
        }
        #[cfg(unix)]
        let len = std::os::unix::fs::FileExt::read_at(&*self.file, &mut buffer[..most], start)?;
        #[cfg(windows)]
        let len =
            std::os::windows::fs::FileExt::seek_read(&*self.file, &mut buffer[..most], start)?;
        self.range.start += len as u64;
        Ok(len)
    }
}
