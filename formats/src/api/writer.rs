//! Writing an automaton in a format, or drawing it.

use std::borrow::Cow;
use std::collections::HashSet;

use kleene_dfa::Dfa;
use kleene_nfa::{Alphabet, Limits, Nfa};

use super::format::Format;
use crate::att::{self, AttDialect};
use crate::common::{Sketch, Subject, used_symbols};
use crate::mata;
use crate::report::{Error, ErrorKind, Result};

/// Writes or draws an automaton. Whatever is written reads back as the same language.
///
/// No format holds payloads; `map_payloads(drop)` takes them off. Every symbol that the automaton
/// reads must be in its alphabet, which gives the symbols their names.
///
/// ```
/// use kleene_formats::{Alphabet, Format, Limits, Writer};
///
/// let nfa = kleene_nfa::glushkov(&regex_syntax_mini::parse("ab*")?)?;
/// let text = Writer::nfa(&nfa, &Alphabet::unicode()).write(Format::Att, &Limits::new())?;
/// assert!(text.starts_with("0\t1\ta\ta\n"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Writer<'a> {
    machine: Machine<'a>,
    alphabet: &'a Alphabet,
    state_names: Option<&'a [String]>,
    sketch: Option<&'a Sketch>,
    att_dialect: AttDialect,
}

#[derive(Clone, Copy, Debug)]
enum Machine<'a> {
    Nfa(&'a Nfa),
    Dfa(&'a Dfa),
}

impl<'a> Writer<'a> {
    /// A writer of `nfa`, an automaton over `alphabet`.
    pub fn nfa(nfa: &'a Nfa, alphabet: &'a Alphabet) -> Self {
        Self::new(Machine::Nfa(nfa), alphabet)
    }

    /// A writer of `dfa`, an automaton over `alphabet`.
    pub fn dfa(dfa: &'a Dfa, alphabet: &'a Alphabet) -> Self {
        Self::new(Machine::Dfa(dfa), alphabet)
    }

    fn new(machine: Machine<'a>, alphabet: &'a Alphabet) -> Self {
        Self {
            machine,
            alphabet,
            state_names: None,
            sketch: None,
            att_dialect: AttDialect::default(),
        }
    }

    /// Calls the states by these names in JFLAP files, JSON and pictures, and not by their numbers.
    ///
    /// # Panics
    ///
    /// Unless there is one name for each state, and no two are the same.
    pub fn state_names(self, names: &'a [String]) -> Self {
        assert_eq!(names.len(), self.state_count(), "each state needs one name");
        assert_eq!(names.len(), HashSet::<_>::from_iter(names).len(), "two states have one name");
        Self { state_names: Some(names), ..self }
    }

    /// Puts the states where a file's author did, in pictures and JFLAP files. The automaton is that
    /// of the file, or one made from it, such as its minimal DFA. If its states do not correspond to
    /// the author's, or would overlap, the sketch is not used.
    pub fn sketch(self, sketch: &'a Sketch) -> Self {
        Self { sketch: Some(sketch), ..self }
    }

    /// Writes AT&T text for this tool, and not for OpenFst.
    pub fn att_dialect(self, att_dialect: AttDialect) -> Self {
        Self { att_dialect, ..self }
    }

    /// The whole text of a file in `format`.
    pub fn write(&self, format: Format, limits: &Limits) -> Result<String, Error> {
        let nfa = self.checked_nfa(limits)?;
        let subject = self.subject(&nfa, limits);
        match format {
            Format::Att => Ok(att::write(&subject, self.att_dialect, false)?.0),
            #[cfg(feature = "jflap")]
            Format::Jflap => crate::jflap::write(&subject),
            #[cfg(not(feature = "jflap"))]
            Format::Jflap => Err(super::format::needs_feature("jflap")),
            #[cfg(feature = "json")]
            Format::Json => crate::json::write(&subject, matches!(self.machine, Machine::Dfa(_))),
            #[cfg(not(feature = "json"))]
            Format::Json => Err(super::format::needs_feature("json")),
            Format::Mata => mata::write(&subject),
        }
    }

    /// AT&T text, and the symbol table that `fstcompile` needs with it. Keep the two together: the
    /// text may rely on the table to show that its labels are names.
    pub fn write_att_with_symbols(&self, limits: &Limits) -> Result<(String, String), Error> {
        att::write(&self.subject(&*self.checked_nfa(limits)?, limits), self.att_dialect, true)
    }

    /// A picture, with one arrow for each pair of states.
    #[cfg(feature = "svg")]
    pub fn draw(&self, limits: &Limits) -> Result<crate::svg::Picture, Error> {
        crate::svg::draw(&self.subject(&*self.checked_nfa(limits)?, limits))
    }

    fn state_count(&self) -> usize {
        match self.machine {
            Machine::Nfa(nfa) => nfa.state_count(),
            Machine::Dfa(dfa) => dfa.state_count(),
        }
    }

    /// The same states as an NFA, all of whose symbols have names.
    fn checked_nfa(&self, limits: &Limits) -> Result<Cow<'a, Nfa>> {
        let nfa = match self.machine {
            Machine::Nfa(nfa) => Cow::Borrowed(nfa),
            Machine::Dfa(dfa) => Cow::Owned(dfa.to_nfa(limits)?),
        };
        match used_symbols(&nfa).difference(self.alphabet.universe()).first() {
            Some(stray) => Err(Error::new(
                ErrorKind::UnwritableSymbols,
                format_args!(
                    "the automaton reads symbol {}, which its alphabet lacks",
                    stray.value()
                ),
            )),
            None => Ok(nfa),
        }
    }

    fn subject<'s>(&'s self, nfa: &'s Nfa, limits: &'s Limits) -> Subject<'s> {
        Subject {
            nfa,
            alphabet: self.alphabet,
            state_names: self.state_names,
            sketch: self.sketch,
            limits,
        }
    }
}
