//! The quick way through ordinary text.
//!
//! Nearly every token ends just where the DFA dies. A table can then chain the end of one token to
//! the start of the next, and a whole text is one walk through it. The walk does not branch where a
//! token ends, which a processor cannot foresee, but leaves a [`Mark`]. Where it would have to go
//! back, or no rule matches, the mark says [`STUCK`].

use super::block::{BLANK, BLOCK, Bits, Block, ENDS, Mark, STUCK};
use super::host::{Table, count_step};
use super::machine::Machine;
use super::text::Text;

/// Where a state's steps begin in the table.
pub(crate) type Row = usize;

/// The DFA that runs from token to token. Its columns are the machine's classes, then one for the
/// later bytes of a character, which change nothing, and one for the end of the text.
#[derive(Clone, Debug)]
pub(crate) struct Chain {
    /// By row and column: the mark for the position before the symbol, and above it the next row.
    pub(crate) steps: Table<u64>,
    /// The column of each byte that is a symbol, and of each code that lanes give to the others.
    pub(crate) columns: [usize; 256],
    pub(crate) end_column: usize,
    /// The row for each of the machine's `starts`.
    pub(crate) starts: Table<Row>,
    /// Whether every class has a code.
    pub(crate) suits_lanes: bool,
}

impl Chain {
    #[inline]
    pub(crate) fn step(&self, row: Row, column: usize) -> (Row, Mark) {
        count_step();
        let step = self.steps[row + column];
        ((step >> Mark::BITS) as Row, step as Mark)
    }

    /// Fills `block` from at most `reach` bytes at `at`, and returns the position and the row after
    /// them. It needs no memory of its own, so it is the whole work for a short text.
    #[inline]
    pub(crate) fn walk(
        &self,
        machine: &Machine,
        text: &Text<'_>,
        (at, mut row): (usize, Row),
        reach: usize,
        block: &mut Block,
    ) -> (usize, Row) {
        let rest = text.after(at);
        let bytes = &rest[..rest.len().min(reach).min(BLOCK)];
        let (mut done, mut bits, mut mark) = (0, Bits::default(), BLANK);
        while done < bytes.len() && (bytes[done].is_ascii() || machine.is_bytes) {
            (row, mark) = self.step(row, self.columns[usize::from(bytes[done])]);
            block.marks[done] = mark;
            bits.shift_in(mark);
            done += 1;
            if mark & STUCK != 0 {
                break;
            }
        }
        (block.base, block.bits) = (at, bits.skip((BLOCK - done) % BLOCK));
        if done < bytes.len() && mark & STUCK == 0 {
            return self.walk_characters(machine, text, (at + done, row), at + bytes.len(), block);
        }
        if done == rest.len() && done < BLOCK && text.is_complete {
            block.put(done, self.step(row, self.end_column).1);
        }
        (at + done, row)
    }

    /// Goes on with a walk that has met a byte beyond ASCII, up to the character that reaches `end`.
    #[inline(never)]
    fn walk_characters(
        &self,
        machine: &Machine,
        text: &Text<'_>,
        (mut at, mut row): (usize, Row),
        end: usize,
        block: &mut Block,
    ) -> (usize, Row) {
        block.marks[at - block.base..BLOCK].fill(BLANK);
        let mut mark = BLANK;
        while at < end && mark & STUCK == 0 {
            let Some((class, len)) = machine.class_at(text, at) else { break };
            (row, mark) = self.step(row, class as usize);
            block.put(at - block.base, mark);
            at += len;
        }
        (at, row)
    }

    /// How many bytes at the front of `bytes` keep a token in `row`, as in a long string or comment.
    /// No step waits for the last, so this is several times faster than a walk.
    pub(crate) fn loop_length(&self, row: Row, bytes: &[u8]) -> usize {
        let leaves = |&byte: &u8| {
            let (next, mark) = self.step(row, self.columns[usize::from(byte)]);
            !byte.is_ascii() || next != row || mark & (ENDS | STUCK) != 0
        };
        bytes.iter().position(leaves).unwrap_or(bytes.len())
    }
}
