//! Walking eight stretches of the text in one loop.
//!
//! A plain walk waits for each load before it can ask for the next. Here a block is cut into lanes
//! whose loads overlap, and every entry taken is written to a *trace*, with no branch at all.
//!
//! Only the first lane knows its state; the others guess that no thread is alive. Each lane is then
//! mended by walking on from the end of the one before until the two walks meet in one state, which
//! for most patterns takes a few bytes. So the trace is exactly the plain walk's, at worst at its
//! speed. The idea is that of Holub and Štekr, "On parallel implementations of deterministic finite
//! automata" (2009), within one core.

use crate::lazy_dfa::Cursor;
use crate::lazy_dfa::{Entry, State, Table};

const LANES: usize = 8;
/// Not a power of two, which would put the lanes' writes in one set of the processor's cache.
const LONG_LANE: usize = 504;
const SHORT_LANE: usize = 56;

/// The sizes of block that can be traced. The long one's trace still fits the first-level cache.
pub(crate) const LONG_BLOCK: usize = LANES * LONG_LANE;
pub(crate) const SHORT_BLOCK: usize = LANES * SHORT_LANE;

/// Fills `trace`, which is one block long, with the entries that a walk from `cursor` would take.
/// Returns how many are good: it stops at a broken symbol, and where the cache is full.
pub(crate) fn trace(cursor: &mut Cursor<'_>, trace: &mut [Entry]) -> usize {
    let mut state = cursor.state();
    let Cursor { program, table, text, place } = cursor;
    let columns = program.decoder.columns();
    let (block, lane) = (&text[place.at..place.at + trace.len()], trace.len() / LANES);
    let mut guesses = [state; LANES];
    for (index, guess) in guesses.iter_mut().enumerate().skip(1) {
        if !table.has_room() {
            return 0;
        }
        // Only a guess, so one byte will do for the symbol before.
        *guess = table.start(program, program.behind(&block[index * lane - 1..], 1));
    }
    match lane {
        LONG_LANE => walk_lanes::<LONG_LANE>(table, columns, block, guesses, trace),
        _ => walk_lanes::<SHORT_LANE>(table, columns, block, guesses, trace),
    }

    for (index, guess) in guesses.into_iter().enumerate() {
        let (mut at, end) = (index * lane, (index + 1) * lane);
        let column = |at: usize| usize::from(columns[usize::from(block[at])]);
        // The state that the lane's own walk had at `at`.
        let mut guessed = guess;
        while at < end {
            if guessed == state {
                // From here the lane is right, up to the first entry that was not in the table.
                let is_good = |entry: &Entry| entry.state() != State::LOOSE;
                let good = match is_good(&trace[end - 1]) {
                    true => end - at,
                    false => trace[at..end].partition_point(is_good),
                };
                at += good;
                state = if good > 0 { trace[at - 1].state() } else { state };
                if at == end {
                    break;
                }
            } else if trace[at] == Entry::UNKNOWN && guessed != State::LOOSE && table.has_room() {
                // Otherwise the next guess like this one would be lost at the same place.
                table.get(program, guessed, column(at));
            }
            let mut entry = table.entries()[column(at)..][state.offset()];
            if entry == Entry::UNKNOWN && table.has_room() {
                entry = table.get(program, state, column(at)).0;
            }
            if entry.state() == State::LOOSE {
                table.count_scanned(at);
                return at;
            }
            (guessed, state) = (trace[at].state(), entry.state());
            trace[at] = entry;
            at += 1;
        }
    }
    table.count_scanned(trace.len());
    trace.len()
}

/// Walks each lane from its state. The safe twin of this loop is [`Cursor::walk`].
#[inline(never)]
fn walk_lanes<const LANE: usize>(
    table: &Table,
    columns: &[u8; 256],
    block: &[u8],
    states: [State; LANES],
    trace: &mut [Entry],
) {
    let (block, trace) = (&block[..LANES * LANE], &mut trace[..LANES * LANE]);
    let entries = table.entries();
    let widest = table.edge_column();
    assert!(states.iter().all(|state| state.offset() + widest < entries.len()));
    debug_assert!(columns.iter().all(|&column| usize::from(column) < widest));
    let mut offsets = states.map(State::offset);
    for step in 0..LANE {
        for (lane, offset) in offsets.iter_mut().enumerate() {
            let at = lane * LANE + step;
            let column = usize::from(columns[usize::from(block[at])]);
            // SAFETY: `offset` is a first state, checked above, or is from an entry, and so begins
            // a whole row. The table was made from the decoder of `columns`, so a row has this one.
            let entry = unsafe { *entries.get_unchecked(*offset + column) };
            trace[at] = entry;
            *offset = entry.state().offset();
        }
    }
}
