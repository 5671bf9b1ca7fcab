//! Match ends in a text that arrives in pieces.

use kleene_nfa::Side;

use crate::MatchEnd;
use crate::rules::{AllEnds, Rules};
use crate::search::Engine;

/// A large piece is copied and scanned this much at a time.
const MOST_BUFFERED: usize = 1 << 16;

/// Finds where matches end in a text that arrives in pieces, in bounded memory. The ends are those
/// of [`RegexSet::ends`](crate::RegexSet::ends), wherever the text is cut.
///
/// An end is reported with the piece that completes its match. If any pattern looks at the next
/// symbol, as `\b` and `$` do, it waits for that symbol or for [`finish`](Self::finish).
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
    scan: AllEnds<'r>,
    buffer: Vec<u8>,
    /// Where the buffer begins in the whole text.
    offset: u64,
    looks_ahead: bool,
    /// The last end reported. The scan comes upon an early one again.
    reported: Option<MatchEnd>,
}

impl<'r> Stream<'r> {
    pub(crate) fn new(engine: &'r Engine, rules: &'r Rules) -> Self {
        let kinds = engine.program().nfa.guard_representatives(Side::Ahead);
        let looks_ahead = kinds.iter().any(|kind| kind.index() != 0);
        Self {
            scan: AllEnds::streamed(engine, rules),
            buffer: vec![],
            offset: 0,
            looks_ahead,
            reported: None,
        }
    }

    /// Reads the next piece, and calls `on_end` for each end that it settles, in order.
    pub fn feed(&mut self, piece: &(impl AsRef<[u8]> + ?Sized), mut on_end: impl FnMut(MatchEnd)) {
        for part in piece.as_ref().chunks(MOST_BUFFERED) {
            let dropped = self.scan.forget(&self.buffer);
            self.buffer.drain(..dropped);
            self.offset += dropped as u64;
            let from = self.buffer.len();
            self.buffer.extend_from_slice(part);
            self.scan.resume(from..self.buffer.len());
            self.drain(&mut on_end);
        }
        if !self.looks_ahead {
            let end = self.offset + self.buffer.len() as u64;
            self.scan.each_pattern_at_end(&self.buffer, |pattern| {
                report(&mut self.reported, MatchEnd::new(end, pattern), &mut on_end);
            });
        }
    }

    /// Ends the text, and calls `on_end` for the ends that were waiting for that.
    pub fn finish(mut self, mut on_end: impl FnMut(MatchEnd)) {
        self.scan.resume(self.buffer.len()..self.buffer.len() + 1);
        self.drain(&mut on_end);
    }

    fn drain(&mut self, on_end: &mut impl FnMut(MatchEnd)) {
        while let Some(found) = self.scan.next(&self.buffer) {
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
