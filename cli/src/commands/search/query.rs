//! What is searched for, before it is compiled for one kind of search or another.

use kleene_matcher::{Builder, MatchKind};
use kleene_nfa::{AlphabetKind, Limits, Nfa, NfaBuilder, thompson, trim};
use regex_syntax_mini::{Assertion, Ast, Parser};

use super::partial;
use crate::args::{AutomatonFile, PatternArgs, ReadArgs};
use crate::error::{Error, Result};
use crate::language::quoted;

/// Patterns or an automaton.
pub(crate) struct Query {
    form: Form,
    pub(crate) is_bytes: bool,
    limits: Limits,
}

enum Form {
    /// Earlier ones are preferred.
    Patterns(Vec<Ast>),
    Automaton(Box<Nfa>),
}

/// For each byte, whether it is a whole symbol that no match holds and no look-around passes.
pub(super) type Barriers = [bool; 1 << u8::BITS];

impl Query {
    pub(crate) fn new(asts: Vec<Ast>, is_bytes: bool, limits: Limits) -> Self {
        Self { form: Form::Patterns(asts), is_bytes, limits }
    }

    /// The same language as an automaton.
    #[cfg(any(test, fuzzing))]
    pub(super) fn to_automaton(&self) -> Option<Self> {
        let Form::Patterns(asts) = &self.form else { return None };
        let nfa = kleene_nfa::thompson_with(asts.iter().map(|ast| (ast, ())), &self.limits).ok()?;
        Some(Self { form: Form::Automaton(nfa.into()), limits: self.limits.clone(), ..*self })
    }

    /// The language of `--load`.
    pub(crate) fn load(
        automaton: &AutomatonFile,
        reading: &ReadArgs,
        patterns: &PatternArgs,
        limits: Limits,
    ) -> Result<Self> {
        if patterns.ignore_case {
            return Err(Error::new("-i applies to patterns, not to an automaton")
                .hint("`kleene show --load FILE --format regex` gives its pattern"));
        }
        let mut language = automaton.parse(None, reading, &limits)?;
        let alphabet = &language.alphabet;
        let is_word = |name: &String| name.chars().count() != 1;
        if alphabet.kind() == AlphabetKind::Names
            && let Some(word) =
                alphabet.universe().iter().flat_map(|s| alphabet.name(s)).find(is_word)
        {
            let word = quoted(&word);
            let error = Error::new(format_args!(
                "the symbol {word} is not a character or a byte, so no text contains it"
            ));
            let hint = "`kleene match --load` tests strings of such symbols, with spaces between";
            return Err(error.at(automaton.file.name()).hint(hint));
        }
        if patterns.bytes {
            language = language.into_bytes()?;
        }
        let is_bytes = language.alphabet.kind() == AlphabetKind::Bytes;
        // An attempt in a state that cannot accept would stay undecided for nothing.
        let nfa = trim(&language.nfa, &limits)?;
        Ok(Self { form: Form::Automaton(nfa.into()), is_bytes, limits })
    }

    /// The kind of match to report. A language alone has no preferences, so it gets the longest.
    pub(crate) fn match_kind(&self, wants_longest: bool) -> MatchKind {
        match self.form {
            Form::Patterns(_) if !wants_longest => MatchKind::LeftmostFirst,
            _ => MatchKind::LeftmostLongest,
        }
    }

    pub(crate) fn build<T>(&self, builder: Builder<T>) -> Result<T> {
        let builder =
            builder.syntax(Parser::new().bytes(self.is_bytes)).limits(self.limits.clone());
        Ok(match &self.form {
            Form::Patterns(asts) => builder.build_from_asts(asts)?,
            Form::Automaton(nfa) => builder.build_from_nfas([&**nfa])?,
        })
    }

    /// The matches at whose start `before` holds, and at whose end `after` does.
    pub(crate) fn between(self, before: Assertion, after: Assertion) -> Result<Self> {
        let (before, after) = (Ast::from(before), Ast::from(after));
        let form = match self.form {
            Form::Patterns(asts) => {
                Form::Patterns(vec![Ast::concat([before, Ast::alternation(asts), after])])
            }
            Form::Automaton(nfa) => {
                let parts = [&thompson(&before)?, &*nfa, &thompson(&after)?];
                Form::Automaton(chain(parts, &self.limits)?.into())
            }
        };
        Ok(Self { form, ..self })
    }

    /// The most bytes before a match on which it depends, if that has a bound.
    pub(super) fn context(&self) -> Option<usize> {
        match &self.form {
            Form::Patterns(asts) => partial::context(asts),
            Form::Automaton(_) => Some(partial::LONGEST_CHARACTER),
        }
    }

    /// `None` if a match can hold anything, as one of `~x` can.
    pub(super) fn barriers(&self) -> Option<Barriers> {
        let mut barriers: Barriers = std::array::from_fn(|b| self.is_bytes || (b as u8).is_ascii());
        let mut allow = |first: u32, last: u32| {
            let end = barriers.len().min(last as usize + 1);
            barriers[end.min(first as usize)..end].fill(false);
        };
        match &self.form {
            Form::Automaton(nfa) => {
                for edge in nfa.states().flat_map(|state| nfa.edges(state)) {
                    let ranges = nfa.symbols(edge.label()).ranges();
                    ranges.for_each(|range| allow(range.start().value(), range.end().value()));
                }
            }
            Form::Patterns(asts) => {
                for node in asts.iter().flat_map(Ast::nodes) {
                    match node {
                        Ast::Literal(text) => text.chars().for_each(|c| allow(c.into(), c.into())),
                        Ast::Class(class) => {
                            let ranges = class.ranges().map(|range| range.into_inner());
                            let ranges =
                                ranges.take_while(|&(first, _)| u8::try_from(first).is_ok());
                            ranges.for_each(|(first, last)| allow(first.into(), last.into()));
                        }
                        Ast::Nothing | Ast::Empty | Ast::Assertion(_) => {}
                        Ast::Concat(_) | Ast::Alternation(_) | Ast::Repeat(_) | Ast::Group(_) => {}
                        Ast::LookAround(_) | Ast::Atomic(_) | Ast::Intersection(_) => {}
                        _ => return None,
                    }
                }
            }
        }
        Some(barriers)
    }

    /// The query for a text that may go on, and its margin: see [`partial`].
    pub(super) fn partial(&self) -> Option<(Self, usize)> {
        let (form, margin) = match &self.form {
            Form::Patterns(asts) => {
                let (asts, margin) = partial::of_patterns(asts)?;
                (Form::Patterns(asts), margin)
            }
            Form::Automaton(nfa) => {
                (Form::Automaton(partial::of_nfa(nfa, &self.limits).ok()?.into()), 0)
            }
        };
        Some((Self { form, is_bytes: self.is_bytes, limits: self.limits.clone() }, margin))
    }
}

/// Each of `parts` in turn. Unlike [`kleene_nfa::concat`], this lets a guard see past its own part.
fn chain<'a>(parts: impl IntoIterator<Item = &'a Nfa>, limits: &Limits) -> Result<Nfa> {
    let mut builder = NfaBuilder::new();
    let mut joint = builder.add_state();
    builder.add_start(joint);
    for part in parts {
        let copy = builder.add_copy(part, Clone::clone);
        for &start in part.starts() {
            builder.add_epsilon(joint, copy(start));
        }
        joint = builder.add_state();
        for state in part.states().filter(|&state| part.is_accepting(state)) {
            builder.add_epsilon(copy(state), joint);
        }
    }
    builder.set_accepting(joint, ());
    Ok(builder.build_with(limits)?)
}
