//! Holding one pattern or rules file to the limits.

use crate::error::ErrorKind;
use crate::limits::{MAX_CLASS_RANGES, MAX_EXPANSION};

/// How much of each limit has been used.
#[derive(Debug, Default)]
pub(crate) struct Budget {
    class_ranges: usize,
    expansion: usize,
}

impl Budget {
    pub(crate) fn spend_ranges(&mut self, ranges: usize) -> Result<(), ErrorKind> {
        self.class_ranges += ranges;
        if self.class_ranges > MAX_CLASS_RANGES { Err(ErrorKind::ClassesTooLarge) } else { Ok(()) }
    }

    pub(crate) fn spend_expansion(&mut self, bytes: usize) -> Result<(), ErrorKind> {
        self.expansion += bytes;
        if self.expansion > MAX_EXPANSION { Err(ErrorKind::ExpansionTooLarge) } else { Ok(()) }
    }
}
