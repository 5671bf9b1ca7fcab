//! The plain walk through the scan table, a byte at a time.

use crate::lazy_dfa::Program;
use crate::lazy_dfa::{Entry, Flags, Mark, State, Table};

/// How far a scan has come.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    /// The next byte to read. The edge of the text counts as one more byte.
    pub(crate) at: usize,
    /// `None` where no thread is alive, so that the scan may as well begin here.
    pub(crate) state: Option<State>,
}

/// A place in a text, with the table that moves it.
#[derive(Debug)]
pub(crate) struct Cursor<'a> {
    pub(crate) program: &'a Program,
    pub(crate) table: &'a mut Table,
    pub(crate) text: &'a [u8],
    pub(crate) place: Place,
}

/// The transition at which a walk stopped.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Event {
    pub(crate) mark: Mark,
    /// For [`Table::patterns`].
    pub(crate) slot: usize,
}

impl Cursor<'_> {
    /// Drops every thread, and goes on from `at`.
    #[inline]
    pub(crate) fn jump(&mut self, at: usize) {
        self.place = Place { at, state: None };
    }

    /// Ends the scan.
    #[inline]
    pub(crate) fn finish(&mut self) {
        self.jump(usize::MAX);
    }

    #[inline(always)]
    pub(crate) fn state(&mut self) -> State {
        let Self { program, table, text, place } = self;
        match place.state {
            Some(state) => state,
            None => *place.state.insert(table.start(program, program.behind(text, place.at))),
        }
    }

    /// Walks until a transition has one of the flags `stop`, or until `limit`. `pass` sees each
    /// transition before that, and should not branch.
    #[inline(always)]
    pub(crate) fn walk(
        &mut self,
        limit: usize,
        stop: Flags,
        mut pass: impl FnMut(Mark),
    ) -> Option<Event> {
        let columns = self.program.decoder.columns();
        let text = &self.text[..limit.min(self.text.len())];
        while self.place.at < limit {
            let (mut at, mut state) = (self.place.at, self.state());
            let entries = self.table.entries();
            let mut event = None;
            while let Some(&byte) = text.get(at) {
                // Taking the column first leaves one addition fewer between two dependent loads.
                let column = usize::from(columns[usize::from(byte)]);
                let entry = entries[column..][state.offset()];
                if entry.has(stop | Flags::SLOW) {
                    if !entry.has(Flags::SLOW) {
                        let slot = state.offset() + column;
                        (at, state) = (at + 1, entry.state());
                        event = Some(Event { mark: Mark::new(at, entry), slot });
                    }
                    break;
                }
                (at, state) = (at + 1, entry.state());
                pass(Mark::new(at, entry));
            }
            self.table.count_scanned(at - self.place.at);
            self.place = Place { at, state: Some(state) };
            if event.is_some() || at == limit {
                return event;
            }
            let event = self.slow_step(state);
            if event.mark.has(stop) {
                return Some(event);
            }
            pass(event.mark);
        }
        None
    }

    /// Takes a transition that is not in the table yet, or is at the edge or at a broken symbol.
    #[inline(never)]
    fn slow_step(&mut self, state: State) -> Event {
        let Self { program, table, text, place } = self;
        let (mut entry, mut slot) = match text.get(place.at) {
            Some(&byte) => {
                table.get(program, state, program.decoder.columns()[usize::from(byte)].into())
            }
            None => (Entry::BROKEN, 0),
        };
        if entry == Entry::BROKEN {
            // Back to the first byte of the unfinished symbol, if there is one.
            if text.last().is_some_and(|&last| !last.is_ascii() || last == b'\r')
                || place.at < text.len()
            {
                place.at -= table.pending(program, state);
            }
            (entry, slot) = table.get(program, state, table.edge_column());
        }
        table.count_scanned(1);
        *place = Place { at: place.at + 1, state: Some(entry.state()) };
        Event { mark: Mark::new(place.at, entry), slot }
    }
}
