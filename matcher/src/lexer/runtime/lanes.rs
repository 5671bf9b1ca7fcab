//! The quick way through ordinary text: no branch for a byte, and eight bytes in flight.
//!
//! Nearly every token ends just where the DFA dies. A table can then join the end of one token to
//! the start of the next, and a whole text is one walk through it. Where it would have to go back,
//! or no rule matches, the table says `UNMATCHED` and leaves that spot to the longest-match loop.
//!
//! One walk is slow, as each step waits for the last. So a window of text is cut into lanes, which
//! are walked side by side, each from a guessed state. Then the true state is carried over each
//! seam until it meets the guessed trail, usually within a token. At worst, a window is walked twice.

use std::sync::OnceLock;

use super::machine::{INVALID, Item, Machine, SKIPPED, Table, Text, UNMATCHED, decode};

const LANES: usize = 8;
/// The lengths of a lane: long, so that seams are few, and short for the end of the text. Neither
/// is a power of two, or the lanes would compete for the same lines of the cache.
const LONG: usize = 1000;
const SHORT: usize = 72;
const WINDOW: usize = LANES * LONG;
/// The positions that one word has bits for. It divides `WINDOW`.
const BLOCK: usize = 64;
/// Less text than this is not worth a window.
pub(crate) const LEAST_TEXT: usize = 96;
/// How many tokens are found at a time.
pub(crate) const BATCH: usize = 256;

/// The code for the second and later bytes of a character, which change nothing.
pub(crate) const CONTINUATION: u8 = 0xFF;

/// Where a row starts in the wide table, and in the high bits what ended before the byte just read.
type Step = u32;
pub(crate) const ROW_BITS: u32 = 21;
/// A step for each code, and a gap that spreads the rows over the cache.
pub(crate) const ROW: usize = 256 + 16;

/// The table that runs from token to token. It reads a code for each byte: ASCII is its own code,
/// and the first byte of another character has the code of its class.
#[derive(Clone, Debug)]
pub(crate) struct LaneTable {
    /// For each class, the code of its symbols beyond ASCII.
    pub(crate) codes: Table<u8>,
    /// The column of each code.
    pub(crate) columns: [u8; 256],
    /// For each class, the row in which a token starts after it.
    pub(crate) starts: Table<u16>,
    /// By row and column: the next row, and what ends before the byte.
    pub(crate) targets: Table<u16>,
    pub(crate) outcomes: Table<u16>,
    /// The same with a column for each code, which saves a look-up. It is made on first use.
    pub(crate) wide: OnceLock<Box<[Step]>>,
}

impl LaneTable {
    fn start(&self, class: u32) -> Step {
        Step::from(self.starts[class as usize]) * ROW as Step
    }

    /// The function from a step and a code to the next step.
    #[inline]
    fn stepper(&self) -> impl Fn(Step, u8) -> Step + '_ {
        let wide = self.wide.get_or_init(|| self.widen());
        // The length is a power of two, so one mask both drops the outcome and proves the bounds.
        assert!(!wide.is_empty());
        move |step, code| wide[(step as usize + usize::from(code)) & (wide.len() - 1)]
    }

    fn widen(&self) -> Box<[Step]> {
        let width = self.columns.iter().fold(0, |width, &c| width.max(usize::from(c) + 1));
        let rows = self.targets.chunks(width).zip(self.outcomes.chunks(width));
        let mut wide = vec![0; (rows.len() * ROW).next_power_of_two()];
        for (steps, (targets, outcomes)) in wide.chunks_mut(ROW).zip(rows) {
            for (step, column) in steps.iter_mut().zip(self.columns.map(usize::from)) {
                let row = Step::from(targets[column]) * ROW as Step;
                *step = row | (Step::from(outcomes[column]) << ROW_BITS);
            }
        }
        wide.into()
    }
}

/// One window of the text, and the walk through it.
#[derive(Clone, Debug)]
pub(crate) struct Lanes {
    codes: [u8; WINDOW],
    /// The step taken on each byte. Each follows from the one before, unless that is `UNMATCHED`.
    trail: [Step; WINDOW],
    /// A bit for each step of the trail before which something ends.
    ends: [u64; WINDOW / BLOCK],
    /// The window's position in the text, and how much of it is filled.
    base: usize,
    len: usize,
    /// How much of the trail has been turned into tokens.
    done: usize,
    /// Where the unfinished token starts.
    start: usize,
    /// The step before the next window.
    carried: Step,
}

impl Lanes {
    pub(crate) fn new() -> Box<Self> {
        let (codes, trail, ends) = ([0; WINDOW], [0; WINDOW], [0; WINDOW / BLOCK]);
        Box::new(Self { codes, trail, ends, base: 0, len: 0, done: 0, start: 0, carried: 0 })
    }

    /// Where the unfinished token starts.
    pub(crate) fn position(&self) -> usize {
        self.start
    }

    /// Drops the window.
    pub(crate) fn forget(&mut self) {
        self.len = 0;
    }

    /// Goes on with a token that starts at `at`, after a symbol of `class`.
    pub(crate) fn enter(&mut self, table: &LaneTable, at: usize, class: u32) {
        let step = table.start(class);
        self.start = at;
        if (self.base..self.base + self.len).contains(&at) {
            self.done = at - self.base;
            let end = self.mend(table, self.done, step);
            self.mark(self.done, end);
        } else {
            (self.base, self.len, self.done, self.carried) = (at, 0, 0, step);
        }
    }

    /// Writes the next tokens to `batch`, and returns their number. If it can go no further, it
    /// also returns the position that the longest-match loop must get past.
    #[inline(never)]
    pub(crate) fn fill(
        &mut self,
        machine: &Machine,
        table: &LaneTable,
        text: &Text<'_>,
        batch: &mut [Item; BATCH],
    ) -> (usize, Option<usize>) {
        let mut count = 0;
        while count + BLOCK <= BATCH {
            if self.done >= self.len {
                self.base += self.len;
                (self.len, self.done) = (0, 0);
                if text.end() - self.base < LEAST_TEXT {
                    return (count, Some(text.end()));
                }
                let rest = text.after(self.base);
                if rest.len() >= WINDOW {
                    self.load(machine, table, &rest[..WINDOW]);
                    self.walk::<LONG>(table);
                } else {
                    self.load(machine, table, &rest[..rest.len().min(LANES * SHORT)]);
                    self.walk::<SHORT>(table);
                }
            }
            let first = self.done / BLOCK * BLOCK;
            let block = &self.trail[first..first + BLOCK];
            let mut ends = self.ends[first / BLOCK] & (u64::MAX << (self.done - first));
            let (base, mut start) = (self.base + first, self.start);
            while ends != 0 {
                let at = ends.trailing_zeros() as usize;
                let (outcome, end) = (block[at] >> ROW_BITS, base + at);
                if outcome == UNMATCHED {
                    self.start = start;
                    return (count, Some(end));
                }
                // A skipped token is written too, and then overwritten: a branch would cost more.
                batch[count % BATCH] = Item { outcome, start, end };
                count += usize::from(outcome > SKIPPED);
                start = end;
                ends &= ends - 1;
            }
            (self.start, self.done) = (start, first + BLOCK);
        }
        (count, None)
    }

    /// Fills the window with the codes of the whole symbols at the front of `bytes`.
    #[inline(never)]
    fn load(&mut self, machine: &Machine, table: &LaneTable, bytes: &[u8]) {
        self.len = bytes.len();
        self.codes[..self.len].copy_from_slice(bytes);
        if machine.is_bytes {
            return;
        }
        // Neighbouring characters are mostly of one script, so of one range.
        let (mut at, mut range, mut code) = (0, 0..0, 0);
        for (index, block) in bytes.chunks(BLOCK).enumerate() {
            if block.iter().fold(0, |all, byte| all | byte).is_ascii() {
                continue;
            }
            at = at.max(index * BLOCK);
            while at < index * BLOCK + block.len() {
                if bytes[at].is_ascii() {
                    at += 1;
                    continue;
                }
                let Some((symbol, len)) = decode(&bytes[at..]) else {
                    self.len = at;
                    return;
                };
                if !range.contains(&symbol) {
                    let class;
                    (range, class) = machine.range_of(symbol);
                    code = table.codes[class as usize];
                }
                self.codes[at] = code;
                if symbol != INVALID {
                    // The second byte, the last, and the one that may be between them.
                    for later in [1, len / 2, len - 1] {
                        self.codes[at + later] = CONTINUATION;
                    }
                }
                at += len;
            }
        }
    }

    /// Writes the trail of the whole window.
    #[inline(never)]
    fn walk<const LANE: usize>(&mut self, table: &LaneTable) {
        // A token that is already longer than a lane is likely to go on through the others.
        let guess = if self.base - self.start > LONG { self.carried } else { table.start(0) };
        let mut lanes = [guess; LANES];
        lanes[0] = self.carried;
        let advance = table.stepper();
        for offset in 0..LANE {
            for (lane, step) in lanes.iter_mut().enumerate() {
                let at = lane * LANE + offset;
                *step = advance(*step, self.codes[at]);
                self.trail[at] = *step;
            }
        }
        for seam in (LANE..self.len).step_by(LANE) {
            self.mend(table, seam, self.trail[seam - 1]);
        }
        self.mark(0, self.len);
    }

    /// Rewrites the trail from `from` on, where `step` came before, until it is right as it stands.
    /// Returns where it stopped.
    #[inline(never)]
    fn mend(&mut self, table: &LaneTable, from: usize, mut step: Step) -> usize {
        let advance = table.stepper();
        let mut trail = self.trail[from..self.len].iter_mut().zip(&self.codes[from..]);
        let last = trail.position(|(old, &code)| {
            step = advance(step, code);
            std::mem::replace(old, step) == step || step >> ROW_BITS == UNMATCHED
        });
        last.map_or(self.len, |last| from + last + 1)
    }

    /// Takes note of a trail that has changed between `from` and `to`.
    #[inline(never)]
    fn mark(&mut self, from: usize, to: usize) {
        for block in from / BLOCK..to.div_ceil(BLOCK) {
            let (low, high) = self.trail[block * BLOCK..][..BLOCK].split_at(BLOCK / 2);
            let ends = u64::from(ends_in(low)) | (u64::from(ends_in(high)) << (BLOCK / 2));
            self.ends[block] = ends & (u64::MAX >> ((block + 1) * BLOCK).saturating_sub(self.len));
        }
        self.carried = self.trail[self.len - 1];
    }
}

/// A bit for each of `steps` before which something ends. This compiles to vector instructions.
#[inline(never)]
fn ends_in(steps: &[Step]) -> u32 {
    let steps = &steps[..BLOCK / 2];
    let bit = |(at, step): (usize, &Step)| u32::from(*step as i32 >= 1 << ROW_BITS) << at;
    steps.iter().enumerate().map(bit).fold(0, |bits, bit| bits | bit)
}
