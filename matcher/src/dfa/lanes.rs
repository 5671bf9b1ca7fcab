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

use super::cursor::Cursor;
use super::lazy::{Dfa, Here};
use super::step::Input;
use crate::table::{Entry, Flags, State};
use crate::text::Direction;
use crate::tuning::scan::{LANES, LONG_LANE, SHORT_LANE};

/// The sizes of block that can be traced. The long one's trace still fits the first-level cache.
pub(crate) const LONG_BLOCK: usize = LANES * LONG_LANE;
pub(crate) const SHORT_BLOCK: usize = LANES * SHORT_LANE;

/// Fills `trace`, which is one block long, with the entries that a walk from `cursor` would take.
/// Returns how many are good, as it stops at a broken symbol and where the cache is full. Adds to
/// `mended` how many had to be walked again.
pub(super) fn trace(cursor: &mut Cursor<'_>, trace: &mut [Entry], mended: &mut usize) -> usize {
    let mut state = cursor.state();
    let Cursor { dfa, oracles, text, at: origin, .. } = cursor;
    let (block, lane) = (&text[*origin..*origin + trace.len()], trace.len() / LANES);
    let mut guesses = [state; LANES];
    for (index, guess) in guesses.iter_mut().enumerate().skip(1) {
        if !dfa.table.growth.has_room() {
            return 0;
        }
        // Only a guess, so one byte will do for the symbol before.
        *guess = dfa.start(Direction::Forward, &block[index * lane - 1..], 1);
    }
    match lane {
        LONG_LANE => walk_lanes::<LONG_LANE>(dfa, block, guesses, trace),
        _ => walk_lanes::<SHORT_LANE>(dfa, block, guesses, trace),
    }

    let mut get = |dfa: &mut Dfa, mut state, at: usize| {
        let here = Here { text, at: *origin + at, oracles };
        dfa.get(&mut state, Input::Byte(block[at]), here).0
    };
    for (index, guess) in guesses.into_iter().enumerate() {
        let (mut at, end) = (index * lane, (index + 1) * lane);
        // The state that the lane's own walk had at `at`.
        let mut guessed = guess;
        while at < end {
            if guessed == state {
                // From here the lane is right, up to the first entry that was slow.
                let is_good = |entry: &Entry| entry.state() != State::UNCACHED;
                let good = match is_good(&trace[end - 1]) {
                    true => end - at,
                    false => trace[at..end].partition_point(is_good),
                };
                at += good;
                state = if good > 0 { trace[at - 1].state() } else { state };
                if at == end {
                    break;
                }
            } else if trace[at] == Entry::UNKNOWN
                && guessed != State::UNCACHED
                && dfa.has_room_for(block[at])
            {
                // Otherwise the next guess like this one would be lost at the same place.
                get(dfa, guessed, at);
            }
            let mut entry = dfa.peek(state, Input::Byte(block[at]));
            if entry.has(Flags::SLOW) && dfa.has_room_for(block[at]) {
                entry = get(dfa, state, at);
            }
            if entry.state() == State::UNCACHED {
                dfa.table.growth.count_bytes(at);
                return at;
            }
            (guessed, state) = (trace[at].state(), entry.state());
            trace[at] = entry;
            (at, *mended) = (at + 1, *mended + 1);
        }
    }
    dfa.table.growth.count_bytes(trace.len());
    trace.len()
}

/// Walks each lane from its state.
#[inline(never)]
fn walk_lanes<const LANE: usize>(
    dfa: &Dfa,
    block: &[u8],
    mut states: [State; LANES],
    trace: &mut [Entry],
) {
    let (block, trace) = (&block[..LANES * LANE], &mut trace[..LANES * LANE]);
    states.iter().for_each(|&state| dfa.table.assert_has(state));
    for step in 0..LANE {
        for (lane, state) in states.iter_mut().enumerate() {
            let at = lane * LANE + step;
            // SAFETY: the first states were just checked, and the others are from entries.
            trace[at] = unsafe { dfa.peek_unchecked(*state, block[at]) };
            *state = trace[at].state();
        }
    }
}
