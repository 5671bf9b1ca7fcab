//! Moore's partition of the DFA's states, round by round, with the symbols that split each block.

use std::collections::BTreeSet;
use std::fmt::Write;

use indexmap::IndexMap;
use kleene_dfa::Dfa;
use kleene_formats::internal::{escape, shorten};
use kleene_minimize::Round;
use kleene_nfa::{ClassId, StateId, SymbolSet};

use super::content::Page;
use super::html::{count, note, section};
use super::machine::Machine;
use super::table::MOST_ROWS;
use crate::error::Result;

/// Each round lists every state, and a chain of states takes a round for each. Past this many, the
/// middle ones are left out.
const MOST_ROUNDS: usize = 30;
/// The most splits of one round that are put in words.
const MOST_REASONS: usize = 4;

/// `None` is the dead state, where a missing arrow leads.
type State = Option<StateId>;
type Block = Vec<State>;

pub(super) fn write(
    page: &Page<'_>,
    dfa: &Machine<'_>,
    minimal: &Machine<'_>,
    merged: &[Option<StateId>],
) -> Result<String> {
    let mut about = String::from(
        "At first only accepting sets states apart. Each round then splits the blocks whose states \
         go to different blocks on some symbol.",
    );
    let finish = |size: &str, about: &str, body: &str| {
        Ok(section("partition", "Partition refinement", size, about, body))
    };
    match page.dfa.state_count() {
        0 => return finish("", &about, &note("There is no state to part.")),
        1..=MOST_ROWS => {}
        _ => {
            let why = format!("The rounds are shown for a DFA of at most {MOST_ROWS} states.");
            return finish("", &about, &note(&why));
        }
    }
    // As in a textbook, a DFA that has an arrow for each symbol in use needs no dead state.
    let has_dead = merged.contains(&None) || !is_complete(page.dfa);
    if has_dead {
        about += " A missing arrow leads to the dead state, ∅, whose block is then dropped.";
    }
    let states = Vec::from_iter(page.dfa.states().map(Some).chain(has_dead.then_some(None)));
    let mut rounds = kleene_minimize::moore_rounds(page.dfa, page.limits)?;
    rounds.dedup_by_key(|round| group(&states, round).len());

    let view = View { page, dfa, classes: page.dfa.classes().sets() };
    let mut html =
        String::from("<div class=\"table\"><table class=\"rounds\" data-machine=\"dfa\">\n");
    let last = rounds.len() - 1;
    for (number, round) in rounds.iter().enumerate().filter(|r| r.0 < MOST_ROUNDS || r.0 == last) {
        if number > MOST_ROUNDS {
            let skipped = count(number - MOST_ROUNDS, "more round");
            writeln!(html, "<tr><th>…</th><td class=\"why\">{skipped}</td></tr>")?;
        }
        let (mut blocks, mut reasons) = (String::new(), Vec::new());
        match number.checked_sub(1).map(|before| &rounds[before]) {
            None => blocks.extend(group(&states, round).iter().map(|b| view.block(b, "", false))),
            Some(before) => {
                for whole in group(&states, before) {
                    let parts = group(&whole, round);
                    blocks.extend(parts.iter().map(|part| view.block(part, "", parts.len() > 1)));
                    reasons.extend((parts.len() > 1).then(|| view.reason(&parts, before)));
                }
            }
        }
        if reasons.len() > MOST_REASONS {
            reasons = vec![format!("{} blocks split", reasons.len())];
        }
        html += &row(&format!("round {number}"), &blocks, &reasons.join("; "));
    }
    let named = |block: &Block| {
        let name = minimal.name(merged[block[0]?.index()]?);
        Some(view.block(block, &format!("<b>{name}:</b>"), false))
    };
    let blocks = String::from_iter(group(&states, &rounds[last]).iter().filter_map(named));
    html += &row("result", &blocks, "no symbol splits a block any more");
    finish(&count(last, "round"), &about, &(html + "</table></div>"))
}

fn row(heading: &str, blocks: &str, why: &str) -> String {
    format!(
        "<tr><th>{heading}</th><td><div class=\"blocks\">{blocks}</div>\
         <div class=\"why\">{why}</div></td></tr>\n"
    )
}

fn is_complete(dfa: &Dfa) -> bool {
    let used =
        BTreeSet::from_iter(dfa.states().flat_map(|s| dfa.transitions(s)).map(|t| t.class()));
    dfa.transition_count() == used.len() * dfa.state_count()
}

/// The dead state's block has no number once it is alone there.
fn block_of(state: State, round: &Round) -> Option<usize> {
    state.map_or(round.dead_block(), |state| Some(round.block_of(state)))
}

/// `states` by their blocks in `round`.
fn group(states: &[State], round: &Round) -> Vec<Block> {
    let mut blocks = IndexMap::<_, Block>::new();
    states.iter().for_each(|&state| blocks.entry(block_of(state, round)).or_default().push(state));
    blocks.into_values().collect()
}

struct View<'a> {
    page: &'a Page<'a>,
    dfa: &'a Machine<'a>,
    classes: Vec<SymbolSet>,
}

impl View<'_> {
    fn name(&self, state: State) -> String {
        state.map_or("∅".to_owned(), |state| self.dfa.name(state))
    }

    fn block(&self, block: &Block, heading: &str, is_new: bool) -> String {
        let member = |&state: &State| match state {
            Some(id) => format!("<span data-state=\"{id}\">{}</span>", self.name(state)),
            None => "<span>∅</span>".to_owned(),
        };
        let (class, members) = (if is_new { " new" } else { "" }, block.iter().map(member));
        format!("<div class=\"block{class}\">{heading}{}</div>", String::from_iter(members))
    }

    /// A symbol on which the first two of `parts` go to different blocks of the round `before`.
    fn reason(&self, parts: &[Block], before: &Round) -> String {
        /// In characters, so that the reason fits on one line.
        const LONGEST_LABEL: usize = 24;
        let (dfa, pair) = (self.page.dfa, [parts[0][0], parts[1][0]]);
        let next = |class: ClassId| pair.map(|state| dfa.next_by_class(state?, class));
        let differs = |&class: &ClassId| {
            let [first, second] = next(class).map(|target| block_of(target, before));
            first != second
        };
        let read = pair.into_iter().flatten().flat_map(|state| dfa.transitions(state));
        let Some(class) = read.map(|step| step.class()).find(differs) else { return String::new() };
        let label = self.page.language.alphabet.describe(&self.classes[class.index()]);
        let ([a, b], [to_a, to_b]) =
            (pair.map(|s| self.name(s)), next(class).map(|s| self.name(s)));
        format!(
            "on <code>{}</code>, {a} → {to_a} but {b} → {to_b}",
            escape(&shorten(&label, LONGEST_LABEL))
        )
    }
}
