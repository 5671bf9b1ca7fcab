//! The section that shows one automaton.

use kleene_formats::Writer;

use super::html::{count, note, section};
use super::machine::{Machine, Role};
use super::table;

/// The section with its picture, or past the size for that, its table.
pub(super) fn write(machine: &Machine<'_>, heading: &str, about: &str) -> String {
    let id = machine.role.id();
    let names = Vec::from_iter(machine.nfa.states().map(|state| machine.name(state)));
    let writer = Writer::nfa(machine.nfa, &machine.language.alphabet).state_names(&names);
    let writer = machine.language.sketch.iter().fold(writer, Writer::sketch);
    let body = match writer.draw(machine.limits) {
        Ok(picture) => {
            format!("<figure data-machine=\"{id}\">{}</figure>", picture.to_element())
        }
        Err(large) if machine.role == Role::Dfa => {
            note(&format!("This is {large}. Its table is that of the powerset construction."))
        }
        Err(large) => {
            note(&format!("This is {large}. Here is its table.")) + &table::write(machine, None)
        }
    };
    section(id, heading, &count(machine.nfa.state_count(), "state"), about, &body)
}
