//! From a [`Machine`] to the dense table that runs from token to token.
//!
//! A row is a state of the machine, and the state in which the next token would start if this one
//! ended here. Unless a rule looks behind, the second is always the same.

use std::sync::OnceLock;

use indexmap::IndexSet;
use kleene_nfa::{Limit, Limits};
use rustc_hash::FxBuildHasher;

use crate::lexer::runtime::lanes::{CONTINUATION, LaneTable, ROW, ROW_BITS};
use crate::lexer::runtime::machine::{Machine, NOTHING, UNMATCHED};

/// What a step has bits for: 7,710 rows in 8 MiB. A larger table would mostly miss the cache.
const MOST_ROWS: usize = (1 << ROW_BITS) / ROW;
/// What the rest of a step holds, less its sign. A token of a later rule is left to the longest-match loop.
const LAST_OUTCOME: u32 = i32::MAX as u32 >> ROW_BITS;
/// The code of the classes for which no other was left.
const SPARE: u8 = CONTINUATION - 1;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Column {
    Class(u32),
    Continuation,
    /// Left to the longest-match loop.
    Spare,
}

/// The table, unless it is too large.
pub(crate) fn lane_table(machine: &Machine, limits: &Limits) -> Option<LaneTable> {
    let (codes, meanings) = assign_codes(machine);
    let mut columns = IndexSet::<Column, FxBuildHasher>::default();
    let column_of_code = meanings.map(|column| columns.insert_full(column).0 as u8);
    let width = columns.len();
    // A row is kept in both forms, and the wide table is rounded up to at most twice its size.
    let most_rows = MOST_ROWS.min(limits.get(Limit::Memory) / (3 * ROW * size_of::<u32>()));
    if machine.rows.len() > most_rows {
        return None;
    }
    let guesses = Vec::from_iter(columns.iter().map(|&column| guess(machine, column)));

    let mut rows = IndexSet::<(u32, u32), FxBuildHasher>::default();
    let starts = machine.starts.iter().map(|&s| rows.insert_full((s, s)).0 as u16).collect();
    let (mut targets, mut outcomes) = (Vec::new(), Vec::new());
    while let Some(&(state, restart)) = rows.get_index(targets.len() / width) {
        for (&column, &guess) in columns.iter().zip(&guesses) {
            let (row, outcome) = match column {
                Column::Continuation => ((state, restart), NOTHING),
                Column::Spare => ((state, restart), UNMATCHED),
                Column::Class(class) => {
                    let ended = machine.outcome(state, class);
                    let (next, outcome) = match [state, restart].map(|s| machine.next(s, class)) {
                        [Some(next), _] => (next, NOTHING),
                        [None, Some(next)] if ended != NOTHING => (next, ended),
                        _ => (guess, UNMATCHED),
                    };
                    ((next, machine.starts[class as usize]), outcome)
                }
            };
            targets.push(rows.insert_full(row).0 as u16);
            outcomes.push(if outcome <= LAST_OUTCOME { outcome } else { UNMATCHED } as u16);
        }
        if rows.len() > most_rows {
            return None;
        }
    }
    Some(LaneTable {
        codes: codes.into(),
        columns: column_of_code,
        starts,
        targets: targets.into(),
        outcomes: outcomes.into(),
        wide: OnceLock::new(),
    })
}

/// The code of each class beyond ASCII, and what each code means.
fn assign_codes(machine: &Machine) -> (Vec<u8>, [Column; 256]) {
    let mut meanings = machine.low_classes.map(Column::Class);
    if machine.is_bytes {
        return (Vec::new(), meanings);
    }
    meanings[0x80..].fill(Column::Spare);
    meanings[usize::from(CONTINUATION)] = Column::Continuation;
    let (mut codes, mut free) = (vec![SPARE; machine.starts.len()], 0x80..SPARE);
    let first = machine.ranges.partition_point(|range| range.0 <= 0x80) - 1;
    for &(_, class) in &machine.ranges[first..] {
        if codes[class as usize] == SPARE
            && let Some(code) = free.next()
        {
            codes[class as usize] = code;
            meanings[usize::from(code)] = Column::Class(class);
        }
    }
    (codes, meanings)
}

/// The state in which a lane goes on after a symbol that it could not read. Any would be correct.
///
/// Most likely the lane began in the middle of a string or a comment. So unless the symbol starts
/// a token, take the state that loops on it and on the most others.
fn guess(machine: &Machine, column: Column) -> u32 {
    let start = machine.starts[0];
    let Column::Class(class) = column else { return start };
    let loops = |&state: &u32| {
        let edges = machine.edges_of(state).iter().filter(|edge| edge.2 == state);
        edges.map(|edge| edge.1 - edge.0 + 1).sum::<u32>()
    };
    let states = 0..machine.rows.len() as u32 - 1;
    let widest = || states.filter(|&s| machine.next(s, class) == Some(s)).max_by_key(loops);
    machine.next(start, class).or_else(widest).unwrap_or(start)
}
