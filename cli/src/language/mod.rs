//! A LANG operand, read and built.

mod promoted;
mod strings;
mod trace;

use kleene_formats::{Assignments, Loaded, Sketch};
use kleene_nfa::{Alphabet, Limits, Nfa, StateId, Symbol, remove_epsilons_with_origins};
use regex_syntax_mini::Ast;

use crate::error::{Error, Result};
pub(crate) use promoted::Promoted;
pub(crate) use strings::{
    printable, quoted, symbol_name, to_bytes, to_symbols, to_text, write_on_one_line,
};
pub(crate) use trace::Trace;

/// A regular language, from patterns or from a file.
#[derive(Clone, Debug)]
pub(crate) struct Language {
    /// It may have ε-edges and guards. It reads only symbols of `alphabet`.
    pub(crate) nfa: Nfa,
    pub(crate) alphabet: Alphabet,
    /// The union of the patterns, if it came from patterns. `--alphabet` does not change this.
    pub(crate) ast: Option<Ast>,
    /// A distinct name for each state of `nfa`, if it came from a file.
    pub(crate) state_names: Option<Vec<String>>,
    /// Where the file's author put the states.
    pub(crate) sketch: Option<Sketch>,
    /// More names for the symbols of a wide `@NFA-bits` file.
    assignments: Option<Assignments>,
}

impl Language {
    pub(crate) fn loaded(loaded: Loaded) -> Self {
        let Loaded { nfa, alphabet, state_names, sketch, assignments, .. } = loaded;
        Self { nfa, alphabet, ast: None, state_names: Some(state_names), sketch, assignments }
    }

    pub(crate) fn of_pattern(nfa: Nfa, alphabet: Alphabet, ast: Ast) -> Self {
        Self { nfa, alphabet, ast: Some(ast), state_names: None, sketch: None, assignments: None }
    }

    /// Like [`to_symbols`], onto a list that is reused.
    pub(crate) fn push_symbols(&self, text: &[u8], symbols: &mut Vec<Symbol>) {
        match &self.assignments {
            Some(all) => strings::push_names(text, |name| all.symbol(name), symbols),
            None => strings::push_symbols(text, &self.alphabet, symbols),
        }
    }

    /// Takes the symbols as bytes, for `--bytes`.
    pub(crate) fn into_bytes(self) -> Result<Self> {
        let alphabet = Alphabet::bytes().restrict(self.alphabet.universe());
        if alphabet.universe() != self.alphabet.universe() {
            let error = Error::new("the automaton has symbols that are not bytes");
            return Err(error.hint("leave out --bytes"));
        }
        Ok(Self { alphabet, ..self })
    }

    /// What to call a state of the NFA.
    pub(crate) fn state_name(&self, state: StateId) -> String {
        state_name(self.state_names.as_deref(), state)
    }

    /// Removes the NFA's ε-edges. The states that are left keep their names, unless guards split them.
    pub(crate) fn remove_epsilons(&mut self, limits: &Limits) -> Result<()> {
        let (nfa, origins) = remove_epsilons_with_origins(&self.nfa, |(), ()| (), limits)?;
        let names = self.state_names.take().filter(|_| !self.nfa.has_guards());
        self.state_names =
            names.map(|names| origins.iter().map(|state| names[state.index()].clone()).collect());
        self.nfa = nfa;
        Ok(())
    }

    /// Puts both languages over one alphabet, matching symbols by name.
    pub(crate) fn join(&mut self, other: &mut Self, limits: &Limits) -> Result<()> {
        if self.alphabet != other.alphabet {
            other.nfa = self.alphabet.join(&other.alphabet, &other.nfa, limits)?;
            other.alphabet = self.alphabet.clone();
        }
        Ok(())
    }
}

/// The name of `state` among `names`, or else its number.
pub(crate) fn state_name(names: Option<&[String]>, state: StateId) -> String {
    names.map_or_else(|| state.to_string(), |names| names[state.index()].clone())
}
