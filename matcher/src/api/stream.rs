//! Match ends in a text that arrives in pieces.

use std::ops::Range;

use kleene_nfa::Side;

use super::compiled::{Compiled, Way};
use crate::MatchEnd;
use crate::rules::AllEnds;

/// A large piece is copied and scanned this much at a time.
const MOST_BUFFERED: usize = 1 << 16;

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
    search: Way<'r, AllEnds<'r>>,
    buffer: Vec<u8>,
    /// Where the buffer begins in the whole text.
    offset: u64,
    looks_ahead: bool,
    /// The last end reported. The scan comes upon an early one again.
    reported: Option<MatchEnd>,
}

impl<'r> Stream<'r> {
    pub(super) fn new(compiled: &'r Compiled) -> Self {
        let (search, looks_ahead) = match compiled {
            Compiled::Plain(plain) => {
                let kinds = plain.engine.program().nfa.guard_representatives(Side::Ahead);
                let search = Way::Plain(AllEnds::streamed(&plain.engine, &plain.rules));
                (search, kinds.iter().any(|kind| kind.index() != 0))
            }
            Compiled::LookAround(engine) => (Way::LookAround(engine.stream()), true),
        };
        Self { search, buffer: Vec::new(), offset: 0, looks_ahead, reported: None }
    }

    /// Reads the next piece, and calls `on_end` for each end that it settles, in order.
    pub fn feed(&mut self, piece: &(impl AsRef<[u8]> + ?Sized), mut on_end: impl FnMut(MatchEnd)) {
        for part in piece.as_ref().chunks(MOST_BUFFERED) {
            let dropped = match &mut self.search {
                Way::Plain(search) => search.forget(&self.buffer),
                Way::LookAround(search) => search.forget(&self.buffer),
            };
            self.buffer.drain(..dropped);
            self.offset += dropped as u64;
            let from = self.buffer.len();
            self.buffer.extend_from_slice(part);
            self.read(from..self.buffer.len(), &mut on_end);
        }
        if let Way::Plain(search) = &mut self.search
            && !self.looks_ahead
        {
            let end = self.offset + self.buffer.len() as u64;
            search.each_pattern_at_end(&self.buffer, |pattern| {
                report(&mut self.reported, MatchEnd::new(end, pattern), &mut on_end);
            });
        }
    }

    /// Ends the text, and calls `on_end` for the ends that were waiting for that.
    pub fn finish(mut self, mut on_end: impl FnMut(MatchEnd)) {
        self.read(self.buffer.len()..self.buffer.len() + 1, &mut on_end);
    }

    /// Reports what the new bytes `span` of the buffer settle. The edge of the text counts as one more.
    fn read(&mut self, span: Range<usize>, on_end: &mut impl FnMut(MatchEnd)) {
        if let Way::Plain(search) = &mut self.search {
            search.resume(span.clone());
        }
        while let Some(found) = match &mut self.search {
            Way::Plain(search) => search.next(&self.buffer),
            Way::LookAround(search) => search.next_end(&self.buffer, span.end),
        } {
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
