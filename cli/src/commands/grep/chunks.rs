//! Reading an input as runs of whole lines, in memory that follows the longest line.

use std::io::{self, Read};

/// Small enough that what was just read is still in the processor's cache when it is searched.
const READ_SIZE: usize = 128 << 10;

/// The system copies a file several times faster to an address that is as far into a line of the
/// processor's cache as its offset is.
const ALIGNMENT: usize = 64;

/// A buffer, which serves one input after another.
#[derive(Default)]
pub(super) struct Chunks {
    buffer: Vec<u8>,
    /// The unfinished line after the last chunk.
    rest: std::ops::Range<usize>,
    /// The offset in the input of `rest`, as far as `ALIGNMENT` cares.
    offset: usize,
}

impl Chunks {
    /// Forgets the last input. The next one is read from `offset` on.
    pub(super) fn reset(&mut self, offset: u64) {
        (self.rest, self.offset) = (0..0, offset as usize);
    }

    /// The whole lines that have arrived, waiting only if there is none. Empty at the end.
    pub(super) fn next(&mut self, input: &mut impl Read) -> io::Result<&[u8]> {
        self.make_room(ALIGNMENT + self.rest.len())?;
        let start = self.offset.wrapping_sub(self.buffer.as_ptr().addr()) % ALIGNMENT;
        self.buffer.copy_within(self.rest.clone(), start);
        let mut filled = start + self.rest.len();
        loop {
            self.make_room(filled)?;
            let fresh = match input.read(&mut self.buffer[filled..filled + READ_SIZE]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                read => filled..filled + read?,
            };
            filled = fresh.end;
            let end = match memchr::memrchr(b'\n', &self.buffer[fresh.clone()]) {
                Some(at) => fresh.start + at + 1,
                None if fresh.is_empty() => filled,
                None => continue,
            };
            (self.rest, self.offset) = (end..filled, self.offset.wrapping_add(end - start));
            return Ok(&self.buffer[start..end]);
        }
    }

    /// For a read after `filled` bytes.
    fn make_room(&mut self, filled: usize) -> io::Result<()> {
        if let Some(more) = (filled + READ_SIZE).checked_sub(self.buffer.len()) {
            self.buffer.try_reserve(more)?;
            self.buffer.resize(filled + READ_SIZE, 0);
        }
        Ok(())
    }
}
