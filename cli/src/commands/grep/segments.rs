//! Searching one large file on several threads. A thread takes a segment, which owns the lines that
//! begin in it, and hands back only the selected ones.

use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;

use super::chunks::Chunks;
use super::ordered::in_order;
use super::print::{Position, Printer};
use super::search::Search;
use crate::error::{Error, Result};

/// Large enough that passing it between threads costs little, and small enough to share out evenly.
const SEGMENT: u64 = 1 << 20;
/// A smaller file is searched before another thread has started.
pub(super) const SMALLEST_FILE: u64 = 3 * SEGMENT;

/// What one segment holds.
#[derive(Default)]
struct Findings {
    /// Each selected line's position, with lines counted from the segment's first, and its length.
    lines: Vec<(Position, usize)>,
    text: Vec<u8>,
    /// The number of selected lines, if they are not kept.
    count: u64,
    line_count: u64,
    first_nul: Option<u64>,
}

/// Gives `printer` the selected lines of the bytes `within` of `file`.
pub(super) fn search(
    search: &Search,
    file: &File,
    within: Range<u64>,
    printer: &mut Printer<'_, '_>,
) -> Result<()> {
    let starts = within.clone().step_by(SEGMENT as usize);
    let work = |chunks: &mut Chunks, start: u64, pass_on: &mut dyn FnMut(_) -> bool| {
        let lines = own_lines(file, start..start + SEGMENT, &within);
        pass_on(lines.and_then(|lines| search_lines(search, chunks, Part { file, rest: lines })));
    };
    let mut lines_before = 0;
    in_order(search.threads(), starts, work, |findings: io::Result<Findings>| {
        let findings = findings.map_err(Error::new)?;
        findings.first_nul.inspect(|&offset| printer.note_nul(offset));
        printer.add_count(findings.count);
        let mut text = findings.text.as_slice();
        for (mut position, len) in findings.lines {
            if !printer.wants_selected() {
                break;
            }
            position.lines_before += lines_before;
            printer.selected(position, &text[..len]);
            text = &text[len..];
        }
        lines_before += findings.line_count;
        Ok(printer.wants_selected())
    })
}

fn search_lines(search: &Search, chunks: &mut Chunks, mut part: Part<'_>) -> io::Result<Findings> {
    let Search { selector, style, .. } = search;
    let mut findings = Findings::default();
    let mut position = Position { lines_before: 0, offset: part.rest.start };
    chunks.reset(part.rest.start);
    while let chunk @ [_, ..] = chunks.next(&mut part)? {
        if !style.report.has_lines() {
            findings.count += selector.count(chunk);
            continue;
        }
        findings.first_nul = findings.first_nul.or_else(|| search.first_nul(position, chunk));
        let mut done = 0;
        for line in selector.lines(chunk) {
            position = position.after(&chunk[done..line.start], style);
            done = line.start;
            findings.lines.push((position, line.len()));
            findings.text.extend_from_slice(&chunk[line]);
        }
        position = position.after(&chunk[done..], style);
    }
    findings.line_count = position.lines_before;
    Ok(findings)
}

/// The bytes of the lines that begin in `segment`.
fn own_lines(file: &File, segment: Range<u64>, within: &Range<u64>) -> io::Result<Range<u64>> {
    let end = segment.end.min(within.end);
    let start = match segment.start {
        first if first == within.start => first,
        other => next_line(file, other - 1..end)?,
    };
    Ok(start..if start < end { next_line(file, end - 1..within.end)? } else { start })
}

/// The offset after the first line ending `within`, or else its end.
fn next_line(file: &File, within: Range<u64>) -> io::Result<u64> {
    let (mut part, mut buffer) = (Part { file, rest: within }, [0; 4096]);
    loop {
        let (start, len) = (part.rest.start, part.read(&mut buffer)?);
        match memchr::memchr(b'\n', &buffer[..len]) {
            Some(at) => return Ok(start + at as u64 + 1),
            None if len == 0 => return Ok(part.rest.end),
            None => {}
        }
    }
}

/// Some bytes of a file that other threads are reading too.
struct Part<'a> {
    file: &'a File,
    rest: Range<u64>,
}

impl Read for Part<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let most = (self.rest.end - self.rest.start).min(buffer.len() as u64) as usize;
        if most == 0 {
            return Ok(0);
        }
        #[cfg(unix)]
        let len =
            std::os::unix::fs::FileExt::read_at(self.file, &mut buffer[..most], self.rest.start)?;
        #[cfg(windows)]
        let len = std::os::windows::fs::FileExt::seek_read(
            self.file,
            &mut buffer[..most],
            self.rest.start,
        )?;
        self.rest.start += len as u64;
        Ok(len)
    }
}
