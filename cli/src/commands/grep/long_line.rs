//! A line that is too long to hold, such as all of a disk image or of a minified JSON file. It is
//! judged as it goes by, and read a second time if it is to be printed.

use std::fs::File;
use std::io::{self, Read, Write};

use crate::io::FilePart;

/// A longer line is not held. This also bounds what a thread may have waiting to be printed.
pub(super) const LONGEST_HELD: usize = 1 << 20;
/// A pipe cannot be read again, so a line of one is copied: to memory up to this size, and past it
/// to a temporary file. Most long lines thus need no folder to write in.
const MOST_IN_MEMORY: usize = 16 << 20;

pub(super) struct LongLine {
    /// With its ending, and without.
    pub(super) len: u64,
    pub(super) bare_len: u64,
    store: Store,
}

/// Where the line can be read again.
enum Store {
    Nowhere,
    /// From the start of this part on.
    Input(FilePart),
    Memory(Vec<u8>),
    Spilled(FilePart),
}

impl LongLine {
    /// An empty line, at the start of `in_file` if its input is a file.
    pub(super) fn new(in_file: Option<FilePart>) -> Self {
        Self { len: 0, bare_len: 0, store: in_file.map_or(Store::Memory(Vec::new()), Store::Input) }
    }

    /// Keeps no copy, as the line will not be printed.
    pub(super) fn forget(&mut self) {
        self.store = Store::Nowhere;
    }

    /// Adds a piece, of which `bare_len` bytes are not the line's ending.
    pub(super) fn push(&mut self, piece: &[u8], bare_len: usize) -> io::Result<()> {
        self.len += piece.len() as u64;
        self.bare_len += bare_len as u64;
        let written = match &mut self.store {
            Store::Nowhere | Store::Input(_) => Ok(()),
            Store::Spilled(part) => part.file().write_all(piece),
            Store::Memory(text) if text.len() + piece.len() <= MOST_IN_MEMORY => {
                text.write_all(piece)
            }
            Store::Memory(text) => spill(&[text, piece])
                .map(|file| self.store = Store::Spilled(FilePart::new(file, 0..0))),
        };
        written.map_err(|error| {
            let folder = std::env::temp_dir();
            io::Error::other(format!("cannot keep a long line in {}: {error}", folder.display()))
        })
    }

    /// The line's bytes from the offset `start` to `end`.
    pub(super) fn read(&self, start: u64, end: u64) -> Box<dyn Read + '_> {
        match &self.store {
            Store::Nowhere => unreachable!("a line that may be printed is kept"),
            Store::Memory(text) => Box::new(&text[start as usize..end as usize]),
            Store::Input(part) | Store::Spilled(part) => {
                Box::new(part.with_range(part.range.start + start..part.range.start + end))
            }
        }
    }
}

fn spill(pieces: &[&[u8]]) -> io::Result<File> {
    let mut file = tempfile::tempfile()?;
    pieces.iter().try_for_each(|piece| file.write_all(piece))?;
    Ok(file)
}
