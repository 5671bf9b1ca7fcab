//! The pattern that is read back from the minimal DFA.

use kleene_formats::internal::escape;
use kleene_nfa::{Alphabet, AlphabetKind, Limit, Limits, Nfa, NfaBuilder, Symbol, SymbolSet};
use regex_syntax_mini::Ast;

use super::content::Page;
use super::html::{note, section};
use super::machine::Machine;
use crate::render::{self, Format, Subject};

/// In characters. A longer pattern explains nothing.
const LONGEST_PATTERN: usize = 5000;

/// Stands for the first symbol that is no character. Over a million characters follow it.
const FIRST_STAND_IN: u32 = 0xE000;

pub(super) fn write(page: &Page<'_>, minimal: &Machine<'_>) -> String {
    let alphabet = &page.language.alphabet;
    let longest = page.limits.get(Limit::PatternLength).min(LONGEST_PATTERN);
    let limits = page.limits.clone().max_pattern_length(longest);
    let pattern = if alphabet.kind() == AlphabetKind::Names {
        over_names(minimal.nfa, alphabet, &limits)
    } else {
        let subject = Subject::new(render::Machine::Dfa(page.minimal), alphabet, &limits);
        let subject =
            Subject { is_textbook: page.is_textbook, is_boolean: page.is_boolean, ..subject };
        let written = Format::Regex.write(&subject, false).ok();
        written.map(|written| written.text.trim_end_matches('\n').to_owned())
    };
    let body = match pattern {
        Some(pattern) => format!("<pre><code>{}</code></pre>", escape(&pattern)),
        None => note(&format!("No pattern within the limit of {longest} characters was found.")),
    };
    let about = "The minimal DFA's states are removed one by one, and the arrows through each are \
                 joined into patterns, until one is left. It matches the same strings.";
    section("pattern", "Pattern read back", "", about, &body)
}

/// Patterns are made of characters, so a character stands in for each class of names.
fn over_names(nfa: &Nfa, alphabet: &Alphabet, limits: &Limits) -> Option<String> {
    let mut builder = NfaBuilder::new();
    let copy = builder.add_copy(nfa, |set| {
        let classes = nfa.classes().classes_of(set);
        classes.iter().map(|class| Symbol::new(FIRST_STAND_IN + class.index() as u32)).collect()
    });
    nfa.starts().iter().for_each(|&start| _ = builder.add_start(copy(start)));
    for state in nfa.states().filter(|&state| nfa.is_accepting(state)) {
        builder.set_accepting(copy(state), ());
    }
    let ast = kleene_nfa::pattern_by_elimination(&builder.build_with(limits).ok()?, limits).ok()?;
    let speller = Speller { alphabet, classes: nfa.classes().sets() };
    let text = speller.spell(&ast, Binding::Choice);
    (text.chars().count() <= limits.get(Limit::PatternLength)).then_some(text)
}

/// How tightly a pattern holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Choice,
    Sequence,
    Repeat,
    Symbol,
}

/// Writes a pattern of stand-ins with their names, and spaces between.
struct Speller<'a> {
    alphabet: &'a Alphabet,
    classes: Vec<SymbolSet>,
}

impl Speller<'_> {
    /// In parentheses if it binds less than `least`. [`Ast::MAX_DEPTH`] bounds the recursion.
    fn spell(&self, ast: &Ast, least: Binding) -> String {
        let parts = |least| Vec::from_iter(ast.children().iter().map(|a| self.spell(a, least)));
        let (text, binding) = match ast {
            Ast::Empty => ("ε".to_owned(), Binding::Symbol),
            Ast::Class(class) => (self.symbols(class.chars()), Binding::Symbol),
            Ast::Literal(text) => {
                let names = Vec::from_iter(text.chars().map(|c| self.symbols([c].into_iter())));
                let binding = if names.len() == 1 { Binding::Symbol } else { Binding::Sequence };
                (names.join(" "), binding)
            }
            Ast::Concat(_) => (parts(Binding::Sequence).join(" "), Binding::Sequence),
            Ast::Alternation(_) => (parts(Binding::Choice).join(" | "), Binding::Choice),
            Ast::Repeat(repeat) => {
                let sign = match (repeat.min(), repeat.max()) {
                    (0, None) => "*".to_owned(),
                    (1, None) => "+".to_owned(),
                    (0, Some(1)) => "?".to_owned(),
                    (min, None) => format!("{{{min},}}"),
                    (min, Some(max)) if min == max => format!("{{{min}}}"),
                    (min, Some(max)) => format!("{{{min},{max}}}"),
                };
                (self.spell(repeat.ast(), Binding::Symbol) + &sign, Binding::Repeat)
            }
            // Elimination makes no group and no assertion.
            _ => ("∅".to_owned(), Binding::Symbol),
        };
        if binding < least { format!("({text})") } else { text }
    }

    /// One name, in quotes if it could be taken for an operator; or several, in braces.
    fn symbols(&self, stand_ins: impl Iterator<Item = char>) -> String {
        let classes = stand_ins.map(|c| &self.classes[(u32::from(c) - FIRST_STAND_IN) as usize]);
        let symbols = SymbolSet::from_ranges(classes.flat_map(SymbolSet::ranges));
        let text = self.alphabet.describe(&symbols);
        match symbols.len() {
            1 if text.contains(['(', ')', '|', '*', '+', '?', '{', '}']) => format!("'{text}'"),
            1 => text,
            _ if text.starts_with('Σ') => text,
            _ => format!("{{{text}}}"),
        }
    }
}
