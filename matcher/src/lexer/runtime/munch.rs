//! The longest match, one symbol at a time: run the DFA until it dies, and go back to where it last
//! accepted. [`DeadEnds`] keeps that from reading the same text over and over.

use super::dead_ends::DeadEnds;
use super::item::{Item, NO_RULE};
use super::machine::{Machine, State};
use super::modes::Mode;
use super::text::Text;

/// An attempt that reads no more bytes than this in vain is cheaper to repeat than to remember.
const SHORT_OVERSHOOT: usize = 32;
/// How many bytes into an attempt it is first compared with the failed ones. Most meet at once.
const FIRST_PROBE: usize = 2;

/// Finds one item at a time. It can stop for lack of text at any point, and go on later.
#[derive(Clone, Debug)]
pub(crate) struct Munch {
    /// The attempt that ran out of text.
    pub(crate) paused: Option<Attempt>,
    pub(crate) dead_ends: DeadEnds,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Attempt {
    first_state: State,
    state: State,
    at: usize,
    /// The longest match so far, which at first is empty and of no rule, and its state.
    best: Item,
    best_state: State,
    /// How many bytes from its start it is next compared with the failed ones.
    probe: usize,
}

impl Munch {
    #[inline]
    pub(crate) fn new() -> Self {
        Self { paused: None, dead_ends: DeadEnds::new() }
    }

    /// The item at `start`, even a skipped token, unless the text at hand has no more.
    pub(crate) fn item_at(
        &mut self,
        machine: &Machine,
        text: &Text<'_>,
        start: usize,
        mode: Mode,
    ) -> Option<Item> {
        let begin = |at| {
            let state = machine.starts[machine.start_index(text, at, mode)];
            let best = Item { rule: NO_RULE, start: at, end: at };
            Attempt { first_state: state, state, at, best, best_state: state, probe: FIRST_PROBE }
        };
        let mut attempt = self.paused.take().unwrap_or_else(|| begin(start));
        loop {
            let tried = attempt.best.start;
            let unmatched = (start < tried).then_some(Item { rule: NO_RULE, start, end: tried });
            match machine.class_at(text, tried) {
                Some((_, 0)) => return unmatched,
                Some((_, len)) if self.finish(machine, text, &mut attempt) => {
                    if attempt.best.rule != NO_RULE {
                        // A token that ends a run of unmatched text is found again by the next call.
                        return unmatched.or(Some(attempt.best));
                    } else if machine.error_is_attempt {
                        let end = error_end(machine, text, &attempt).max(start + len);
                        return Some(Item { rule: NO_RULE, start, end });
                    }
                    attempt = begin(tried + len);
                }
                _ => {
                    self.paused = Some(attempt);
                    return None;
                }
            }
        }
    }

    /// Reads on until no longer match can come. Returns false if the text at hand ends first.
    fn finish(&mut self, machine: &Machine, text: &Text<'_>, attempt: &mut Attempt) -> bool {
        loop {
            let symbol = machine.class_at(text, attempt.at);
            let rule = match symbol {
                Some((class, len)) => {
                    machine.settle(text, machine.accepted(attempt.state, class), attempt.at + len)
                }
                None => machine.accepted_for_certain(attempt.state),
            };
            let Some(rule) = rule else { return false };
            if rule != NO_RULE {
                (attempt.best.rule, attempt.best.end) = (rule, attempt.at);
                attempt.best_state = attempt.state;
            }
            let Some((class, len @ 1..)) = symbol else { break };
            let Some(next) = machine.next(attempt.state, class) else { break };
            (attempt.state, attempt.at) = (next, attempt.at + len);
            // An error that covers its attempt must be read to its end.
            let may_stop = !machine.error_is_attempt || attempt.best.rule != NO_RULE;
            if self.dead_ends.len() > 0 && may_stop && self.is_doomed(machine, text, attempt) {
                break;
            }
        }
        if attempt.at - attempt.best.end > SHORT_OVERSHOOT {
            self.dead_ends.add(machine, text, attempt.best_state, attempt.best.end);
        }
        true
    }

    /// Whether `attempt` is found to have met a failed one. A comparison retraces them all, so it
    /// waits until the attempt has done as much work itself, and the next looks twice as far.
    fn is_doomed(&mut self, machine: &Machine, text: &Text<'_>, attempt: &mut Attempt) -> bool {
        let (start, probe) = (attempt.best.start, attempt.probe);
        if (attempt.at - start) / self.dead_ends.len() < probe {
            return false;
        }
        attempt.probe *= 2;
        self.dead_ends.are_met(machine, text, (attempt.first_state, start), start + probe)
    }
}

/// Where `attempt` would have died if it had read bytes, rounded up to a whole character.
fn error_end(machine: &Machine, text: &Text<'_>, attempt: &Attempt) -> usize {
    match machine.class_at(text, attempt.at) {
        Some((_, len @ 2..))
            if machine.reads_first_byte(attempt.state, text.after(attempt.at)[0]) =>
        {
            attempt.at + len
        }
        _ => attempt.at,
    }
}
