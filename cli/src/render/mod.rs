//! All that `--format` writes: tables and patterns here, and files and pictures through
//! `kleene-formats`.

mod regex;
mod table;
pub(crate) mod tree;

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use kleene_dfa::Dfa;
use kleene_formats::{AttDialect, Format as FileFormat, Sketch, Writer};
use kleene_nfa::{Alphabet, Diagram, Limit, Limits, Nfa, StateId, Symbol};

use crate::error::Result;
pub(crate) use table::columns as table_columns;

/// A way to write an automaton. A new one needs a variant, its endings and an arm in `write`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    /// A transition table, for people
    Table,
    /// A picture for Graphviz to lay out
    Dot,
    /// A finished picture
    Svg,
    /// A pattern, on one line
    Regex,
    /// Our own JSON, which loses nothing
    Json,
    /// AT&T text, for OpenFst, foma and HFST
    Att,
    /// The mata library's @NFA-explicit
    Mata,
    /// JFLAP's XML
    Jff,
    /// A Rust function that tests a whole string, and needs only `core`
    Rust,
}

impl Format {
    /// The format that a file's ending, in either case, stands for.
    pub(crate) fn for_path(path: &Path) -> Option<Self> {
        Some(match path.extension()?.to_ascii_lowercase().to_str()? {
            "table" => Self::Table,
            "dot" | "gv" => Self::Dot,
            "svg" => Self::Svg,
            "regex" => Self::Regex,
            "json" => Self::Json,
            "att" => Self::Att,
            "mata" => Self::Mata,
            "jff" => Self::Jff,
            "rs" => Self::Rust,
            _ => return None,
        })
    }

    /// The whole text is made before any is written, so a failure leaves nothing half done.
    pub(crate) fn write(self, subject: &Subject<'_>, is_to_file: bool) -> Result<Written> {
        let (writer, limits) = (subject.writer(), subject.limits);
        let text = match self {
            Self::Table => table::write(subject)?,
            Self::Dot => subject.dot()?,
            Self::Svg => writer.draw(limits)?.to_file(),
            Self::Regex => regex::write(subject)?,
            Self::Json => writer.write(FileFormat::Json, limits)?,
            Self::Att if is_to_file => {
                let (text, table) = writer.write_att_with_symbols(limits)?;
                return Ok(Written { text, symbol_table: Some(table) });
            }
            Self::Att => writer.write(FileFormat::Att, limits)?,
            Self::Mata => writer.write(FileFormat::Mata, limits)?,
            Self::Jff => writer.write(FileFormat::Jflap, limits)?,
            Self::Rust => subject.rust()?,
        };
        Ok(Written { text, symbol_table: None })
    }
}

/// What a format makes of an automaton.
#[derive(Debug)]
pub(crate) struct Written {
    /// It ends with a line end.
    pub(crate) text: String,
    /// What goes in the file at [`symbol_table_path`].
    pub(crate) symbol_table: Option<String>,
}

/// Where the symbol table of the AT&T file at `path` is.
pub(crate) fn symbol_table_path(path: &Path) -> PathBuf {
    path.with_added_extension("syms")
}

/// An automaton to write, with what its symbols and states are called.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Subject<'a> {
    pub(crate) machine: Machine<'a>,
    pub(crate) alphabet: &'a Alphabet,
    /// A name for each state. Without them, a state is called by its number.
    pub(crate) state_names: Option<&'a [String]>,
    pub(crate) limits: &'a Limits,
    /// The NFA that `machine` was made from, which may give a shorter pattern.
    pub(crate) origin: Option<&'a Nfa>,
    /// Whether a pattern is to be in the notation of `--textbook`.
    pub(crate) is_textbook: bool,
    /// Whether it is to be read with `--boolean`.
    pub(crate) is_boolean: bool,
    pub(crate) att_dialect: Option<AttDialect>,
    /// Where the author of the loaded file put its states.
    pub(crate) sketch: Option<&'a Sketch>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Machine<'a> {
    Nfa(&'a Nfa),
    Dfa(&'a Dfa),
}

impl<'a> Subject<'a> {
    /// An automaton whose states have no names.
    pub(crate) fn new(machine: Machine<'a>, alphabet: &'a Alphabet, limits: &'a Limits) -> Self {
        Self {
            machine,
            alphabet,
            state_names: None,
            limits,
            origin: None,
            is_textbook: false,
            is_boolean: false,
            att_dialect: None,
            sketch: None,
        }
    }

    /// The same states as an NFA. A DFA gets one edge for each pair of states.
    pub(crate) fn nfa(&self) -> Result<Cow<'a, Nfa>> {
        Ok(match self.machine {
            Machine::Nfa(nfa) => Cow::Borrowed(nfa),
            Machine::Dfa(dfa) => Cow::Owned(dfa.to_nfa(self.limits)?),
        })
    }

    fn writer(&self) -> Writer<'a> {
        let writer = match self.machine {
            Machine::Nfa(nfa) => Writer::nfa(nfa, self.alphabet),
            Machine::Dfa(dfa) => Writer::dfa(dfa, self.alphabet),
        };
        let writer = writer.att_dialect(self.att_dialect.unwrap_or_default());
        let writer = self.sketch.into_iter().fold(writer, Writer::sketch);
        self.state_names.into_iter().fold(writer, Writer::state_names)
    }

    /// An NFA is determinised and minimised first.
    fn rust(&self) -> Result<String> {
        let dfa = match self.machine {
            Machine::Dfa(dfa) => Cow::Borrowed(dfa),
            Machine::Nfa(nfa) => {
                let dfa = kleene_dfa::powerset_with(nfa, |(), ()| (), self.limits)?;
                Cow::Owned(kleene_minimize::minimize(&dfa, self.limits)?)
            }
        };
        Ok(kleene_formats::dfa_to_rust(&dfa, self.alphabet, self.limits)?)
    }

    fn dot(&self) -> Result<String> {
        let nfa = self.nfa()?;
        let mut diagram = Diagram::new(&nfa, self.alphabet);
        if self.state_names.is_some() {
            diagram = diagram.names(|state| self.state_name(state));
        }
        Ok(diagram.to_dot())
    }

    /// Fails once the text that is being made is past the memory limit.
    pub(crate) fn check_size(&self, text: &str) -> Result<()> {
        Ok(self.limits.check(Limit::Memory, text.len())?)
    }

    pub(crate) fn symbol_name(&self, symbol: Symbol) -> String {
        crate::language::symbol_name(symbol, self.alphabet)
    }

    pub(crate) fn state_name(&self, state: StateId) -> String {
        crate::language::state_name(self.state_names, state)
    }
}
