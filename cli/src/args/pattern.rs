//! The flags that say how patterns are read, and the files that hold patterns.

use std::ffi::OsStr;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use regex_syntax_mini::{Ast, Definitions, Dialect, Parser};

use super::misreadings::advise_on_misreadings;
use crate::error::{Error, Result};
use crate::io::TextFile;

#[derive(Args, Debug)]
#[command(next_help_heading = "Patterns")]
pub(crate) struct PatternArgs {
    /// Match letters in either case
    #[arg(short, long)]
    pub(crate) ignore_case: bool,

    /// Take patterns as plain text
    #[arg(short = 'F', long)]
    pub(crate) fixed_strings: bool,

    /// Match bytes: classes are ASCII, and input is not decoded
    #[arg(long)]
    pub(crate) bytes: bool,

    /// Read patterns as this engine does. With two languages, give it twice for one each
    #[arg(long = "dialect", value_name = "NAME", value_parser = dialect_parser())]
    dialects: Vec<Dialect>,

    /// Read ε as the empty string and ∅ as the empty language, and ignore spaces
    #[arg(long)]
    pub(crate) textbook: bool,

    /// Read x&y as the strings of both, and ~x as all other strings
    #[arg(long)]
    pub(crate) boolean: bool,

    /// Let patterns use the names in a rules file, as {name}
    #[arg(long, value_name = "FILE")]
    defs: Option<PathBuf>,
}

impl PatternArgs {
    /// The parser that the flags ask for. This reads the file of `--defs`, so call it once.
    pub(crate) fn parser(&self) -> Result<Parser> {
        self.parser_from(Parser::new())
    }

    /// Like [`Self::parser`], on top of the options in `base`, which the definitions get too.
    pub(crate) fn parser_from(&self, base: Parser) -> Result<Parser> {
        self.parser_in(self.dialect()?, base)
    }

    /// The dialect of a subcommand that takes one language.
    pub(crate) fn dialect(&self) -> Result<Dialect> {
        match self.two_dialects()? {
            [left, right] if left == right => Ok(left),
            _ => Err(Error::new("--dialect names two dialects, but there is only one language")),
        }
    }

    /// The dialects of the left and the right language.
    pub(super) fn two_dialects(&self) -> Result<[Dialect; 2]> {
        match self.dialects[..] {
            [] => Ok([Dialect::default(); 2]),
            [both] => Ok([both; 2]),
            [left, right] => Ok([left, right]),
            _ => Err(Error::new("--dialect is given more than twice")),
        }
    }

    /// Whether the patterns are in our own syntax, or in the `regex` crate's, which it extends.
    pub(crate) fn are_in_our_syntax(&self) -> bool {
        let is_ours = |dialect: &Dialect| matches!(dialect, Dialect::Kleene | Dialect::Regex);
        !self.fixed_strings && self.dialects.iter().all(is_ours)
    }

    pub(super) fn parser_in(&self, dialect: Dialect, base: Parser) -> Result<Parser> {
        let parser = base.dialect(dialect).case_insensitive(self.ignore_case).bytes(self.bytes);
        let mut parser = parser.textbook(self.textbook).boolean(self.boolean);
        if let Some(path) = &self.defs {
            let definitions = read_definitions(&TextFile::read(path)?, &parser)?;
            parser = parser.definitions(definitions);
        }
        Ok(parser.literal(self.fixed_strings))
    }
}

/// Reads the name of a dialect.
pub(crate) fn dialect_parser() -> impl TypedValueParser<Value = Dialect> {
    let names = PossibleValuesParser::new(Dialect::ALL.iter().map(|dialect| dialect.name()));
    names.map(|name| Dialect::ALL.iter().copied().find(|it| it.name() == name).unwrap_or_default())
}

/// The definitions in a rules file.
fn read_definitions(file: &TextFile, parser: &Parser) -> Result<Definitions> {
    let definitions = Definitions::parse(file.as_str(), parser).map_err(|error| {
        Error::new(format_args!("{}:{error}", file.name())).dialect_hint(error.accepted_by())
    })?;
    for entry in definitions.entries() {
        advise_on_misreadings(entry.pattern(), parser);
    }
    Ok(definitions)
}

/// One pattern, from an argument or from a line of a file.
#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    pub(crate) ast: Ast,
    /// Its line in its file, from 1. An argument is line 1.
    pub(crate) line: usize,
    /// Shared, so that a list of words does not cost a second string for each.
    source: Rc<str>,
    span: Range<usize>,
}

impl Pattern {
    pub(super) fn from_argument(argument: &OsStr, parser: &Parser) -> Result<Self> {
        let text = pattern_text(argument)?;
        advise_on_misreadings(text, parser);
        Ok(Self { ast: parser.parse(text)?, line: 1, source: text.into(), span: 0..text.len() })
    }

    /// The pattern as it was written.
    pub(crate) fn text(&self) -> &str {
        &self.source[self.span.clone()]
    }
}

/// An argument that is a pattern.
pub(crate) fn pattern_text(argument: &OsStr) -> Result<&str> {
    argument.to_str().ok_or_else(|| {
        Error::new("the pattern is not valid UTF-8").hint(r"with --bytes, write a byte as \xFF")
    })
}

/// The patterns of a file that has one a line.
pub(crate) fn read_patterns(path: &Path, parser: &Parser) -> Result<Vec<Pattern>> {
    parse_lines(&TextFile::read(path)?, parser)
}

/// Empty lines are skipped, and spaces count.
pub(super) fn parse_lines(file: &TextFile, parser: &Parser) -> Result<Vec<Pattern>> {
    let source: Rc<str> = file.as_str().into();
    let (mut patterns, mut start) = (Vec::new(), 0);
    for (line, text) in file.lines() {
        if !text.is_empty() {
            advise_on_misreadings(text, parser);
            let ast = parser.parse(text).map_err(|e| Error::from(e).at_line(file.name(), line))?;
            patterns.push(Pattern {
                ast,
                line,
                source: source.clone(),
                span: start..start + text.len(),
            });
        }
        start += text.len() + 1;
    }
    Ok(patterns)
}
