//! `kleene lex`: the tokens of a text, the faults in a rules file, or a lexer as source.

mod check;
mod tokens;

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use kleene_matcher::{Lexer, LexerBuilder, Limits};

use super::Outcome;
use crate::args::{LimitArgs, PatternArgs, TextArgs, advise_on_misreadings};
use crate::error::{Error, Result};
use crate::io::{Output, TextFile, TextReader, progress, write_text};
use tokens::Style;

const EXAMPLES: &str = r"A rules file has one rule per line. The longest match wins, and then the earlier rule:
  let digit = [0-9]
  Number    = {digit}+(\.{digit}+)?
  skip Gap  = \s+

A rule may enter a mode, which has rules of its own, and one of those may return:
  Open push Text = '
  mode Text
  Chars          = [^']+
  Close pop      = '

Examples:
  kleene lex json.lex data.json
  kleene lex --json rust.lex < main.rs
  kleene lex --check rust.lex
  kleene lex --emit rust json.lex -o json.rs";

#[derive(Args, Debug)]
#[command(after_help = EXAMPLES)]
pub(super) struct Lex {
    /// The rules file
    rules: PathBuf,

    /// The text; without it, standard input
    #[arg(conflicts_with_all = ["check", "emit"])]
    file: Option<PathBuf>,

    /// Print a JSON object for each token, or one for --check
    #[arg(long)]
    json: bool,

    /// Print only the number of tokens
    #[arg(short, long, conflicts_with_all = ["check", "emit"])]
    count: bool,

    /// Report the rules that can never win, and those that overlap
    #[arg(long)]
    check: bool,

    /// Print the lexer as one file of source
    #[arg(long, value_name = "LANGUAGE", conflicts_with_all = ["check", "json"])]
    emit: Option<Target>,

    /// With --emit, write to FILE, which is replaced only on success
    #[arg(short, long, value_name = "FILE", requires = "emit")]
    output: Option<PathBuf>,

    #[command(flatten)]
    text: TextArgs,

    #[command(flatten)]
    patterns: PatternArgs,

    #[command(flatten)]
    limits: LimitArgs,

    /// The limit on work for building the lexer [default: 4000000000]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_steps: Option<usize>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Target {
    /// Safe Rust with no dependency
    Rust,
}

impl Lex {
    pub(super) fn run(self, out: &mut Output) -> Result<Outcome> {
        let lexer = self.lexer()?;
        if let Some(Target::Rust) = self.emit {
            write_text(self.output.as_deref(), &lexer.to_rust(), out)?;
            return Ok(Outcome::Yes);
        }
        if self.check {
            return check::print(&lexer, self.json, out);
        }
        let style = match (self.count, self.json) {
            (true, _) => Style::Count,
            (_, true) => Style::Json,
            _ => Style::Plain,
        };
        let path = self.file.as_deref().unwrap_or(Path::new("-"));
        tokens::print(
            &lexer,
            TextReader::open(path, self.text.decoding(self.patterns.bytes))?,
            style,
            out,
        )
    }

    fn lexer(&self) -> Result<Lexer> {
        let limits = self.max_steps.into_iter().fold(self.limits.limits(), Limits::max_steps);
        let (parser, file) = (self.patterns.parser()?, TextFile::read(&self.rules)?);
        let builder = LexerBuilder::new().limits(limits).syntax(parser.clone());
        match progress::during("building the lexer", || builder.build(file.as_str())) {
            Ok(lexer) if lexer.rules().is_empty() => Err(Error::new("there is no rule")
                .at(file.name())
                .hint("a rule is a line such as `Number = [0-9]+`; `let` only names a pattern")),
            Ok(lexer) => {
                lexer.rules().iter().for_each(|it| advise_on_misreadings(it.pattern(), &parser));
                Ok(lexer)
            }
            Err(kleene_matcher::Error::Definitions(error)) => {
                Err(Error::new(format_args!("{}:{error}", file.name()))
                    .dialect_hint(error.accepted_by()))
            }
            Err(other) => Err(Error::from(other).at(file.name())),
        }
    }
}
