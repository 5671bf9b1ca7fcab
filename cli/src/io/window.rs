//! The part of a text that is in memory: bytes are read in at one end, and let go at the other.

use std::io::{self, Read};
use std::ops::Range;

use super::memory;
use super::text_reader::read_patiently;

/// Small enough that what was just read is still in the processor's cache when it is searched.
const READ_SIZE: usize = 128 << 10;

/// The system copies a file several times faster to an address that is as far into a line of the
/// processor's cache as its offset is.
const ALIGNMENT: usize = 64;

/// A buffer, which serves one input after another.
#[derive(Default)]
pub(crate) struct Window {
    buffer: Vec<u8>,
    held: Range<usize>,
    offset: u64,
    has_ended: bool,
}

impl Window {
    /// Forgets the last input. The next one is read from `offset` on.
    pub(crate) fn reset(&mut self, offset: u64) {
        (self.held, self.offset, self.has_ended) = (0..0, offset, false);
    }

    /// What has been read and not let go.
    #[inline]
    pub(crate) fn bytes(&self) -> &[u8] {
        &self.buffer[self.held.clone()]
    }

    /// The offset in the input of [`Self::bytes`].
    #[inline]
    pub(crate) fn offset(&self) -> u64 {
        self.offset
    }

    /// Lets the first `len` bytes go. Returns them, and those that are left.
    pub(crate) fn take(&mut self, len: usize) -> (&[u8], &[u8]) {
        let all = self.held.clone();
        self.held.start += len;
        self.offset += len as u64;
        self.buffer[all].split_at(len)
    }

    /// Reads once, and returns how many bytes that added: 0 only at the end.
    pub(crate) fn fill(&mut self, input: &mut impl Read) -> io::Result<usize> {
        if self.has_ended {
            return Ok(0);
        }
        let needed = ALIGNMENT + self.held.len() + READ_SIZE;
        if let Some(more) = needed.checked_sub(self.buffer.len()) {
            memory::try_reserve(&mut self.buffer, more)?;
            self.buffer.resize(needed, 0);
        }
        let start = (self.offset as usize).wrapping_sub(self.buffer.as_ptr().addr()) % ALIGNMENT;
        let end = start + self.held.len();
        if start != self.held.start {
            self.buffer.copy_within(self.held.clone(), start);
            self.held = start..end;
        }
        let len = read_patiently(input, &mut self.buffer[end..end + READ_SIZE])?;
        self.held.end += len;
        self.has_ended = len == 0;
        Ok(len)
    }
}
