//! Reading mata's `@NFA-explicit` and `@NFA-bits`: the keys here, and the transitions of each apart.

use super::line::{Line, tokens};
use super::section::Section;
use super::states::{StateList, members};
use super::{bits, explicit};
use crate::common::{Draft, Loaded, Reading};
use crate::report::{Error, Result, quoted};
use crate::text::Text;

/// An `@NFA-bits` file is read over its own variables and those of its `partner`.
pub(crate) fn read(mut reading: Reading<'_>, partner: Option<&Text>) -> Result<Loaded> {
    let (section, mut draft) = (Section::parse(reading.file)?, Draft::default());
    if let Some(line) = section.keys.iter().find(|line| !is_known(&line.words[0].text)) {
        let key = quoted(&line.words[0].text);
        reading.note(line.number, format_args!("the unknown key {key} is ignored"));
    }
    let initial = state_lists(&section, "%Initial", &mut draft)?;
    if initial.is_empty() {
        // mata leaves out an empty %Initial, but it always writes some key.
        let Some(first) = section.keys.first() else {
            return Err(Error::malformed("there is no %Initial line").at(reading.file.name()));
        };
        reading.note(first.number, "there is no %Initial line, so the language is empty");
    }
    let (alphabet, assignments) = if section.is_bits {
        let partner = partner.map(Section::parse).transpose()?.filter(|other| other.is_bits);
        bits::add_transitions(&section, partner.as_ref(), &mut draft, &mut reading)?
    } else {
        (explicit::add_transitions(&section, &mut draft)?, None)
    };
    for name in section.values(&["%States-enum", "%States"]) {
        draft.state(name);
    }
    let finals = state_lists(&section, "%Final", &mut draft)?;
    let count = draft.builder.state_count();
    for state in members(&initial, count) {
        draft.builder.add_start(state);
    }
    for state in members(&finals, count) {
        draft.builder.set_accepting(state, ());
    }
    Ok(Loaded { assignments, ..draft.finish(alphabet, reading)? })
}

fn is_known(key: &str) -> bool {
    let stem = key.split('-').next().unwrap_or(key);
    ["%Initial", "%Final", "%Epsilon"].contains(&key)
        || ["%Alphabet", "%States", "%Name"].contains(&stem)
}

/// What each line with `key` lists.
fn state_lists(section: &Section<'_>, key: &str, draft: &mut Draft) -> Result<Vec<StateList>> {
    let fault = "expected states, as in `q0 q1`, or all but some, as in `!q0 & !q1`";
    let list = |line: &Line<'_>| {
        StateList::parse(&tokens(&line.words[1..]), key == "%Final", draft)
            .ok_or_else(|| section.file.error(line.number, fault))
    };
    section.lines_of(&[key]).map(list).collect()
}
