//! Reading an input as runs of whole lines, in memory that follows the longest line.

use std::io::{self, Read};

/// Small enough that what was just read is still in the processor's cache when it is searched.
const READ_SIZE: usize = 128 << 10;

/// A buffer, which serves one input after another.
#[derive(Default)]
pub(super) struct Chunks {
    buffer: Vec<u8>,
    /// The unfinished line after the last chunk.
    rest: std::ops::Range<usize>,
}

impl Chunks {
    /// Forgets the last input.
    pub(super) fn reset(&mut self) {
        self.rest = 0..0;
    }

    /// The whole lines that have arrived, waiting only if there is none. Empty at the end.
    pub(super) fn next(&mut self, input: &mut impl Read) -> io::Result<&[u8]> {
        self.buffer.copy_within(self.rest.clone(), 0);
        let mut filled = self.rest.len();
        loop {
            if let Some(more) = (filled + READ_SIZE).checked_sub(self.buffer.len()) {
                self.buffer.try_reserve(more)?;
                self.buffer.resize(filled + READ_SIZE, 0);
            }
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
            self.rest = end..filled;
            return Ok(&self.buffer[..end]);
        }
    }
}
