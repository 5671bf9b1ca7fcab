//! The one place that decodes the texts that are searched or lexed, as they are read.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::error::{Error, Result};
use crate::text_file::{STDIN_NAME, claim_stdin};

const MARKS: [&[u8]; 3] = [b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF"];

/// A text as UTF-8, without its byte-order mark. Bytes that are not valid pass through.
pub(crate) struct TextReader {
    /// What messages call it.
    pub(crate) name: String,
    /// The offset of the text's first byte: a UTF-8 byte-order mark is counted.
    pub(crate) origin: u64,
    /// Its size, if it is a file that is read as it is stored. Other inputs may keep a reader waiting.
    pub(crate) stored_len: Option<u64>,
    reader: Box<dyn Read>,
}

impl TextReader {
    /// Opens `path`, or standard input for `-`. With `as_it_is`, no mark is looked for.
    pub(crate) fn open(path: &Path, as_it_is: bool) -> Result<Self> {
        if path == "-" {
            return Self::new(STDIN_NAME.into(), claim_stdin()?, None, as_it_is);
        }
        let file = File::open(path).map_err(|error| Error::in_file(path.display(), &error))?;
        let len = file.metadata().ok().filter(|about| about.is_file()).map(|about| about.len());
        Self::new(path.display().to_string(), file, len, as_it_is)
    }

    fn new(
        name: String,
        mut source: impl Read + 'static,
        stored_len: Option<u64>,
        as_it_is: bool,
    ) -> Result<Self> {
        // Only as much as can still be a mark is read, so that a pipe's first line is not held up.
        let mut head = Vec::new();
        while !as_it_is
            && MARKS.iter().any(|mark| mark.len() > head.len() && mark.starts_with(&head))
        {
            let read = source.by_ref().take(1).read_to_end(&mut head);
            if read.map_err(|error| Error::in_file(&name, &error))? == 0 {
                break;
            }
        }
        let (origin, stored_len, reader): (_, _, Box<dyn Read>) = match Encoding::for_bom(&head) {
            None => (0, stored_len, Box::new(Cursor::new(head).chain(source))),
            Some((encoding, len)) if encoding == UTF_8 => {
                (len as u64, stored_len, Box::new(source))
            }
            Some(_) => {
                let marked = Cursor::new(head).chain(source);
                (0, None, Box::new(DecodeReaderBytesBuilder::new().strip_bom(true).build(marked)))
            }
        };
        Ok(Self { name, origin, stored_len, reader })
    }

    /// Reads what is there, up to the length of `buffer`. Returns 0 only at the end.
    pub(crate) fn read_some(&mut self, buffer: &mut [u8]) -> Result<usize> {
        loop {
            match self.reader.read(buffer) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                read => return read.map_err(|error| Error::in_file(&self.name, &error)),
            }
        }
    }

    /// Reads all the rest.
    pub(crate) fn read_all(&mut self) -> Result<Vec<u8>> {
        let mut text = Vec::new();
        _ = text.try_reserve_exact(self.stored_len.map_or(0, |len| len as usize + 1));
        self.reader.read_to_end(&mut text).map_err(|error| Error::in_file(&self.name, &error))?;
        Ok(text)
    }
}

impl Read for TextReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.reader.read(buffer)
    }
}
