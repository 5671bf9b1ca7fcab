//! The walk through a long text, with eight bytes in flight.
//!
//! One walk is slow, as each step waits for the last. So a window of text is cut into lanes, which
//! are walked side by side, each from a guessed row. The true walk then enters each lane, and goes
//! on only until both end the same token, which is usually the first. From there to the lane's end
//! the guessed marks are true. At worst, a window is walked twice.
//!
//! The search has lanes too. Those use `unsafe` and fill in a lazy DFA, so generated code cannot
//! share them.

use super::block::{BLANK, BLOCK, Bits, Block, ENDS, Mark, STOPS, STUCK};
use super::chain::{Chain, Row};
use super::machine::Machine;
use super::text::{INVALID, LONGEST_CHAR, decode};

/// As many as have a register each.
const LANES: usize = 8;
/// The bytes in a lane: enough that entering it costs little, and few enough that the window stays
/// in the first cache. It is no power of two, or the lanes would compete for the same lines.
const LANE: usize = 7 * BLOCK;
pub(crate) const WINDOW: usize = LANES * LANE;
/// The text that a window needs, as its last character may reach beyond it.
pub(crate) const LEAST_TEXT: usize = WINDOW + LONGEST_CHAR;

/// Lanes read a code for each byte. ASCII is its own code. The first byte of another character has
/// this code plus its class, and its later bytes have [`CONTINUATION`].
pub(crate) const FIRST_CLASS_CODE: u8 = 0x80;
pub(crate) const CONTINUATION: u8 = 0xFF;

/// In place of a row: the true walk has met the guessed one, whose marks hold from here on.
pub(crate) const GUESSED: Row = Row::MAX;

/// A stretch of the text, and the guessed walks through it.
#[derive(Debug)]
pub(crate) struct Window {
    codes: [u8; LEAST_TEXT],
    /// There is room to copy a whole block from any position.
    marks: [Mark; WINDOW + BLOCK],
    bits: [Bits; WINDOW / BLOCK],
    /// The row at the end of each lane.
    exits: [Row; LANES],
    /// The position of the first byte, and that after the last character.
    base: usize,
    end: usize,
}

impl Window {
    pub(crate) fn new() -> Self {
        let (codes, marks) = ([0; LEAST_TEXT], [BLANK; WINDOW + BLOCK]);
        let bits = [Bits::default(); WINDOW / BLOCK];
        Self { codes, marks, bits, exits: [0; LANES], base: 0, end: 0 }
    }

    pub(crate) fn clear(&mut self) {
        self.end = self.base;
    }

    #[inline]
    pub(crate) fn contains(&self, at: usize) -> bool {
        at >= self.base && at < self.end.min(self.base + WINDOW)
    }

    /// Walks the front of `bytes`, which stand at `base`: the first lane from `row`, and the others
    /// from `guess`.
    #[inline(never)]
    pub(crate) fn load(
        &mut self,
        (machine, chain): (&Machine, &Chain),
        bytes: &[u8],
        (base, row): (usize, Row),
        guess: Row,
    ) {
        self.codes.copy_from_slice(&bytes[..LEAST_TEXT]);
        let len = if machine.is_bytes || self.codes.is_ascii() {
            WINDOW
        } else {
            self.recode(machine, bytes)
        };
        (self.base, self.end) = (base, base + len);
        self.walk(chain, row, guess);
        self.set_bits();
    }

    #[inline(never)]
    fn walk(&mut self, chain: &Chain, first: Row, guess: Row) {
        // As an argument, the array would be kept in memory.
        let mut rows = [guess; LANES];
        rows[0] = first;
        for offset in 0..LANE {
            for (lane, row) in rows.iter_mut().enumerate() {
                let at = lane * LANE + offset;
                (*row, self.marks[at]) =
                    chain.step(*row, chain.columns[usize::from(self.codes[at])]);
            }
        }
        self.exits = rows;
    }

    #[inline(never)]
    fn set_bits(&mut self) {
        let mut flags = [0; WINDOW];
        for (flags, &mark) in flags.iter_mut().zip(&self.marks) {
            *flags = mark as u8;
        }
        for (bits, flags) in self.bits.iter_mut().zip(flags.chunks_exact(BLOCK)) {
            *bits = Bits { ends: gather(flags, ENDS), stops: gather(flags, STOPS) };
        }
    }

    /// Gives the bytes beyond ASCII their codes. Returns where the last character ends.
    #[inline(never)]
    fn recode(&mut self, machine: &Machine, bytes: &[u8]) -> usize {
        /// The bytes that one vector instruction tests.
        const VECTOR: usize = 16;
        let mut at = 0;
        for (index, chunk) in bytes[..WINDOW].chunks_exact(VECTOR).enumerate() {
            if chunk.is_ascii() {
                continue;
            }
            at = at.max(index * VECTOR);
            while at < (index + 1) * VECTOR {
                if bytes[at].is_ascii() {
                    at += 1;
                    continue;
                }
                let (symbol, len) = decode(&bytes[at..]).unwrap_or((INVALID, 1));
                // The second byte, the last, and the one that may be between them.
                for later in [len.min(2) - 1, len / 2, len - 1] {
                    self.codes[at + later] = CONTINUATION;
                }
                self.codes[at] = FIRST_CLASS_CODE + machine.class_of(symbol) as u8;
                at += len;
            }
        }
        at.max(WINDOW)
    }

    /// Fills `block` with the guesses from `at` on, and returns the position and the row after it.
    #[inline(always)]
    pub(crate) fn read(&self, at: usize, block: &mut Block) -> (usize, Row) {
        let first = at - self.base;
        block.marks[..BLOCK].copy_from_slice(&self.marks[first..first + BLOCK]);
        (block.base, block.bits) = (at, self.bits[first / BLOCK].skip(first % BLOCK));
        let next = (first / BLOCK + 1) * BLOCK;
        let row =
            if next == (first / LANE + 1) * LANE { self.exits[first / LANE] } else { GUESSED };
        (if next == WINDOW { self.end } else { self.base + next }, row)
    }

    /// The same for a true walk that stands in `row` at `at`.
    #[inline]
    pub(crate) fn enter(
        &self,
        chain: &Chain,
        (at, row): (usize, Row),
        block: &mut Block,
    ) -> (usize, Row) {
        let (next, guessed) = self.read(at, block);
        let codes = &self.codes[at - self.base..WINDOW.min(next - self.base)];
        (next, mend(chain, row, codes, block).unwrap_or(guessed))
    }
}

/// Overwrites the guesses in `block` by the walk from `row`. Returns its last row, unless it has met
/// the guessed walk or got stuck.
#[inline]
fn mend(chain: &Chain, mut row: Row, codes: &[u8], block: &mut Block) -> Option<Row> {
    let (mut bits, mut done, mut goes_on) = (Bits::default(), 0, true);
    for (&code, slot) in codes.iter().zip(&mut block.marks) {
        let guessed = *slot;
        (row, *slot) = chain.step(row, chain.columns[usize::from(code)]);
        bits.shift_in(*slot);
        done += 1;
        if (*slot == guessed) & (guessed & ENDS != 0) | (*slot & STUCK != 0) {
            goes_on = false;
            break;
        }
    }
    let (mended, guessed) = (bits.skip(BLOCK - done), !(u64::MAX >> (BLOCK - done)));
    block.bits.ends = mended.ends | (block.bits.ends & guessed);
    block.bits.stops = mended.stops | (block.bits.stops & guessed);
    goes_on.then_some(row)
}

/// A bit for each of a block's `flags` that has `flag`.
#[inline(always)]
fn gather(flags: &[u8], flag: Mark) -> u64 {
    /// The lowest bit of each byte.
    const LOW_BITS: u64 = 0x0101_0101_0101_0101;
    // Bit `i` of byte `j` is for the flags at `8 * i + j`: the wanted matrix, transposed.
    let mut matrix = 0;
    for (index, eight) in flags.chunks_exact(8).enumerate() {
        let mut word = [0; 8];
        word.copy_from_slice(eight);
        matrix |= (u64::from_le_bytes(word) >> flag.ilog2() & LOW_BITS) << index;
    }
    // Swap the corners of each square of 2, 4 and 8 bits a side.
    for (distance, corners) in
        [(7, 0x00AA_00AA_00AA_00AA), (14, 0x0000_CCCC_0000_CCCC), (28, 0x0000_0000_F0F0_F0F0)]
    {
        let differing = (matrix ^ (matrix >> distance)) & corners;
        matrix ^= differing ^ (differing << distance);
    }
    matrix
}
