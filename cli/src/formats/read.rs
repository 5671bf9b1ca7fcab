//! Reading an automaton, in whichever format its content shows it to be.

use std::cell::Cell;
use std::fmt::Display;
use std::path::Path;

use clap::Args;
use kleene_nfa::Limits;

use super::{att, jflap, json, mata, symbol_table_path};
use crate::error::{Error, Result};
use crate::language::Language;
use crate::output::warn;
use crate::text_file::TextFile;

// Each settles something that a format leaves open. A warning names it when it would matter.
#[derive(Args, Debug, Default)]
#[command(next_help_heading = "Automaton files")]
pub(crate) struct ReadArgs {
    /// How to read JFLAP labels such as `a,b` and `λ`
    #[arg(long, value_name = "READING", hide_short_help = true)]
    pub(super) jff_labels: Option<jflap::Labels>,

    /// What the label 0 is in AT&T text
    #[arg(long, value_name = "READING", hide_short_help = true)]
    pub(super) att_zero: Option<att::Zero>,

    /// The start state of AT&T text
    #[arg(long, value_name = "STATE", hide_short_help = true)]
    pub(super) att_start: Option<u64>,

    /// Take the fourth field of AT&T text for a weight, not an output label
    #[arg(long, hide_short_help = true)]
    pub(super) att_acceptor: bool,
}

/// The text of an automaton, with whatever else is needed to read it.
#[derive(Debug)]
pub(crate) struct AutomatonFile {
    pub(crate) file: TextFile,
    symbol_table: Option<TextFile>,
    /// The `@NFA-bits` variables of the other operand.
    other_variables: Vec<String>,
    has_warned: Cell<bool>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Att,
    Jflap,
    Json,
    Mata,
}

impl Kind {
    fn of(file: &TextFile) -> Option<Self> {
        match file.text.trim_start().chars().next()? {
            '0'..='9' => Some(Self::Att),
            '<' => Some(Self::Jflap),
            '{' => Some(Self::Json),
            '@' | '#' | '%' => Some(Self::Mata),
            _ => None,
        }
    }
}

impl AutomatonFile {
    pub(crate) fn read(path: &Path) -> Result<Self> {
        let (file, table_path) = (TextFile::read(path)?, symbol_table_path(path));
        let has_table = Kind::of(&file) == Some(Kind::Att) && path != "-" && table_path.exists();
        Ok(Self::new(file, has_table.then(|| TextFile::read(&table_path)).transpose()?))
    }

    pub(super) fn new(file: TextFile, symbol_table: Option<TextFile>) -> Self {
        Self { file, symbol_table, other_variables: Vec::new(), has_warned: Cell::new(false) }
    }

    /// Makes two `@NFA-bits` files use the variables of both, or their symbols would not correspond.
    pub(crate) fn share_variables(&mut self, other: &mut Self) -> Result<()> {
        if [&self.file, &other.file].map(Kind::of) == [Some(Kind::Mata); 2] {
            self.other_variables = mata::variables(&other.file)?;
            other.other_variables = mata::variables(&self.file)?;
        }
        Ok(())
    }

    /// Reads the automaton. Warnings are printed the first time only.
    pub(crate) fn parse(&self, args: &ReadArgs, limits: &Limits) -> Result<Language> {
        let (language, warnings) = self.parse_quietly(args, limits)?;
        if !self.has_warned.replace(true) {
            warnings.iter().for_each(warn);
        }
        Ok(language)
    }

    /// The automaton and the warnings.
    pub(super) fn parse_quietly(
        &self,
        args: &ReadArgs,
        limits: &Limits,
    ) -> Result<(Language, Vec<String>)> {
        let mut reading = Reading { file: &self.file, args, limits, warnings: Vec::new() };
        Ok((self.parse_with(&mut reading)?, reading.warnings))
    }

    fn parse_with(&self, reading: &mut Reading<'_>) -> Result<Language> {
        match Kind::of(&self.file) {
            Some(Kind::Att) => att::read(reading, self.symbol_table.as_ref()),
            Some(Kind::Jflap) => jflap::read(reading),
            Some(Kind::Json) => json::read(reading),
            Some(Kind::Mata) => mata::read(reading, &self.other_variables),
            None => match self.file.lines().find(|(_, text)| !text.trim().is_empty()) {
                Some((line, _)) => Err(self
                    .file
                    .error(line, "this is not the start of a JFLAP, AT&T, mata or JSON automaton")
                    .hint("AT&T states are numbers; for a file of patterns, use -f")),
                None => Err(Error::new("the file is empty").at(&self.file.name)),
            },
        }
    }
}

/// What a reader works from.
pub(super) struct Reading<'a> {
    pub(super) file: &'a TextFile,
    pub(super) args: &'a ReadArgs,
    pub(super) limits: &'a Limits,
    pub(super) warnings: Vec<String>,
}

impl Reading<'_> {
    pub(super) fn warn(&mut self, line: usize, message: impl Display) {
        self.warnings.push(format!("{}:{line}: {message}", self.file.name));
    }
}
