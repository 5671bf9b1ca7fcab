//! `kleene find`: the matches in an input, across lines.

use std::borrow::Cow;
use std::ffi::OsStr;
use std::io::{self, Read, Write};
use std::path::Path;
use std::sync::Arc;

use clap::Args;
use kleene_matcher::{MatchEnd, RegexSet};
use serde::Serialize;

use super::search::{Finder, Found, Habits, Piece, Query, advise_on_text};
use crate::args::{LimitArgs, Operands, PatternArgs, PatternText, ReadArgs, Source, TextArgs};
use crate::error::{Error, Outcome, Result};
use crate::io::{Decoding, Oddity, Output, Survey, TextReader, Window};
use crate::language::write_on_one_line;

const EXAMPLES: &str = "\
Each line gives a match's offsets in bytes, its pattern's number if there are several, and its text.

Examples:
  kleene find '\\w+\\s+Holmes' book.txt
  kleene find --count -i -f words.txt book.txt
  kleene find --json -e '[0-9]+' -e '[a-z]+' notes.txt
  kleene find --load number.jff notes.txt
  kleene find --overlapping -e he -e she -e hers notes.txt";

#[derive(Args, Debug)]
#[command(override_usage = "kleene find [OPTIONS] PATTERN [FILE]", after_help = EXAMPLES)]
pub(super) struct Find {
    /// Print a JSON object for each match
    #[arg(long)]
    json: bool,

    /// Print only the number of matches
    #[arg(short, long)]
    count: bool,

    /// Stop after N matches
    #[arg(short, long, value_name = "N")]
    max_count: Option<usize>,

    /// Report the leftmost longest match, as POSIX does, and not the one that the pattern prefers
    #[arg(long)]
    longest: bool,

    /// Let each match begin only where the last one ended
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
        let mut habits = Habits::default();
        let query = match &source {
            Source::Patterns(texts) => self.query(texts, &mut habits)?,
            Source::Automaton(file) => {
                Query::load(file, &self.reading, &self.patterns, self.limits.limits())?
            }
        };
        habits.advise_on_classes();

        let decoding = self.text.decoding(query.is_bytes);
        let open = || -> Result<_> {
            let text = TextReader::open(Path::new(path), decoding)?;
            Ok(Surveyed { text, survey: Survey::default(), samples: habits.goes_beyond_ascii })
        };
        let (count, input) = if self.overlapping {
            let set = query.build(RegexSet::builder().anchored(self.anchored))?;
            let mut input = open()?;
            (self.ends(&set, &mut input, out)?, input)
        } else {
            let finder = Finder::new(Arc::new(query), self.longest, self.anchored)?;
            let mut input = open()?;
            (self.matches(&finder, &mut input, out)?, input)
        };
        if self.count {
            writeln!(out, "{count}")?;
        }
        if decoding != Decoding::None {
            let oddities =
                input.survey.oddities(count > 0).filter(|&o| o != Oddity::LoneCarriageReturns);
            oddities.for_each(|oddity| advise_on_text(&input.text.name, oddity));
        }
        Ok((count > 0).into())
    }

    fn query(&self, texts: &[PatternText<'_>], habits: &mut Habits) -> Result<Query> {
        let mut asts = Vec::new();
        for pattern in PatternText::parse_all(texts, &self.patterns.parser()?)? {
            if !self.patterns.fixed_strings {
                habits.note_text(pattern.text());
            }
            habits.note_tree(&pattern.ast);
            asts.push(pattern.ast);
        }
        Ok(Query::new(asts, self.patterns.bytes, self.limits.limits()))
    }

    fn matches(&self, finder: &Finder, input: &mut Surveyed, out: &mut Output) -> Result<usize> {
        let (most, mut count) = (self.max_count.unwrap_or(usize::MAX), 0);
        let (name, is_live) = (input.text.name.clone(), input.text.is_live);
        let has_several = finder.regex.pattern_count() > 1;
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
                    self.print_match(&found, has_several, out)?;
                }
                Piece::Pause if is_live => out.flush()?,
                Piece::Pause | Piece::Between(_) => {}
            }
            Ok(count < most)
        })?;
        Ok(count)
    }

    fn print_match(
        &self,
        found: &Found<'_>,
        has_several: bool,
        out: &mut Output,
    ) -> io::Result<()> {
        let &Found { start, pattern, text } = found;
        let end = start + text.len() as u64;
        if self.json {
            return out.json_line(&Span {
                start,
                end,
                pattern,
                text: String::from_utf8_lossy(text),
            });
        }
        let [mut first, mut last] = [itoa::Buffer::new(); 2];
        for part in [first.format(start), "..", last.format(end), "\t"] {
            out.write_all(part.as_bytes())?;
        }
        if has_several {
            write!(out, "{pattern}\t")?;
        }
        write_on_one_line(out, text)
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

/// A text that is surveyed as it is read, in case it is not UTF-8.
struct Surveyed {
    text: TextReader,
    survey: Survey,
    /// Whether its encoding matters to the patterns.
    samples: bool,
}

impl Read for Surveyed {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.text.read(buffer)?;
        self.survey.feed(&buffer[..len]);
        if self.samples {
            self.survey.sample(&buffer[..len]);
        }
        Ok(len)
    }
}
