//! NFA simulation that finds all matches in linear time.
//!
//! A search may read far past the match that it reports, as `.*[^A-Z]|[A-Z]` does on a run of
//! capitals, and the next search would read it all again. But the threads that were alive just
//! after the reported match are known to fail. They are carried into the next search as its most
//! preferred group, where they take up every state that they pass through, so that no new thread
//! follows them. A search ends when only such threads are left.
//!
//! A position is read again only by a thread in a state that has not yet failed there, so at most
//! once for each NFA state. This is the memo of Reps, "'Maximal-munch' tokenization in linear time"
//! (1998), with only one position's worth held at a time: the memory is that of the NFA.

use kleene_dfa::{Order, Successor, Threads};
use kleene_nfa::StateId;

use crate::Match;
use crate::lazy_dfa::{Cursor, Program};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Began {
    /// In an earlier search, which found that they fail.
    Earlier,
    At(usize),
}

#[derive(Debug)]
pub(super) struct Linear {
    successor: Successor,
    threads: Threads<Began>,
    spare: Threads<Began>,
    /// States from which no match can be reached, at the position `failing_at`.
    failing: Vec<StateId>,
    failing_at: usize,
    #[cfg(test)]
    pub(super) steps: usize,
}

impl Linear {
    pub(super) fn new(program: &Program) -> Self {
        Self {
            successor: Successor::new(&program.nfa, program.goal.cut()),
            threads: Threads::new(),
            spare: Threads::new(),
            failing: Vec::new(),
            failing_at: 0,
            #[cfg(test)]
            steps: 0,
        }
    }

    /// Whether the last search left anything for the next to avoid.
    pub(super) fn knows_failures(&self) -> bool {
        !self.failing.is_empty()
    }

    /// The next match from `from` on. Failing that, where to go on: past the end of the text, or the
    /// first place after `until` with no thread alive.
    pub(super) fn search(
        &mut self,
        program: &Program,
        text: &[u8],
        from: usize,
        until: usize,
    ) -> Result<Match, usize> {
        let (nfa, order) = (&program.nfa, program.goal.order());
        let (mut at, mut behind, mut best) = (from, program.behind(text, from), None);
        self.threads.clear();
        self.add_failing(at);
        while at <= text.len() {
            if best.is_none() && (at == from || !program.is_anchored) {
                self.threads.push_group(Began::At(at), order, &program.starts);
            }
            #[cfg(test)]
            (self.steps += 1);
            let (symbol, len) = program.encoding.symbol_at(text, at);
            let class = nfa.classes().class_of(symbol);
            let mut here: Option<Match> = None;
            let Self { successor, threads, spare, .. } = self;
            successor.step(nfa, threads, [behind, class], spare, |began, &pattern| {
                if let Began::At(start) = began
                    && here.is_none_or(|other| pattern < other.pattern())
                {
                    here = Some(Match::new(start..at, pattern));
                }
            });
            std::mem::swap(threads, spare);
            (at, behind) = (at + len, class);
            self.add_failing(at);
            if here.is_some() {
                // Unless one of them finds a better match, all that are alive now fail.
                self.threads.states().clone_into(&mut self.failing);
                (self.failing_at, best) = (at, here);
            }
            if self.threads.groups().all(|(began, ..)| began == Began::Earlier) {
                match best {
                    Some(found) => return Ok(found),
                    None if program.is_anchored => break,
                    None if at >= until && self.threads.is_empty() => return Err(at),
                    None => {}
                }
            }
        }
        Err(Cursor::FINISHED)
    }

    /// Puts the failing states before the other threads, if `at` is where they stand.
    fn add_failing(&mut self, at: usize) {
        if at == self.failing_at && self.knows_failures() {
            self.spare.clear();
            self.spare.push_group(Began::Earlier, Order::Ranked, &self.failing);
            for (began, order, states) in self.threads.groups() {
                self.spare.push_group(began, order, states);
            }
            std::mem::swap(&mut self.threads, &mut self.spare);
            self.failing.clear();
        }
    }
}
