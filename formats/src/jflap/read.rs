//! Reading a `.jff` file as JFLAP does, with a warning where its author may have meant otherwise.

use std::collections::HashMap;

use kleene_nfa::{Alphabet, StateId, SymbolSet};

use super::label::{JflapLabels, Path};
use super::xml::Element;
use crate::common::Draft;
use crate::common::Loaded;
use crate::common::Reading;
use crate::report::quoted;
use crate::report::{Error, ErrorKind, Result, WarningKind};
use crate::text::Text;

/// More doubtful labels than this are counted and not shown.
const MOST_SHOWN: usize = 3;
/// In bytes. An added state's name starts with another's, which a long label would repeat often.
const LONGEST_STEM: usize = 40;

pub(crate) fn read(mut reading: Reading<'_>, labels: Option<JflapLabels>) -> Result<Loaded> {
    let file = reading.file;
    let root = Element::parse(file)?;
    let automaton = finite_automaton(&root, file)?;
    let mut draft = Draft::default();
    let states = add_states(automaton, &mut draft, &mut reading)?;

    let (mut used, mut doubtful) = (Vec::new(), Vec::new());
    let mut added = vec![0; states.len()];
    for transition in automaton.all("transition") {
        let fault = |message| file.error(transition.line(file), message);
        let end = |tag| {
            let id = transition
                .text_of(tag)
                .ok_or_else(|| fault(format!("the transition has no <{tag}>")))?;
            let state = id.trim().parse().ok().and_then(|id| states.get(&id).copied());
            state.ok_or_else(|| fault(format!("no state has the id {}", quoted(id))))
        };
        let (from, to) = (end("from")?, end("to")?);
        let label = transition.text_of("read").unwrap_or_default();
        let paths = labels.unwrap_or(JflapLabels::Strings).paths(label).ok_or_else(|| {
            fault(format!("the label {} has a `[` and no range", quoted(label)))
                .of_kind(ErrorKind::JflapBracket)
                .advise("JFLAP writes that character as [[-[]")
        })?;
        if labels.is_none() && JflapLabels::Lists.paths(label).as_ref() != Some(&paths) {
            doubtful.push((transition, label));
        }
        for path in paths {
            used.extend(path.iter().flat_map(SymbolSet::ranges));
            add_path(&mut draft, from, path, to, &mut added[from.index()]);
        }
        draft.builder.check(reading.limits)?;
    }
    warn_of_labels(&doubtful, &mut reading);
    draft.finish(Alphabet::unicode().restrict(&SymbolSet::from_ranges(used)), reading)
}

/// The element that holds the states and transitions.
fn finite_automaton<'a>(root: &'a Element, file: &Text) -> Result<&'a Element> {
    // Version 4 has no `<automaton>`.
    let automaton = root.all("automaton").next().unwrap_or(root);
    let fault = match root.text_of("type").map(str::trim) {
        Some("fa") if automaton.all("block").next().is_none() => return Ok(automaton),
        Some("fa") => "building blocks are not supported".into(),
        Some("pda") => "this is a pushdown automaton, not a finite one".into(),
        Some("turing" | "turingbb") => "this is a Turing machine, not a finite automaton".into(),
        Some("mealy" | "moore") => "this is a transducer, not a finite automaton".into(),
        Some(other) => format!("its type is {}; that of a finite automaton is `fa`", quoted(other)),
        None => "this is XML, but not from JFLAP: it has no <type>".into(),
    };
    Err(Error::unsupported(fault).at(file.name()))
}

/// Returns the states by id, as names can repeat.
fn add_states(
    automaton: &Element,
    draft: &mut Draft,
    reading: &mut Reading<'_>,
) -> Result<HashMap<i64, StateId>> {
    let (file, mut states, mut initial) = (reading.file, HashMap::new(), Vec::new());
    for element in automaton.all("state") {
        let id: Option<i64> = element.id.as_ref().and_then(|id| id.trim().parse().ok());
        let id = id.ok_or_else(|| file.error(element.line(file), "the state has no integer id"))?;
        let name = element.name.clone().filter(|name| !name.is_empty());
        let state = draft.new_state(name.unwrap_or_else(|| format!("q{id}")));
        if states.insert(id, state).is_some() {
            return Err(file.error(element.line(file), format_args!("two states have the id {id}")));
        }
        if element.text_of("final").is_some() {
            draft.builder.set_accepting(state, ());
        }
        if element.text_of("initial").is_some() {
            initial.push((element, state));
        }
    }
    match initial[..] {
        [] => {
            let error = Error::malformed("there is no initial state").at(file.name());
            return Err(error.advise("in JFLAP, right-click a state and choose Initial"));
        }
        [_] => {}
        [_, (second, _), ..] => {
            let message = "several states are initial; all are starts here, but JFLAP keeps one";
            reading.note(second.line(file), message);
        }
    }
    initial.into_iter().for_each(|(_, state)| _ = draft.builder.add_start(state));
    Ok(states)
}

/// A label of several characters needs states between them: `q0:1`, `q0:2` and so on. `added` counts
/// those of `from`.
fn add_path(draft: &mut Draft, from: StateId, mut path: Path, to: StateId, added: &mut usize) {
    let Some(last) = path.pop() else {
        draft.builder.add_epsilon(from, to);
        return;
    };
    let mut at = from;
    for symbols in path {
        *added += 1;
        let stem = draft.name(from);
        let next =
            draft.new_state(format!("{}:{added}", &stem[..stem.floor_char_boundary(LONGEST_STEM)]));
        draft.builder.add_edge(at, symbols, next);
        at = next;
    }
    draft.builder.add_edge(at, last, to);
}

fn warn_of_labels(doubtful: &[(&Element, &str)], reading: &mut Reading<'_>) {
    let mut distinct = indexmap::IndexMap::new();
    for &(transition, label) in doubtful {
        distinct.entry(label).or_insert(transition);
    }
    for (label, transition) in distinct.iter().take(MOST_SHOWN) {
        let (taken, other) = match label.chars().count() {
            _ if label.contains('[') => {
                ("one range, from the first and third characters after `[`".into(), "")
            }
            1 => ("a letter".into(), ", not the empty string"),
            count => (format!("a string of {count} characters"), ", not a choice"),
        };
        let message = format!("as in JFLAP, the label {} is {taken}{other}", quoted(label));
        reading.warn(WarningKind::JflapList, transition.line(reading.file), message);
    }
    if let Some((_, next)) = distinct.get_index(MOST_SHOWN) {
        let message = format!("more labels like these: {}", distinct.len() - MOST_SHOWN);
        reading.note(next.line(reading.file), message);
    }
}
