//! A transition table in HTML: a column a class, or where that would be too wide, one for all arrows.

use std::fmt::Write;

use kleene_dfa::Subsets;
use kleene_formats::internal::{escape, shorten};
use kleene_nfa::{ClassId, Diagram, StateId};

use super::html::note;
use super::machine::{MOST_LISTED, Machine, Role};
use crate::render::table_columns;

/// A browser lays out this many at once, and nobody scrolls through more.
pub(super) const MOST_ROWS: usize = 1000;
/// In characters.
const LONGEST_LABEL: usize = 40;

/// With `sets`, each row also has the NFA states that it stands for.
pub(super) fn write(machine: &Machine<'_>, sets: Option<(&Machine<'_>, &Subsets)>) -> String {
    let (nfa, alphabet) = (machine.nfa, &machine.language.alphabet);
    if nfa.state_count() == 0 {
        return note("There is no state, so the table is empty.");
    }
    let columns = table_columns(nfa, alphabet).filter(|_| nfa.epsilon_count() == 0);
    let mut html = format!("<div class=\"table\"><table data-machine=\"{}\">\n", machine.role.id());
    html += "<thead><tr><th>state</th>";
    html += if sets.is_some() { "<th>NFA states</th>" } else { "" };
    match &columns {
        Some(columns) => columns.iter().for_each(|(_, heading)| {
            _ = write!(html, "<th class=\"symbol\">{}</th>", escape(heading));
        }),
        None => html += "<th>arrows</th>",
    }
    html += "</tr></thead>\n<tbody>\n";

    let diagram = Diagram::new(nfa, alphabet);
    let mut arrows = diagram.arrows().peekable();
    for state in nfa.states().take(MOST_ROWS) {
        let start = if nfa.starts().contains(&state) { "→" } else { "" };
        let accept = if nfa.is_accepting(state) { "*" } else { "" };
        _ = write!(
            html,
            "<tr data-state=\"{state}\" tabindex=\"0\"><th><i>{start}{accept}</i>{}</th>",
            machine.list(&[state])
        );
        if let Some((nfa, subsets)) = sets {
            _ = write!(html, "<td class=\"set\">{{{}}}</td>", nfa.list(subsets.get(state)));
        }
        match &columns {
            Some(columns) => html.extend(columns.iter().map(|c| cell(machine, state, c.0))),
            None => {
                let own = std::iter::from_fn(|| arrows.next_if(|arrow| arrow.0 == state));
                html += &arrows_cell(machine, &Vec::from_iter(own));
            }
        }
        html += "</tr>\n";
    }
    html += "</tbody></table></div>\n";
    if nfa.state_count() > MOST_ROWS {
        let stage = if machine.role == Role::Minimal { "min" } else { machine.role.id() };
        html += &note(&format!(
            "These are the first {MOST_ROWS} of {} rows. \
             <code>kleene show --stage {stage}</code> prints all.",
            nfa.state_count()
        ));
    }
    html
}

fn cell(machine: &Machine<'_>, state: StateId, class: ClassId) -> String {
    let mut targets = Vec::new();
    machine.nfa.for_each_target(state, class, |target| targets.push(target));
    targets.sort_unstable();
    targets.dedup();
    match targets.is_empty() {
        true => "<td class=\"none\">–</td>".to_owned(),
        false => format!("<td>{}</td>", machine.list(&targets)),
    }
}

fn arrows_cell(machine: &Machine<'_>, arrows: &[(StateId, String, StateId)]) -> String {
    let mut html = String::from("<td class=\"arrows\">");
    for (_, label, to) in arrows.iter().take(MOST_LISTED) {
        let label = escape(&shorten(label, LONGEST_LABEL));
        _ = write!(html, "<span><b>{label}</b> → {}</span> ", machine.list(&[*to]));
    }
    if arrows.len() > MOST_LISTED {
        _ = write!(html, "<span>… {} in all</span>", arrows.len());
    }
    html + "</td>"
}
