//! `kleene find`: the matches in an input, across lines.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use clap::Args;
use kleene_matcher::{Captures, MatchEnd, Regex, RegexSet};
use serde::Serialize;

use super::search::{Finder, Found, Piece, Surveyed, read_query};
use crate::args::{LimitArgs, Operands, PatternArgs, ReadArgs, TextArgs};
use crate::error::{Error, Outcome, Result};
use crate::io::{Output, TextReader, Window};
use crate::language::write_on_one_line;

const EXAMPLES: &str = "\
Each line gives a match's offsets in bytes, its pattern's number if there are several, and its text.

Examples:
  kleene find '\\w+\\s+Holmes' book.txt
  kleene find --count -i -f words.txt book.txt
  kleene find --json -e '[0-9]+' -e '[a-z]+' notes.txt
  kleene find --groups '(?<key>\\w+)=(.*)' settings.ini
  kleene find --load number.jff notes.txt
  kleene find --overlapping -e he -e she -e hers notes.txt";

#[derive(Args, Debug)]
#[command(override_usage = "kleene find [OPTIONS] PATTERN [FILE]", after_help = EXAMPLES)]
pub(super) struct Find {
    /// Print a JSON object for each match
    #[arg(long)]
    json: bool,

    /// Print each match's groups too
    #[arg(long, conflicts_with = "overlapping")]
    groups: bool,

    /// Print only the number of matches
    #[arg(short, long)]
    count: bool,

    /// Stop after N matches
    #[arg(short, long, value_name = "N")]
    max_count: Option<usize>,

    /// Report the leftmost longest match, as POSIX does, and not the one that the pattern prefers
    #[arg(long)]
    longest: bool,

    /// Require each match to start where the last one ended
    #[arg(long)]
    anchored: bool,

    /// Report every place at which any match ends
    #[arg(long, conflicts_with = "longest")]
    overlapping: bool,

    #[command(flatten)]
    text: TextArgs,

    #[command(flatten)]
    operands: Operands,

    #[command(flatten)]
    patterns: PatternArgs,

    #[command(flatten)]
    reading: ReadArgs,

    #[command(flatten)]
    limits: LimitArgs,
}

#[derive(Serialize)]
struct Span<'a> {
    start: u64,
    end: u64,
    pattern: usize,
    text: Cow<'a, str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    groups: Option<Vec<Option<[u64; 2]>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    names: Option<BTreeMap<&'a str, Cow<'a, str>>>,
}

/// A group that took part in a match.
struct Group<'a> {
    name: Option<&'a str>,
    /// Its offsets in the input.
    span: [u64; 2],
    text: &'a [u8],
}

#[derive(Serialize)]
struct End {
    end: u64,
    pattern: usize,
}

impl Find {
    pub(super) fn run(self, out: &mut Output) -> Result<Outcome> {
        let (source, paths) = self.operands.source()?;
        let path = match paths[..] {
            [] => OsStr::new("-"),
            [path] => path,
            _ => {
                let error = Error::new(format_args!("expected one file, not {}", paths.len()));
                return Err(error.hint("`kleene grep -o` searches several"));
            }
        };
        let (query, habits) =
            read_query(&source, &self.patterns, &self.reading, &self.limits, self.groups)?;
        let decoding = self.text.decoding(query.is_bytes);
        let open =
            || TextReader::open(Path::new(path), decoding).map(|it| Surveyed::new(it, &habits));
        let (count, input) = if self.overlapping {
            let set = query.build(RegexSet::builder().anchored(self.anchored))?;
            let mut input = open()?;
            (self.ends(&set, &mut input, out)?, input)
        } else {
            let mut finder = Finder::new(Arc::new(query), self.longest, self.anchored)?;
            finder.wants_groups = self.groups && !self.count;
            let mut input = open()?;
            (self.matches(&finder, &mut input, out)?, input)
        };
        if self.count {
            writeln!(out, "{count}")?;
        }
        input.advise(decoding, count > 0);
        if count == 0 && self.max_count != Some(0) {
            source.advise_on_trailing_space(&self.patterns);
        }
        Ok((count > 0).into())
    }

    fn matches(&self, finder: &Finder, input: &mut Surveyed, out: &mut Output) -> Result<usize> {
        let (most, mut count) = (self.max_count.unwrap_or(usize::MAX), 0);
        let (name, is_live) = (input.text.name.clone(), input.text.is_live);
        let origin = input.text.origin;
        if self.count {
            // A loop of its own, as the one that prints is too large to be inlined in the search.
            finder.run(input, &name, origin, |piece| {
                count += usize::from(matches!(piece, Piece::Match(_)));
                Ok(count < most)
            })?;
            return Ok(count);
        }
        finder.run(input, &name, origin, |piece| {
            match piece {
                Piece::Match(found) => {
                    count += 1;
                    self.print_match(&found, &finder.regex, out)?;
                }
                Piece::Pause if is_live => out.flush()?,
                Piece::Pause | Piece::Between(_) => {}
            }
            Ok(count < most)
        })?;
        Ok(count)
    }

    fn print_match<'a>(
        &self,
        found: &Found<'a>,
        regex: &'a Regex,
        out: &mut Output,
    ) -> io::Result<()> {
        let &Found { start, pattern, text, .. } = found;
        let end = start + text.len() as u64;
        if self.json {
            let groups = || groups_of(found, regex);
            let named = |group: Group<'a>| Some((group.name?, String::from_utf8_lossy(group.text)));
            return out.json_line(&Span {
                start,
                end,
                pattern,
                text: String::from_utf8_lossy(text),
                groups: self.groups.then(|| groups().map(|it| Some(it?.span)).collect()),
                names: self.groups.then(|| groups().flatten().filter_map(named).collect()),
            });
        }
        let [mut first, mut last] = [itoa::Buffer::new(); 2];
        for part in [first.format(start), "..", last.format(end), "\t"] {
            out.write_all(part.as_bytes())?;
        }
        if regex.pattern_count() > 1 {
            write!(out, "{pattern}\t")?;
        }
        write_on_one_line(out, text)?;
        if !self.groups {
            return Ok(());
        }
        for (number, group) in groups_of(found, regex).enumerate().skip(1) {
            let Some(Group { name, span: [start, end], text }) = group else { continue };
            write!(out, "  {start}..{end}\t${}\t", name.unwrap_or(&number.to_string()))?;
            write_on_one_line(out, text)?;
        }
        Ok(())
    }

    /// Ends need nothing read twice, so nothing is held.
    fn ends(&self, set: &RegexSet, input: &mut Surveyed, out: &mut Output) -> Result<usize> {
        let (most, origin) = (self.max_count.unwrap_or(usize::MAX), input.text.origin);
        let (mut stream, mut window, mut count) = (Some(set.stream()), Window::default(), 0);
        while count < most
            && let Some(mut open) = stream.take()
        {
            let mut written = Ok(());
            let on_end = |found: MatchEnd| {
                if count < most && written.is_ok() {
                    count += 1;
                    written = self.print_end(origin + found.end(), found.pattern().index(), out);
                }
            };
            match window.fill(input).map_err(|error| Error::in_file(&input.text.name, &error))? {
                0 => open.finish(on_end),
                len => {
                    open.feed(window.take(len).0, on_end);
                    stream = Some(open);
                }
            }
            written.and_then(|()| out.flush())?;
        }
        Ok(count)
    }

    fn print_end(&self, end: u64, pattern: usize, out: &mut Output) -> io::Result<()> {
        match (self.count, self.json) {
            (true, _) => Ok(()),
            (_, true) => out.json_line(&End { end, pattern }),
            _ => writeln!(out, "..{end}\t{pattern}"),
        }
    }
}

/// The groups of `found`, if they were wanted.
fn groups_of<'a>(found: &Found<'a>, regex: &'a Regex) -> impl Iterator<Item = Option<Group<'a>>> {
    let (start, names) = (found.start, regex.capture_names_of(found.pattern));
    let in_input = move |groups: &'a Captures<'a, 'a, [u8]>| {
        let first = groups.get_match().start();
        let offset = move |at: usize| start + at as u64 - first as u64;
        groups
            .iter()
            .map(move |it| it.map(|it| ([it.start(), it.end()].map(offset), it.as_bytes())))
    };
    let groups = found.groups.into_iter().flat_map(in_input).zip(names);
    groups.map(|(group, name)| group.map(|(span, text)| Group { name, span, text }))
}
