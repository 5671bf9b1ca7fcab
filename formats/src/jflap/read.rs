//! Reading a file as JFLAP does, with a warning where its author may have meant otherwise.

use std::cmp::Reverse;
use std::collections::HashMap;

use indexmap::IndexMap;
use kleene_nfa::{Alphabet, StateId, SymbolSet};

use super::drawing::{Content, Drawing, State, Transition, parse_id};
use super::label::{JflapLabels, Path, Step, is_word};
use super::xml::Element;
use super::{expression, version7, version8};
use crate::common::{Draft, Loaded, Reading, Sketch, alphabet_of, named};
use crate::report::{Error, ErrorKind, Result, WarningKind, quoted};
use crate::text::Text;

/// More doubtful labels than this are counted and not shown.
const MOST_SHOWN: usize = 3;
/// In bytes. An added state's name starts with another's, which a long label would repeat often.
const LONGEST_STEM: usize = 40;

/// Each distinct label, with the first transition that has it and the choices that it offers.
type Labels<'a> = IndexMap<&'a str, (&'a Element, Vec<Path<'a>>)>;

pub(crate) fn read(reading: Reading<'_>, chosen: Option<JflapLabels>) -> Result<Loaded> {
    let root = Element::parse(reading.file)?;
    let content = match root.kind {
        Some(_) if root.tag == "structure" && root.child("type").is_none() => {
            version8::content(&root, reading.file)?
        }
        _ => version7::content(&root, reading.file)?,
    };
    match content {
        Content::Automaton(drawing) => read_drawing(reading, drawing, chosen),
        Content::Expression(element) => expression::read(reading, element),
    }
}

fn read_drawing(
    mut reading: Reading<'_>,
    mut drawing: Drawing<'_>,
    chosen: Option<JflapLabels>,
) -> Result<Loaded> {
    let (file, mut draft) = (reading.file, Draft::default());
    let states = add_states(&drawing.states, &mut draft, &mut reading)?;
    if let Some(symbols) = &mut drawing.symbols {
        symbols.sort_by_key(|symbol| Reverse(symbol.len()));
    }
    let symbols = drawing.symbols.as_deref();
    let labels = labels(&drawing, chosen.unwrap_or(JflapLabels::Strings), file)?;
    if chosen.is_none() {
        warn_of_labels(&labels, symbols, &mut reading);
    }
    // Under another reading, the declared symbols include the commas and letters that it does away with.
    let declared = symbols.filter(|_| matches!(chosen, None | Some(JflapLabels::Strings)));
    let alphabet = alphabet(&labels, declared.unwrap_or_default())?;

    let mut added = vec![0; states.len()];
    for transition in &drawing.transitions {
        let [from, to] = ends(transition, &states, file)?;
        for path in &labels[transition.label].1 {
            let sets = path.iter().map(|step| match step {
                Step::Characters(set) => set.clone(),
                Step::Name(name) => named(&alphabet, name),
            });
            add_path(&mut draft, from, sets.collect(), to, &mut added[from.index()]);
        }
        draft.builder.check(reading.limits)?;
    }

    let mut loaded = draft.finish(alphabet, reading)?;
    let mut places = Vec::from_iter(drawing.states.iter().map(|state| state.place));
    if !places.contains(&None) {
        places.resize(loaded.nfa.state_count(), None);
        loaded.sketch = Some(Sketch { nfa: loaded.nfa.clone(), places });
    }
    Ok(loaded)
}

/// Returns the states by id, as names can repeat.
fn add_states(
    states: &[State<'_>],
    draft: &mut Draft,
    reading: &mut Reading<'_>,
) -> Result<HashMap<i64, StateId>> {
    let (file, mut by_id) = (reading.file, HashMap::new());
    for state in states {
        let fault = |message| file.error(state.element.line(file), message);
        let id = state.id.ok_or_else(|| fault("the state has no integer id".into()))?;
        let name = state.name.filter(|name| !name.is_empty());
        let added = draft.new_state(name.map_or_else(|| format!("q{id}"), str::to_owned));
        if by_id.insert(id, added).is_some() {
            return Err(fault(format!("two states have the id {id}")));
        }
        if state.is_final {
            draft.builder.set_accepting(added, ());
        }
        if state.is_initial {
            draft.builder.add_start(added);
        }
    }
    let mut initial = states.iter().filter(|state| state.is_initial);
    if initial.next().is_none() {
        let error = Error::malformed("there is no initial state").at(file.name());
        return Err(error.advise("in JFLAP, right-click a state and choose Initial"));
    }
    if let Some(second) = initial.next() {
        let message = "several states are initial; all are starts here, but JFLAP keeps one";
        reading.note(second.element.line(file), message);
    }
    Ok(by_id)
}

fn labels<'a>(drawing: &Drawing<'a>, chosen: JflapLabels, file: &Text) -> Result<Labels<'a>> {
    let mut labels = Labels::new();
    for &Transition { element, label, .. } in &drawing.transitions {
        if labels.contains_key(label) {
            continue;
        }
        let Some(paths) = chosen.paths(label, drawing.symbols.as_deref()) else {
            let message = format!("the label {} has a `[` and no range", quoted(label));
            let error = file.error(element.line(file), message).of_kind(ErrorKind::JflapBracket);
            return Err(error.advise("JFLAP writes that character as [[-[]"));
        };
        labels.insert(label, (element, paths));
    }
    Ok(labels)
}

fn alphabet(labels: &Labels<'_>, declared: &[&str]) -> Result<Alphabet> {
    let (mut ranges, mut names) = (Vec::new(), declared.to_vec());
    for step in labels.values().flat_map(|(_, paths)| paths).flatten() {
        match step {
            Step::Characters(set) => ranges.extend(set.ranges()),
            Step::Name(name) => names.push(name),
        }
    }
    alphabet_of(&SymbolSet::from_ranges(ranges), names)
}

fn ends(
    transition: &Transition<'_>,
    states: &HashMap<i64, StateId>,
    file: &Text,
) -> Result<[StateId; 2]> {
    let fault = |message| file.error(transition.element.line(file), message);
    let end = |tag, id: Option<&str>| {
        let id = id.ok_or_else(|| fault(format!("the transition has no <{tag}>")))?;
        let state = parse_id(id).and_then(|id| states.get(&id).copied());
        state.ok_or_else(|| fault(format!("no state has the id {}", quoted(id))))
    };
    Ok([end("from", transition.from)?, end("to", transition.to)?])
}

/// A label of several characters needs states between them: `q0:1`, `q0:2` and so on. `added` counts
/// those of `from`.
fn add_path(
    draft: &mut Draft,
    from: StateId,
    mut path: Vec<SymbolSet>,
    to: StateId,
    added: &mut usize,
) {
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

fn warn_of_labels(labels: &Labels<'_>, symbols: Option<&[&str]>, reading: &mut Reading<'_>) {
    let read_alone =
        SymbolSet::from_iter(labels.keys().filter_map(|label| label.parse::<char>().ok()));
    let mut doubts = Vec::new();
    for (&label, (element, paths)) in labels {
        let length = paths[0].len();
        let is_spelt_out = length > 1 && !paths[0].iter().any(|step| matches!(step, Step::Name(_)));
        let string = |other| format!("a string of {length} characters, not {other}");
        let is_list = JflapLabels::Lists.paths(label, symbols).as_ref() != Some(paths);
        let is_word = is_spelt_out && is_word(label, &read_alone);
        let (kind, taken) = match (is_list, is_word) {
            (false, false) => continue,
            (_, true) if label.contains([',', '|']) => (WarningKind::JflapWord, string("a choice")),
            (_, true) => (WarningKind::JflapWord, string("one symbol")),
            _ if length > 1 => (WarningKind::JflapList, string("a choice")),
            _ if label.contains('[') => (
                WarningKind::JflapList,
                "one range, from the first and third characters after `[`".into(),
            ),
            _ => (WarningKind::JflapList, "a letter, not the empty string".into()),
        };
        doubts.push((
            kind,
            element,
            format!("as in JFLAP, the label {} is {taken}", quoted(label)),
        ));
    }
    for (kind, element, message) in doubts.iter().take(MOST_SHOWN) {
        reading.warn(*kind, element.line(reading.file), message);
    }
    if let Some((_, next, _)) = doubts.get(MOST_SHOWN) {
        let message = format!("more labels like these: {}", doubts.len() - MOST_SHOWN);
        reading.note(next.line(reading.file), message);
    }
}
