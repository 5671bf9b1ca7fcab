//! Searching one large file on several threads. A thread takes a segment, which owns the lines that
//! begin in it, and hands back only the selected ones.

use std::io::{self, Read};
use std::ops::Range;

use super::long_line::LongLine;
use super::ordered::in_order;
use super::print::Printer;
use super::scan::{Notes, Position, Scan, Search, Sink};
use crate::error::{Error, Result};
use crate::io::{Chunks, FilePart, Terminator};

/// Large enough that passing it between threads costs little, and small enough to share out evenly.
const SEGMENT: u64 = 1 << 20;
/// A smaller file is searched before another thread has started.
pub(super) const SMALLEST_FILE: u64 = 3 * SEGMENT;
/// How much is read at a time to find the end of a line: one page.
const PROBE: usize = 4 << 10;

/// What one segment holds.
#[derive(Default)]
struct Findings {
    /// Each selected line's position, with lines counted from the segment's first, and its length.
    lines: Vec<(Position, usize)>,
    text: Vec<u8>,
    /// A selected line that is too long to hold. It leaves the segment, so it is the last.
    long_line: Option<(Position, LongLine)>,
    /// The number of selected lines, if they are not kept.
    count: u64,
    binary_from: Option<u64>,
}

const _: () = assert!(SEGMENT <= super::long_line::LONGEST_HELD as u64);

impl Sink for Findings {
    #[inline]
    fn wants_selected(&self) -> bool {
        true
    }

    fn wants_more(&self) -> bool {
        true
    }

    fn note_binary(&mut self, offset: u64) {
        self.binary_from = Some(offset);
    }

    fn add_count(&mut self, count: u64) {
        self.count += count;
    }

    #[inline]
    fn selected(&mut self, position: Position, line: &[u8]) {
        self.lines.push((position, line.len()));
        self.text.extend_from_slice(line);
    }

    #[inline]
    fn passed(&mut self, _: Position, _: &[u8]) {}

    fn long_line(&mut self, position: Position, line: LongLine, is_selected: bool) {
        self.long_line = is_selected.then_some((position, line));
    }

    fn pause(&mut self) {}
}

/// Gives `printer` the selected lines of `file`, which messages call `name`.
pub(super) fn search(
    search: &Search,
    name: &str,
    file: &FilePart,
    printer: &mut Printer<'_, '_>,
) -> Result<Notes> {
    let starts = file.range.clone().step_by(SEGMENT as usize);
    let scan = |chunks: &mut Chunks, start: u64| {
        let lines = own_lines(file, start..start + SEGMENT, search.style.terminator);
        let mut part = file.with_range(lines.map_err(|error| Error::in_file(name, &error))?);
        let mut findings = Findings::default();
        let scan = Scan::new(search, &mut findings, name, Some(file.clone()), part.range.start);
        scan.run(chunks, &mut part).map(|(end, notes)| (findings, end.lines_before, notes))
    };
    let work = |chunks: &mut Chunks, start, pass_on: &mut dyn FnMut(_) -> bool| {
        pass_on(scan(chunks, start));
    };
    let (mut lines_before, mut all_notes) = (0, Notes::default());
    in_order(
        search.threads(),
        starts,
        || search.chunks(),
        work,
        |scanned: Result<_>| {
            let (findings, line_count, notes) = scanned?;
            print(findings, lines_before, printer);
            lines_before += line_count;
            *all_notes.has_match.get_mut() |= notes.has_match.get();
            all_notes.survey.append(notes.survey);
            Ok(printer.wants_selected() && !printer.skips_rest())
        },
    )?;
    Ok(all_notes)
}

/// The segment has `lines_before` it.
fn print(findings: Findings, lines_before: u64, printer: &mut Printer<'_, '_>) {
    let in_file = |at: Position| Position { lines_before: lines_before + at.lines_before, ..at };
    if let Some(offset) = findings.binary_from {
        printer.note_binary(offset);
    }
    printer.add_count(findings.count);
    let mut text = findings.text.as_slice();
    for (position, len) in findings.lines {
        if printer.wants_selected() {
            printer.selected(in_file(position), &text[..len]);
        }
        text = &text[len..];
    }
    if let Some((position, line)) = findings.long_line.filter(|_| printer.wants_selected()) {
        printer.long_line(in_file(position), line, true);
    }
    // Another thread that runs out of memory could not write this out.
    printer.outbox.flush();
}

/// The bytes of the lines that begin in `segment`.
fn own_lines(file: &FilePart, segment: Range<u64>, ending: Terminator) -> io::Result<Range<u64>> {
    let next_line = |within| next_line(file.with_range(within), ending);
    let end = segment.end.min(file.range.end);
    let start = match segment.start {
        first if first == file.range.start => first,
        other => next_line(other - 1..end)?,
    };
    Ok(start..if start < end { next_line(end - 1..file.range.end)? } else { start })
}

/// The offset after the first line ending in `part`, or else its end.
fn next_line(mut part: FilePart, ending: Terminator) -> io::Result<u64> {
    let mut buffer = [0; PROBE];
    loop {
        let (start, len) = (part.range.start, part.read(&mut buffer)?);
        match ending.after_first(&buffer[..len]) {
            Some(end) => return Ok(start + end as u64),
            None if len == 0 => return Ok(part.range.end),
            None => {}
        }
    }
}
