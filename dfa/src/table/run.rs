//! The table, and its loop.

use std::borrow::Cow;
use std::fmt;

use kleene_nfa::{Automaton, Symbol};

use super::layout::{
    BYTE_COUNT, DEAD, Exits, FIRST_STEPS_LEN, Fact, HEADER_LEN, Header, Unit, WORD, word_at,
};

/// In bytes. A shorter text is walked in less time than a call to `memchr` takes to pay.
const SHORTEST_SKIPPED: usize = 16;

/// A DFA as a dense table, for testing whole strings quickly. Its payloads are `u32`.
///
/// Its memory is its stored form: keep [`as_bytes`](Self::as_bytes) in a file, and
/// [`from_bytes`](Self::from_bytes) runs it from there with no copy, on any machine.
///
/// ```
/// use kleene_dfa::{Automaton, Limits, Table};
///
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("[0-9]+ €")?)?;
/// let table = Table::over_chars(&kleene_dfa::powerset(&nfa)?, |()| 7, &Limits::new())?;
/// assert_eq!(table.lookup("12 €"), Some(7));
///
/// let stored: &[u8] = table.as_bytes(); // or `include_bytes!("price.table")`
/// assert!(!Table::from_bytes(stored)?.accepts("12 $".chars()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Table<'a> {
    /// They have been built or checked, so every target is the start of a row.
    pub(super) bytes: Cow<'a, [u8]>,
    pub(super) header: Header,
}

/// Where a run of a [`Table`] stands. Given to another table, it may cause a panic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TableState(u32);

/// The parts of a table that a run reads.
#[derive(Clone, Copy)]
struct Cells<'a> {
    columns: &'a [u8; BYTE_COUNT],
    /// With all that follows them.
    rows: &'a [u8],
    first_steps: &'a [u8; FIRST_STEPS_LEN],
}

impl Cells<'_> {
    /// A run is a chain of these loads. The column is added first, as it does not depend on the
    /// state, which leaves no arithmetic between one load and the next.
    #[inline]
    fn next(self, state: u32, byte: u8) -> u32 {
        let column = usize::from(self.columns[usize::from(byte)]);
        // The first steps are as long as any row's targets, so the compiler sees that this fits.
        word_at(&self.rows[column * WORD..], state as usize)
    }

    /// Left to itself, the compiler makes a call of this, which takes longer than the step.
    #[inline(always)]
    fn after_symbol(self, state: u32, symbol: Symbol, unit: Unit) -> u32 {
        match u8::try_from(symbol.value()) {
            Ok(byte) if byte.is_ascii() || unit == Unit::Byte => self.next(state, byte),
            _ if unit == Unit::Byte => DEAD,
            _ => {
                let Some(c) = symbol.to_char() else { return DEAD };
                // Written out for each length, so that the bytes stay in registers.
                let mut bytes = [0; 4];
                let two = |state, a, b| self.next(self.next(state, a), b);
                match (c.encode_utf8(&mut bytes).len(), bytes) {
                    (2, [a, b, ..]) => two(state, a, b),
                    (3, [a, b, c, _]) => self.next(two(state, a, b), c),
                    (_, [a, b, c, d]) => two(two(state, a, b), c, d),
                }
            }
        }
    }

    /// Reads `text` until the state is at most `last_stop`. Returns it, and the text that is left.
    #[inline]
    fn walk(self, mut state: u32, text: &[u8], last_stop: u32) -> (u32, &[u8]) {
        let mut bytes = text.iter();
        for &byte in bytes.by_ref() {
            state = self.next(state, byte);
            if state <= last_stop {
                break;
            }
        }
        (state, bytes.as_slice())
    }
}

impl Table<'_> {
    /// The payload, if the whole of `text` is accepted. A table over characters takes it as UTF-8,
    /// and rejects it if it is not that. This is quicker than [`Automaton::accepts`].
    #[inline]
    pub fn lookup(&self, text: impl AsRef<[u8]>) -> Option<u32> {
        let mut state = self.start();
        if let [first, rest @ ..] = text.as_ref() {
            state.0 = word_at(self.cells().first_steps, usize::from(*first) * WORD);
            if state.0 == DEAD || !self.feed(&mut state, rest) {
                return None;
            }
        }
        self.payload(&mut state)
    }

    /// Reads one piece of a text, which may end inside a character. Returns `false` only if no
    /// continuation can be accepted.
    #[inline]
    pub fn feed(&self, state: &mut TableState, piece: &[u8]) -> bool {
        state.0 = if self.header.last_accelerated == DEAD {
            self.cells().walk(state.0, piece, DEAD).0
        } else {
            self.walk_and_skip(state.0, piece)
        };
        state.0 != DEAD
    }

    /// The stored form, for [`from_bytes`](Self::from_bytes). Later releases will go on reading it.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The same table, with a copy of its bytes if they were borrowed.
    pub fn into_owned(self) -> Table<'static> {
        Table { bytes: Cow::Owned(self.bytes.into_owned()), header: self.header }
    }

    /// Reads `text`, and skips what an accelerated state would loop on.
    fn walk_and_skip(&self, mut state: u32, mut text: &[u8]) -> u32 {
        let (cells, last_accelerated) = (self.cells(), self.header.last_accelerated);
        while text.len() >= SHORTEST_SKIPPED && state != DEAD {
            if state <= last_accelerated {
                let exits = Exits::from_word(self.fact(state, Fact::Exits));
                text = &text[exits.find(text).unwrap_or(text.len())..];
            }
            (state, text) = cells.walk(state, text, last_accelerated);
        }
        cells.walk(state, text, DEAD).0
    }

    #[inline]
    fn cells(&self) -> Cells<'_> {
        const WHOLE: &str = "a table has all its parts";
        let (columns, rows) = self.bytes[HEADER_LEN..].split_first_chunk().expect(WHOLE);
        let first_steps = rows[..rows.len() - WORD].last_chunk().expect(WHOLE);
        Cells { columns, rows, first_steps }
    }

    #[inline]
    fn fact(&self, state: u32, fact: Fact) -> u32 {
        word_at(self.cells().rows, state as usize + self.header.offset_of(fact))
    }
}

impl Automaton for Table<'_> {
    type State = TableState;
    type Payload = u32;

    #[inline]
    fn start(&self) -> TableState {
        TableState(self.header.start)
    }

    #[inline(always)]
    fn step(&self, state: &mut TableState, symbol: Symbol) -> bool {
        state.0 = self.cells().after_symbol(state.0, symbol, self.header.unit);
        state.0 != DEAD
    }

    /// Finds the table's parts once, and not for each symbol.
    #[inline]
    fn accepts(&self, input: impl IntoIterator<Item: Into<Symbol>>) -> bool {
        let (cells, unit, mut state) = (self.cells(), self.header.unit, self.header.start);
        for symbol in input {
            state = cells.after_symbol(state, symbol.into(), unit);
            if state == DEAD {
                return false;
            }
        }
        self.fact(state, Fact::IsAccepting) == 1
    }

    #[inline]
    fn payload(&self, state: &mut TableState) -> Option<u32> {
        (self.fact(state.0, Fact::IsAccepting) == 1).then(|| self.fact(state.0, Fact::Payload))
    }
}

impl fmt::Debug for Table<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Table").field("header", &self.header).finish_non_exhaustive()
    }
}
