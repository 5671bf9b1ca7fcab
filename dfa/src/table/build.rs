//! From a [`Dfa`] to a table.

use std::borrow::Cow;

use kleene_nfa::{Alphabet, ClassId, Limit, Limits, StateId, lower_to_utf8};

use super::checksum::checksum;
use super::layout::{BYTE_COUNT, DEAD, Exits, HEADER_LEN, Header, Unit, first_steps};
use super::run::Table;
use crate::data::Dfa;
use crate::determinise::powerset_with;
use crate::error::Error;

impl Table<'static> {
    /// The table of `dfa`, whose symbols are characters. `payload` numbers its payloads. Any
    /// transition on a symbol that is no character is left out.
    ///
    /// It has a row for each state and for each point inside a character's UTF-8, of which `\w` has
    /// some 300. Minimise `dfa` first for the smallest table.
    pub fn over_chars<P>(
        dfa: &Dfa<P>,
        payload: impl FnMut(&P) -> u32,
        limits: &Limits,
    ) -> Result<Self, Error>
    where
        P: Clone,
    {
        if reads_only_ascii(dfa) {
            return lay_out(dfa, payload, Unit::Character, limits);
        }
        let characters = dfa.to_nfa(limits)?.restrict(&Alphabet::unicode(), limits)?;
        // A string leads to one state of `dfa`, so no two payloads ever meet.
        let bytes = powerset_with(&lower_to_utf8(&characters, limits)?, |only, _| only, limits)?;
        lay_out(&bytes, payload, Unit::Character, limits)
    }

    /// The table of `dfa`, whose symbols are bytes. `payload` numbers its payloads. Any transition on
    /// a symbol past 255 is left out.
    pub fn over_bytes<P>(
        dfa: &Dfa<P>,
        payload: impl FnMut(&P) -> u32,
        limits: &Limits,
    ) -> Result<Self, Error> {
        lay_out(dfa, payload, Unit::Byte, limits)
    }
}

fn reads_only_ascii<P>(dfa: &Dfa<P>) -> bool {
    let mut is_wide = vec![false; dfa.classes().count()];
    for (range, class) in dfa.classes().ranges() {
        is_wide[class.index()] |= range.end().to_char().is_none_or(|last| !last.is_ascii());
    }
    dfa.states().flat_map(|state| dfa.transitions(state)).all(|t| !is_wide[t.class().index()])
}

/// `dfa` reads bytes.
fn lay_out<P>(
    dfa: &Dfa<P>,
    mut payload: impl FnMut(&P) -> u32,
    unit: Unit,
    limits: &Limits,
) -> Result<Table<'static>, Error> {
    // Classes are numbered in the order of their least symbols, so those with a byte come first.
    let classes: [ClassId; BYTE_COUNT] =
        std::array::from_fn(|byte| dfa.classes().class_of(byte as u8));
    let column_count = classes.iter().map(|class| class.index() + 1).max().unwrap_or(1);
    let mut header = Header {
        unit,
        column_count: column_count as u32,
        row_count: dfa.state_count() as u32 + 1,
        start: DEAD,
        last_accelerated: DEAD,
    };
    // A state is an offset of 32 bits.
    let most = limits.get(Limit::Memory).min(u32::MAX as usize);
    let len = usize::try_from(header.table_len()).unwrap_or(usize::MAX);
    limits.clone().max_memory(most).check(Limit::Memory, len)?;

    let exits = |state| {
        Exits::of(|byte| dfa.next_by_class(state, classes[usize::from(byte)]) != Some(state))
    };
    let mut rows: Vec<(StateId, Option<Exits>)> = dfa.states().map(|s| (s, exits(s))).collect();
    rows.sort_by_key(|(_, exits)| exits.is_none());
    let mut offsets = vec![DEAD; dfa.state_count()];
    for (row, (state, exits)) in (1..).zip(&rows) {
        offsets[state.index()] = row * header.row_len() as u32;
        if exits.is_some() {
            header.last_accelerated = offsets[state.index()];
        }
    }
    header.start = dfa.start_state().map_or(DEAD, |start| offsets[start.index()]);

    let mut bytes = Vec::with_capacity(len);
    header.write(&mut bytes);
    bytes.extend(classes.map(|class| class.index() as u8));
    bytes.resize(bytes.len() + header.row_len(), 0);
    let mut row = Vec::new();
    for (state, exits) in rows {
        row.clear();
        row.resize(column_count, DEAD);
        for transition in dfa.transitions(state).iter().filter(|t| t.class().index() < column_count)
        {
            row[transition.class().index()] = offsets[transition.target().index()];
        }
        let number = dfa.payload_of(state).map(&mut payload);
        row.extend([number.is_some().into(), number.unwrap_or(0), exits.map_or(0, Exits::to_word)]);
        bytes.extend(row.iter().flat_map(|word| word.to_le_bytes()));
    }
    let (columns, rows) = bytes[HEADER_LEN..].split_at(BYTE_COUNT);
    bytes.extend(first_steps(header.start, columns, rows));
    bytes.extend(checksum(&bytes).to_le_bytes());
    Ok(Table { bytes: Cow::Owned(bytes), header })
}
