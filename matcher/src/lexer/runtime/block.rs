//! A few tokens that have been found and not yet handed out: a mark for each byte, and a bit for each
//! end of a token. Taking the next token is then a few instructions, with no branch to guess.

use super::item::{Item, RuleId};

/// The bytes that one word has bits for.
pub(crate) const BLOCK: usize = 64;

/// What is known at the position before a byte: four flags, and above them the rule whose token
/// could end there.
pub(crate) type Mark = u16;
/// The token does end here, and the byte starts the next.
pub(crate) const ENDS: Mark = 1 << 0;
/// The scanner stops here. It passes the end of a token that is only skipped.
pub(crate) const STOPS: Mark = 1 << 1;
/// The token pushes or pops a mode.
pub(crate) const SWITCHES: Mark = 1 << 2;
/// The byte neither goes on with the token nor starts the next. Later marks are guesses.
pub(crate) const STUCK: Mark = 1 << 3;
pub(crate) const RULE_SHIFT: u32 = 4;
/// No flag and no rule.
pub(crate) const BLANK: Mark = Mark::MAX << RULE_SHIFT;
/// No flag, and the rule depends on more than the next symbol.
pub(crate) const ASKS: Mark = BLANK - (1 << RULE_SHIFT);

/// A bit for each mark of a block that [`ENDS`], and for each that [`STOPS`].
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Bits {
    pub(crate) ends: u64,
    pub(crate) stops: u64,
}

impl Bits {
    /// Moves the bits down by one, and puts those of `mark` at the top.
    #[inline]
    pub(crate) fn shift_in(&mut self, mark: Mark) {
        let top = |flag: Mark| u64::from(mark >> flag.ilog2()) << (BLOCK - 1);
        (self.ends, self.stops) = (self.ends >> 1 | top(ENDS), self.stops >> 1 | top(STOPS));
    }

    /// Drops the bits of the first `count` marks, which is less than a block.
    #[inline]
    pub(crate) fn skip(self, count: usize) -> Self {
        Self { ends: self.ends >> count, stops: self.stops >> count }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Block {
    /// One more follows the bytes' marks: it is what an empty block shows, and is [`STUCK`].
    pub(crate) marks: [Mark; BLOCK + 1],
    /// The position of the first mark.
    pub(crate) base: usize,
    /// A stop's bit is cleared when it is taken.
    pub(crate) bits: Bits,
    /// Where the token starts that is unfinished at `base`.
    start: usize,
}

impl Block {
    #[inline]
    pub(crate) fn new(start: usize) -> Self {
        Self { marks: [STUCK; BLOCK + 1], base: start, bits: Bits::default(), start }
    }

    /// Drops the tokens. The next one starts at `start`.
    #[inline]
    pub(crate) fn reset(&mut self, start: usize) {
        (self.bits, self.start) = (Bits::default(), start);
    }

    /// Adds a mark after those that the block has.
    #[inline]
    pub(crate) fn put(&mut self, index: usize, mark: Mark) {
        self.marks[index] = mark;
        self.bits.ends |= u64::from(mark & ENDS != 0) << index;
        self.bits.stops |= u64::from(mark & STOPS != 0) << index;
    }

    /// Where the token starts that follows all of the block's.
    #[inline]
    pub(crate) fn end(&self) -> usize {
        self.last_of(self.bits.ends)
    }

    /// The mark of the next stop.
    #[inline]
    pub(crate) fn peek(&self) -> Mark {
        self.marks[self.bits.stops.trailing_zeros() as usize]
    }

    /// The text from the last end to the next stop, of which there must be one.
    #[inline]
    pub(crate) fn take(&mut self) -> Item {
        let rule = RuleId::from(self.peek() >> RULE_SHIFT);
        let end = self.base + self.bits.stops.trailing_zeros() as usize;
        let below = self.bits.stops.wrapping_sub(1);
        let start = self.last_of(self.bits.ends & below & !self.bits.stops);
        self.bits.stops &= below;
        Item { rule, start, end }
    }

    /// The longest match of an attempt that got stuck, if it ends within this block and is certain.
    #[inline]
    pub(crate) fn last_match(&self, attempt: Item) -> Option<Item> {
        let first = (attempt.start + 1).saturating_sub(self.base);
        let marks = self.marks.get(first..=attempt.end - self.base)?;
        let last = marks.iter().rposition(|&mark| mark < BLANK).filter(|&at| marks[at] < ASKS)?;
        let rule = RuleId::from(marks[last] >> RULE_SHIFT);
        Some(Item { rule, start: attempt.start, end: self.base + first + last })
    }

    #[inline]
    fn last_of(&self, ends: u64) -> usize {
        let last = self.base.wrapping_add((ends | 1).ilog2() as usize);
        if ends == 0 { self.start } else { last }
    }
}
