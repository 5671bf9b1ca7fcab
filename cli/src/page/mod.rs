//! The web page of `kleene explain`: one file, with its style, its script and the script's data.
//!
//! Whatever stands for a state has `data-state`, inside something whose `data-machine` says of which
//! automaton. That is all that `page.js` knows of the pictures and tables.

mod content;
mod data;
mod figure;
mod html;
mod machine;
mod partition;
mod read_back;
mod table;

use std::fmt::Write;

use kleene_dfa::Dfa;
use kleene_formats::internal::{escape, shorten};
use kleene_formats::{Picture, draw_tree};
use kleene_nfa::{AlphabetKind, Limit, StateId};
use regex_syntax_mini::Printer;

use crate::error::Result;
pub(crate) use content::Page;
use html::{note, section};
use machine::{Machine, Role};

/// In characters.
const LONGEST_TITLE: usize = 200;

impl Page<'_> {
    pub(crate) fn write(&self) -> Result<String> {
        let (dfa, minimal) = (self.dfa.to_nfa(self.limits)?, self.minimal.to_nfa(self.limits)?);
        let machine =
            |role, nfa| Machine { role, nfa, language: self.language, limits: self.limits };
        let machines = [
            machine(Role::Nfa, &self.language.nfa),
            machine(Role::Dfa, &dfa),
            machine(Role::Minimal, &minimal),
        ];
        let [nfa, dfa, minimal] = &machines;
        let merged = merged_states(self.dfa, self.minimal);

        let rows = [
            Vec::from_iter(self.tree().into_iter().chain([self.nfa(nfa)])),
            vec![self.powerset(nfa, dfa), Self::dfa(dfa)],
            vec![partition::write(self, dfa, minimal, &merged)?, Self::minimal(minimal)],
            vec![read_back::write(self, minimal)],
        ];
        let mut sections = String::new();
        for row in rows {
            writeln!(sections, "<div class=\"row\">\n{}</div>", row.concat())?;
        }
        let html = format!(
            include_str!("page.html"),
            title = escape(&shorten(self.title, LONGEST_TITLE)),
            style = [Picture::STYLE, include_str!("page.css")].concat(),
            help = self.help(),
            sections = sections,
            data = data::json(self, &machines, &merged),
            script = include_str!("page.js"),
        );
        self.limits.check(Limit::Memory, html.len())?;
        Ok(html)
    }

    fn printer(&self) -> Printer {
        let is_bytes = self.language.alphabet.kind() == AlphabetKind::Bytes;
        Printer::new().bytes(is_bytes).textbook(self.is_textbook).boolean(self.is_boolean)
    }

    fn help(&self) -> &'static str {
        match self.language.alphabet.kind() {
            AlphabetKind::Names => "Put spaces between the symbols.",
            AlphabetKind::Bytes => r"It is read as UTF-8; <code>\xFF</code> is one byte.",
            _ => r"<code>\n</code> is a line end and <code>\t</code> a tab.",
        }
    }

    fn tree(&self) -> Option<String> {
        let body = match draw_tree(self.language.ast.as_ref()?, &self.printer()) {
            Ok(picture) => format!("<figure>{}</figure>", picture.to_element()),
            Err(large) => note(&format!(
                "This is {large}. <code>kleene show --stage ast</code> prints it as text."
            )),
        };
        Some(section("tree", "Syntax tree", "", "The pattern, taken apart.", &body))
    }

    fn nfa(&self, machine: &Machine<'_>) -> String {
        let mut about = String::from(match self.language.ast {
            Some(_) => "Built from the tree.",
            None if self.language.state_names.is_none() => "Reduced from the file's.",
            None => "As the file has it.",
        });
        about += " It can be in several states at once";
        let has_epsilons = machine.nfa.epsilon_count() > 0;
        about += if has_epsilons { ", and takes a grey arrow without reading." } else { "." };
        if machine.nfa.has_guards() {
            about += " A label in parentheses is a condition on the previous or the next symbol.";
        }
        figure::write(machine, if has_epsilons { "ε-NFA" } else { "NFA" }, &about)
    }

    fn powerset(&self, nfa: &Machine<'_>, dfa: &Machine<'_>) -> String {
        let mut about = String::from(
            "Each set of states that the NFA can be in becomes one state. \
             A set keeps only the states that read or accept.",
        );
        if nfa.nfa.has_guards() {
            about += " Two rows can have the same set and differ in the conditions that they meet.";
        }
        let body = table::write(dfa, Some((nfa, self.subsets)));
        section("powerset", "Powerset construction", "", &about, &body)
    }

    fn dfa(machine: &Machine<'_>) -> String {
        figure::write(
            machine,
            "DFA",
            "Point at a state to see its NFA states. Where no arrow fits, the string is rejected.",
        )
    }

    fn minimal(machine: &Machine<'_>) -> String {
        figure::write(machine, "Minimal DFA", "A state for each final block. No DFA has fewer.")
    }
}

/// For each state of `dfa`, the state of `minimal` that accepts the same strings, unless it accepts
/// none. The two are walked in step.
fn merged_states(dfa: &Dfa, minimal: &Dfa) -> Vec<Option<StateId>> {
    let examples: Vec<_> = dfa.classes().sets().iter().map(|class| class.first()).collect();
    let mut merged = vec![None; dfa.state_count()];
    let mut pending = Vec::from_iter(dfa.start_state().zip(minimal.start_state()));
    while let Some((state, twin)) = pending.pop() {
        if merged[state.index()].replace(twin).is_none() {
            pending.extend(dfa.transitions(state).iter().filter_map(|step| {
                Some((step.target(), minimal.next(twin, examples[step.class().index()]?)?))
            }));
        }
    }
    merged
}
