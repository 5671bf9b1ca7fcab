//! `kleene replace`: an input with each match replaced, and all other bytes as they came.

mod escapes;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;
use kleene_matcher::Regex;

use super::search::{Finder, Found, Piece, Surveyed, read_query};
use crate::args::{LimitArgs, Operands, PatternArgs, ReadArgs, TextArgs};
use crate::error::{Error, Outcome, Result};
use crate::io::{GrowingFile, Original, Output, Part, is_standard_output, output_file};
use escapes::read_template;

const EXAMPLES: &str = "\
In TEMPLATE, $1 and ${name} stand for groups, $0 for the whole match, and $$ for a dollar sign.

Examples:
  kleene replace '(?<year>\\d{4})-(\\d\\d)' '$2/${year}' diary.txt
  kleene replace -i '\\bcolour' color notes.txt -o notes.txt
  kleene replace --escapes ', *' '\\n' list.txt
  kleene replace --encoding shift_jis 東京 京都 letter.txt";

#[derive(Args, Debug)]
#[command(override_usage = "kleene replace [OPTIONS] PATTERN TEMPLATE [FILE]", after_help = EXAMPLES)]
pub(super) struct Replace {
    /// Replace only the first N matches
    #[arg(short, long, value_name = "N")]
    max_count: Option<usize>,

    /// Take the leftmost longest match, as POSIX does, and not the one that the pattern prefers
    #[arg(long)]
    longest: bool,

    /// Read \n, \t, \r and \\ in the template as a newline, a tab, a CR and a backslash
    #[arg(long)]
    escapes: bool,

    /// Write to FILE, which may be the input, and is replaced only on success
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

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

/// One run, apart from where its output goes.
struct Job<'a> {
    finder: Finder,
    template: &'a [u8],
    /// The template if it needs no groups, with `None` for the whole match.
    pieces: Vec<Option<&'a [u8]>>,
    most: usize,
    input: Surveyed,
    original: Original,
}

impl Replace {
    pub(super) fn run(self, out: &mut Output) -> Result<Outcome> {
        let (source, rest) = self.operands.source()?;
        let (template, path) = match rest[..] {
            [] => {
                let hint = "it follows the pattern; '' deletes each match";
                return Err(Error::new("no template was given").hint(hint));
            }
            [template] => (template.as_encoded_bytes(), Path::new("-")),
            [template, path] => (template.as_encoded_bytes(), Path::new(path)),
            _ => return Err(Error::new(format_args!("expected one file, not {}", rest.len() - 1))),
        };
        let (query, habits) =
            read_query(&source, &self.patterns, &self.reading, &self.limits, true)?;
        let decoding = self.text.decoding(query.is_bytes);
        let mut finder = Finder::new(Arc::new(query), self.longest, false)?;
        finder.regex.check_template(template).map_err(Error::new)?;
        let template = &read_template(template, self.escapes);
        // A template that suits a pattern with no groups asks for none, and is expanded once.
        let no_groups = Regex::new("")?;
        finder.wants_groups = no_groups.check_template(template).is_err();
        let whole = no_groups.captures(b"");
        let pieces =
            whole.iter().flat_map(|it| it.expansion(template)).map(|it| it.err()).collect();

        let output = output_file(self.output.as_deref());
        if output.is_none() && is_standard_output(path) {
            let error = Error::about_file(path.display(), "the input file is also the output");
            return Err(error.hint("-o FILE changes a file in place"));
        }
        let (text, original) = Original::open(path, decoding)?;
        let (input, most) = (Surveyed::new(text, &habits), self.max_count.unwrap_or(usize::MAX));
        let mut job = Job { finder, template, pieces, most, input, original };
        let count = match output {
            None => job.run(out)?,
            Some(path) => GrowingFile::write(path, |file| job.run(file))?,
        };
        job.input.advise(decoding, count > 0);
        if count == 0 && most > 0 {
            source.advise_on_trailing_space(&self.patterns);
        }
        Ok((count > 0).into())
    }
}

impl Job<'_> {
    /// Returns the number of matches that were replaced.
    fn run(&mut self, out: &mut impl Write) -> Result<usize> {
        let Self { finder, template, pieces, most, input, original } = self;
        let (name, origin, is_live) =
            (input.text.name.clone(), input.text.origin, input.text.is_live);
        let (mut count, mut expansion) = (0, Vec::new());
        out.write_all(&original.mark)?;
        finder.run(input, &name, origin, |piece| {
            match piece {
                Piece::Match(found) if count < *most => {
                    count += 1;
                    expansion.clear();
                    let parts = parts_of(template, pieces, &found);
                    let place = || format!("{name}, replacing at byte {}", found.start);
                    let replaced = original.replace(found.text, parts, &mut expansion);
                    replaced.map_err(|error| error.at(place()))?;
                    out.write_all(&expansion)?;
                }
                Piece::Match(found) => original.copy(found.text, out)?,
                Piece::Between(text) => original.copy(text, out)?,
                Piece::Pause if is_live => out.flush()?,
                Piece::Pause => {}
            }
            Ok(true)
        })?;
        Ok(count)
    }
}

/// The parts that `template` stands for in the place of `found`.
#[inline]
fn parts_of<'a>(
    template: &'a [u8],
    pieces: &'a [Option<&'a [u8]>],
    found: &Found<'a>,
) -> impl Iterator<Item = Part<'a>> {
    let expanded = found.groups.into_iter().flat_map(|groups| {
        let start = groups.get_match().start();
        groups.expansion(template).map(move |piece| match piece {
            Ok(group) if group.start() < start => Part::New(group.as_bytes()),
            Ok(group) => Part::Old(group.as_bytes(), group.start() - start..group.end() - start),
            Err(text) => Part::New(text),
        })
    });
    let (text, pieces) = (found.text, if found.groups.is_none() { pieces } else { &[] });
    expanded
        .chain(pieces.iter().map(move |it| it.map_or(Part::Old(text, 0..text.len()), Part::New)))
}
