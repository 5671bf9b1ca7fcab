//! `--load`: the flags that settle how a file is read, and the warnings that name them.

use std::cell::Cell;
use std::path::Path;

use clap::{Args, ValueEnum};
use kleene_formats::{AttDialect, AttZero, Format, JflapLabels, Reader, Warning, WarningKind};
use kleene_nfa::Limits;

use crate::error::Result;
use crate::io::{TextFile, warn};
use crate::language::Language;
use crate::render::symbol_table_path;

// Each settles something that a format leaves open. A warning names it when it would matter.
#[derive(Args, Debug, Default)]
#[command(next_help_heading = "Automaton files")]
pub(crate) struct ReadArgs {
    /// How to read JFLAP labels such as `a,b` and `λ`
    #[arg(long, value_name = "READING", hide_short_help = true)]
    jff_labels: Option<Labels>,

    /// The tool that AT&T text is written for, or was written by [default: openfst]
    #[arg(long, value_name = "TOOL", ignore_case = true, hide_short_help = true)]
    att_dialect: Option<Dialect>,

    /// What the label 0 is in AT&T text
    #[arg(long, value_name = "READING", hide_short_help = true)]
    att_zero: Option<Zero>,

    /// The start state of AT&T text
    #[arg(long, value_name = "STATE", hide_short_help = true)]
    att_start: Option<u64>,

    /// Take the fourth field of AT&T text for a weight, not an output label
    #[arg(long, hide_short_help = true)]
    att_acceptor: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Labels {
    /// As JFLAP does: `a,b` is three characters, and `λ` is a letter; the default
    Strings,
    /// As authors often mean: `a,b` is a or b, `λ` is the empty string, and `[a-zA-Z]` is whole
    Lists,
    /// Like `lists`, but a word such as `digit` is one symbol, and `|` is "or" too
    Names,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Dialect {
    /// ε is <eps>, or 0 among bare numbers; the first line has the start
    Openfst,
    /// ε is @0@, state 0 is the start, and a space stands as it is
    Foma,
    /// ε is @0@, state 0 is the start, and a space is @_SPACE_@
    Hfst,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Zero {
    /// The empty string; the default where all labels are numbers and there is no FILE.syms
    Epsilon,
    /// A symbol like any other
    Symbol,
}

impl ReadArgs {
    /// The one flag that is for writing too.
    pub(crate) fn att_dialect(&self) -> Option<AttDialect> {
        self.att_dialect.map(|dialect| match dialect {
            Dialect::Openfst => AttDialect::OpenFst,
            Dialect::Foma => AttDialect::Foma,
            Dialect::Hfst => AttDialect::Hfst,
        })
    }

    fn apply<'a>(&self, mut reader: Reader<'a>) -> Reader<'a> {
        if let Some(labels) = self.jff_labels {
            reader = reader.jflap_labels(match labels {
                Labels::Strings => JflapLabels::Strings,
                Labels::Lists => JflapLabels::Lists,
                Labels::Names => JflapLabels::Names,
            });
        }
        if let Some(dialect) = self.att_dialect() {
            reader = reader.att_dialect(dialect);
        }
        if let Some(zero) = self.att_zero {
            reader = reader.att_zero(match zero {
                Zero::Epsilon => AttZero::Epsilon,
                Zero::Symbol => AttZero::Symbol,
            });
        }
        if let Some(start) = self.att_start {
            reader = reader.att_start(start);
        }
        reader.att_acceptor(self.att_acceptor)
    }
}

/// The text of an automaton, with whatever else is needed to read it.
#[derive(Debug)]
pub(crate) struct AutomatonFile {
    pub(crate) file: TextFile,
    symbol_table: Option<TextFile>,
    has_warned: Cell<bool>,
}

impl AutomatonFile {
    pub(crate) fn read(path: &Path) -> Result<Self> {
        let (file, table_path) = (TextFile::read(path)?, symbol_table_path(path));
        let has_table =
            Format::of(&file) == Some(Format::Att) && path != "-" && table_path.exists();
        let symbol_table = has_table.then(|| TextFile::read(&table_path)).transpose()?;
        Ok(Self { file, symbol_table, has_warned: Cell::new(false) })
    }

    /// Reads the automaton, so that its symbols correspond to those of the other operand, `partner`.
    /// Warnings are printed the first time only.
    pub(crate) fn parse(
        &self,
        partner: Option<&Self>,
        args: &ReadArgs,
        limits: &Limits,
    ) -> Result<Language> {
        let mut reader = args.apply(Reader::new(&self.file));
        if let Some(table) = &self.symbol_table {
            reader = reader.att_symbols(table);
        }
        if let Some(partner) = partner {
            reader = reader.beside(&partner.file);
        }
        let loaded = reader.read(limits)?;
        if !self.has_warned.replace(true) {
            loaded.warnings.iter().map(with_flag).for_each(warn);
        }
        Ok(Language::loaded(loaded))
    }
}

/// The warning, and the flag that gives the other reading.
fn with_flag(warning: &Warning) -> String {
    match warning.kind() {
        WarningKind::JflapList => format!("{warning}; --jff-labels lists gives the other reading"),
        WarningKind::JflapWord => format!("{warning}; --jff-labels names gives the other reading"),
        WarningKind::AttZero => format!("{warning}; --att-zero symbol makes it a symbol"),
        WarningKind::AttStart { other } => {
            format!("{warning}; --att-start {other} gives the other reading")
        }
        _ => warning.to_string(),
    }
}
