//! Reading patterns as grep does: in a choice of syntax, and several to an argument.

use clap::Args;
use regex_syntax_mini::{Ast, Dialect, Parser};

use crate::args::outline::split_at_line_feeds;
use crate::args::{PatternArgs, PatternText, advise_on_misreadings, pattern_text, posix};
use crate::commands::search::Habits;
use crate::error::{Error, Result};
use crate::io::{Terminator, advise};

#[derive(Args, Debug)]
#[command(next_help_heading = "Patterns")]
pub(super) struct SyntaxArgs {
    /// Read POSIX basic syntax with GNU's additions, and take the longest match
    #[arg(short = 'G', long, conflicts_with_all = ["textbook", "boolean", "defs", "dialects"])]
    #[arg(overrides_with_all = ["extended_regexp", "perl_regexp"])]
    basic_regexp: bool,

    /// Read our own syntax, which is the default
    #[arg(short = 'E', long, overrides_with = "perl_regexp")]
    extended_regexp: bool,

    /// Like -E, but read as PCRE what our syntax refuses; under -z a dot still skips newlines
    #[arg(short = 'P', long)]
    perl_regexp: bool,

    /// Undo an earlier -i
    #[arg(long, overrides_with = "ignore_case")]
    no_ignore_case: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Syntax {
    /// Ours, though the user may not know that.
    Default,
    /// Ours, and asked for.
    Extended,
    /// Ours, or PCRE's for a pattern that ours refuses.
    Perl,
    /// That of another engine, by `--dialect`.
    Foreign,
    Basic,
    Fixed,
}

pub(super) struct PatternReader {
    pub(super) syntax: Syntax,
    pub(super) habits: Habits,
    parser: Parser,
    terminator: Terminator,
}

impl PatternReader {
    pub(super) fn new(
        flags: &SyntaxArgs,
        patterns: &PatternArgs,
        terminator: Terminator,
    ) -> Result<Self> {
        let syntax = match flags {
            _ if patterns.fixed_strings => Syntax::Fixed,
            SyntaxArgs { basic_regexp: true, .. } => Syntax::Basic,
            _ if !patterns.are_in_our_syntax() => Syntax::Foreign,
            SyntaxArgs { perl_regexp: true, .. } => Syntax::Perl,
            SyntaxArgs { extended_regexp: false, .. } => Syntax::Default,
            _ => Syntax::Extended,
        };
        let dot_is_any = terminator == Terminator::Nul && !flags.perl_regexp;
        let parser = patterns.parser_from(Parser::new().dot_matches_new_line(dot_is_any))?;
        Ok(Self { syntax, habits: Habits::default(), parser, terminator })
    }

    /// The patterns of `-e` and `-f`. An empty line in a file would match every line, which nobody
    /// means, so it counts only if it must be the whole line.
    pub(super) fn operands(
        &mut self,
        texts: &[PatternText<'_>],
        is_whole_line: bool,
    ) -> Result<Vec<Ast>> {
        let mut asts = Vec::new();
        for text in texts {
            match text {
                PatternText::Argument(text) => {
                    asts.append(&mut self.argument(pattern_text(text)?)?)
                }
                PatternText::File(file) => {
                    for (line, text) in file.lines() {
                        if is_whole_line || !text.is_empty() {
                            asts.push(self.one(text).map_err(|e| e.at_line(file.name(), line))?);
                        }
                    }
                }
            }
        }
        Ok(asts)
    }

    /// The patterns of one argument, which newlines separate.
    pub(super) fn argument(&mut self, text: &str) -> Result<Vec<Ast>> {
        let parts = match self.syntax {
            Syntax::Basic | Syntax::Fixed => text.split('\n').collect(),
            _ if self.parser.is_textbook() => vec![text],
            _ => split_at_line_feeds(text),
        };
        // `"$(cat list)"` keeps the CR of each CRLF, the last one too.
        let has_crlf = parts.len() > 1 && self.terminator == Terminator::LfOrCrLf;
        let bare =
            parts.into_iter().map(|p| p.strip_suffix('\r').filter(|_| has_crlf).unwrap_or(p));
        bare.map(|part| self.one(part)).collect()
    }

    fn one(&mut self, text: &str) -> Result<Ast> {
        if self.syntax != Syntax::Basic {
            advise_on_misreadings(text, &self.parser);
        }
        let ast = match self.syntax {
            Syntax::Fixed | Syntax::Foreign => self.parser.parse(text)?,
            Syntax::Perl => self.ours_or_pcre(text)?,
            Syntax::Basic => {
                advise_on_stray_backslash(text);
                posix::parse_basic(text, &self.parser)?
            }
            Syntax::Default | Syntax::Extended => {
                self.habits.note_text(text);
                self.parser.parse(text).map_err(|error| self.with_other_syntaxes(error, text))?
            }
        };
        self.habits.note_tree(&ast);
        Ok(ast)
    }

    fn ours_or_pcre(&mut self, text: &str) -> Result<Ast> {
        let ours = match self.parser.parse(text) {
            Ok(ast) => {
                self.habits.note_text(text);
                return Ok(ast);
            }
            Err(error) => error,
        };
        // If both refuse it, the one that read further has the better account of why.
        let parsed = self.parser.clone().dialect(Dialect::Pcre).parse(text);
        Ok(parsed
            .map_err(|pcre| if pcre.span().start > ours.span().start { pcre } else { ours })?)
    }

    /// `main(` and `*.rs` are faults only because our syntax is not grep's default.
    fn with_other_syntaxes(&self, error: regex_syntax_mini::Error, text: &str) -> Error {
        use regex_syntax_mini::ErrorKind::{
            BadCount, NothingToRepeat, UnclosedGroup, UnopenedGroup,
        };
        let is_plain_in_basic =
            matches!(error.kind(), UnclosedGroup | UnopenedGroup | NothingToRepeat | BadCount);
        if self.syntax == Syntax::Default
            && is_plain_in_basic
            && posix::parse_basic(text, &Parser::new()).is_ok()
        {
            let hinted = Error::new(&error).hint("-G reads basic syntax, and -F plain text");
            return hinted.dialect_hint(error.accepted_by());
        }
        error.into()
    }
}

fn advise_on_stray_backslash(pattern: &str) {
    if let Some(c) = posix::stray_escape(pattern) {
        advise(
            format_args!("in basic syntax, `\\{c}` is the letter {c}"),
            r"without -G, escapes such as \d and \t have their usual meaning",
        );
    }
}
