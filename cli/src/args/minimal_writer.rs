//! Writing a language as its minimal DFA, or as a pattern, which may do without one.

use kleene_dfa::Dfa;
use kleene_formats::AttDialect;
use kleene_nfa::{Alphabet, AlphabetKind, Limit, Limits, Nfa};
use regex_syntax_mini::{Ast, Printer};

use super::{LanguageArgs, OutputArgs, StageArgs};
use crate::error::Result;
use crate::io::Output;
use crate::io::progress;
use crate::render::{Format, Machine, Subject};

/// A DFA with more than this many states for each of its NFA's, and `SPARE_STATES`, has blown up.
/// Finding that out takes a few hundredths of a second.
const MOST_GROWTH: usize = 16;
const SPARE_STATES: usize = 50_000;

/// Why an NFA has no modest DFA.
pub(crate) struct BlowUp(kleene_dfa::Error);

impl BlowUp {
    /// Builds the DFA `in_full`, unless that would only reach the same limit again.
    pub(crate) fn retry(self, in_full: impl FnOnce() -> Result<Dfa>) -> Result<Dfa> {
        match self.0 {
            kleene_dfa::Error::Limit(reached) if reached.limit() == Limit::DfaStates => in_full(),
            error => Err(error.into()),
        }
    }
}

/// Its default format is a pattern.
pub(crate) struct MinimalWriter<'a> {
    pub(crate) stages: &'a StageArgs,
    pub(crate) limits: Limits,
    output: &'a OutputArgs,
    alphabet: &'a Alphabet,
    is_textbook: bool,
    is_boolean: bool,
    att_dialect: Option<AttDialect>,
}

impl<'a> MinimalWriter<'a> {
    pub(crate) fn new(
        languages: &LanguageArgs,
        alphabet: &'a Alphabet,
        stages: &'a StageArgs,
        output: &'a OutputArgs,
    ) -> Self {
        let (limits, is_textbook) = (languages.limits(), languages.patterns.textbook);
        Self {
            stages,
            limits,
            output,
            alphabet,
            is_textbook,
            is_boolean: languages.patterns.boolean,
            att_dialect: languages.reading.att_dialect(),
        }
    }

    /// The minimal DFA of `nfa`, unless it blows up. A lower limit of the user's is an error.
    pub(crate) fn modest_dfa(&self, nfa: &Nfa) -> Result<Option<Dfa>> {
        Ok(self.attempt(nfa)?.ok())
    }

    /// Like [`Self::modest_dfa`], and tells why there is none.
    pub(crate) fn attempt(&self, nfa: &Nfa) -> Result<std::result::Result<Dfa, BlowUp>> {
        let most = nfa.state_count().saturating_mul(MOST_GROWTH).saturating_add(SPARE_STATES);
        if self.limits.get(Limit::DfaStates) <= most {
            return self.stages.minimal_dfa(nfa, &self.limits).map(Ok);
        }
        let modest = self.limits.clone().max_dfa_states(most);
        let powerset = || kleene_dfa::powerset_with(nfa, |(), ()| (), &modest);
        match progress::during("building the DFA", powerset) {
            Ok(dfa) => self.stages.minimize(&dfa, &self.limits).map(Ok),
            Err(error) => Ok(Err(BlowUp(error))),
        }
    }

    pub(crate) fn nfa(&self, nfa: &Nfa, out: &mut Output) -> Result<()> {
        let in_full = || self.stages.minimal_dfa(nfa, &self.limits);
        if !self.wants_pattern() {
            return self.write(Machine::Dfa(&in_full()?), None, out);
        }
        let blow_up = match self.attempt(nfa)? {
            Ok(dfa) => return self.write(Machine::Dfa(&dfa), Some(nfa), out),
            Err(blow_up) => blow_up,
        };
        // A DFA that blew up can still shrink when it is minimised.
        self.write(Machine::Nfa(nfa), None, out).or_else(|error| match blow_up.retry(in_full) {
            Ok(dfa) => self.write(Machine::Dfa(&dfa), None, out),
            Err(_) => Err(error),
        })
    }

    pub(crate) fn wants_pattern(&self) -> bool {
        self.output.format(Format::Regex) == Format::Regex
    }

    /// Writes a pattern that is at hand.
    pub(crate) fn pattern(&self, ast: &Ast, out: &mut Output) -> Result<()> {
        let printer = Printer::new().bytes(self.alphabet.kind() == AlphabetKind::Bytes);
        let printer = printer.textbook(self.is_textbook).boolean(self.is_boolean);
        self.output.write_text(&(printer.plain_parentheses(true).print(ast) + "\n"), out)
    }

    pub(crate) fn dfa(&self, dfa: &Dfa, out: &mut Output) -> Result<()> {
        self.write(Machine::Dfa(&self.stages.minimize(dfa, &self.limits)?), None, out)
    }

    fn write(&self, machine: Machine<'_>, origin: Option<&Nfa>, out: &mut Output) -> Result<()> {
        let subject = Subject::new(machine, self.alphabet, &self.limits);
        let subject = Subject {
            origin,
            is_textbook: self.is_textbook,
            is_boolean: self.is_boolean,
            att_dialect: self.att_dialect,
            ..subject
        };
        self.output.write(&subject, Format::Regex, out)
    }
}
