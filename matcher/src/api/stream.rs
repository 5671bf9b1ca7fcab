//! Match ends in a text that arrives in pieces.

use super::compiled::Compiled;
use super::searches::AllEnds;
use crate::MatchEnd;
use crate::text::Direction;
use crate::tuning::scan::MOST_BUFFERED;

/// Finds where matches end in a text that arrives in pieces, in bounded memory. The ends are those
/// of [`RegexSet::ends`](crate::RegexSet::ends), wherever the text is cut.
///
/// An end is reported with the piece that completes its match. If any pattern looks at the next
/// symbol, as `\b` and `$` do, it waits for that symbol or for [`finish`](Self::finish).
///
/// With longer look-around, it waits for as many bytes as that can read, and a few more. If that has no
/// bound, as in `(?=.*z)`, the whole text is held, and every end waits for `finish`.
///
/// ```
/// let set = kleene_matcher::RegexSet::new([r"\r\n\r\n"])?;
/// let mut stream = set.stream();
/// let mut ends = Vec::new();
/// stream.feed("Host: a\r\n\r", |found| ends.push(found.end()));
/// stream.feed("\nbody", |found| ends.push(found.end()));
/// stream.finish(|found| ends.push(found.end()));
/// assert_eq!(ends, [11]);
/// # Ok::<(), kleene_matcher::Error>(())
/// ```
#[derive(Debug)]
pub struct Stream<'r> {
    search: AllEnds<'r>,
    buffer: Vec<u8>,
    /// Where the buffer begins in the whole text, and how much of it has been read.
    offset: u64,
    read: usize,
    /// The most bytes on either side of a position that look-around reads, if that has a bound.
    reach: Option<usize>,
    looks_ahead: bool,
    /// The last end reported. The scan comes upon an early one again.
    reported: Option<MatchEnd>,
}

impl<'r> Stream<'r> {
    pub(super) fn new(compiled: &'r Compiled) -> Self {
        let (engine, search) = (&compiled.engine, AllEnds::streamed(compiled));
        let (reach, alphabets) = (engine.reach(), &engine.forward().alphabets);
        let looks_ahead = reach != Some(0) || alphabets.remembers(Direction::Backward);
        Self { search, buffer: Vec::new(), offset: 0, read: 0, reach, looks_ahead, reported: None }
    }

    /// Reads the next piece, and calls `on_end` for each end that it settles, in order.
    pub fn feed(&mut self, piece: &(impl AsRef<[u8]> + ?Sized), mut on_end: impl FnMut(MatchEnd)) {
        let Some(reach) = self.reach else { return self.buffer.extend_from_slice(piece.as_ref()) };
        for part in piece.as_ref().chunks(MOST_BUFFERED) {
            let dropped = self.search.forget(&self.buffer, self.read, reach);
            self.buffer.drain(..dropped);
            self.offset += dropped as u64;
            self.buffer.extend_from_slice(part);
            self.read_to(self.buffer.len().saturating_sub(reach), &mut on_end);
        }
        if !self.looks_ahead {
            let end = self.offset + self.buffer.len() as u64;
            self.search.each_pattern_at_end(&self.buffer, |pattern| {
                report(&mut self.reported, MatchEnd::new(end, pattern), &mut on_end);
            });
        }
    }

    /// Ends the text, and calls `on_end` for the ends that were waiting for that.
    pub fn finish(mut self, mut on_end: impl FnMut(MatchEnd)) {
        self.read_to(self.buffer.len() + 1, &mut on_end);
    }

    /// Reports what the buffer settles up to `end`. The edge of the text counts as one more byte.
    fn read_to(&mut self, end: usize, on_end: &mut impl FnMut(MatchEnd)) {
        self.read = end;
        self.search.extend(&self.buffer, end);
        while let Some(found) = self.search.next(&self.buffer) {
            let end = MatchEnd::new(self.offset + found.end() as u64, found.pattern());
            report(&mut self.reported, end, on_end);
        }
    }
}

fn report(reported: &mut Option<MatchEnd>, end: MatchEnd, on_end: &mut impl FnMut(MatchEnd)) {
    if *reported < Some(end) {
        *reported = Some(end);
        on_end(end);
    }
}
