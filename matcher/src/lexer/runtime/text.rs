//! A text as symbols.
//!
//! The search has a decoder of its own, which is an automaton. This one is a function that generated
//! code can carry along.

/// The symbol for a byte that is not part of valid UTF-8.
pub(crate) const INVALID: u32 = u32::MAX - 1;
/// The symbol before the start of the text and after its end.
pub(crate) const EDGE: u32 = u32::MAX;
/// The most bytes that a character has.
pub(crate) const LONGEST_CHAR: usize = 4;

/// The part of a text that is at hand. Positions always count from the start of the whole text.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Text<'a> {
    pub(crate) bytes: &'a [u8],
    /// The position of `bytes[0]`.
    pub(crate) offset: usize,
    /// Whether the text ends with `bytes`.
    pub(crate) is_complete: bool,
}

impl<'a> Text<'a> {
    #[inline]
    pub(crate) fn whole(bytes: &'a [u8]) -> Self {
        Self { bytes, offset: 0, is_complete: true }
    }

    #[inline]
    pub(crate) fn end(&self) -> usize {
        self.offset + self.bytes.len()
    }

    #[inline]
    pub(crate) fn after(&self, at: usize) -> &'a [u8] {
        &self.bytes[at - self.offset..]
    }
}

/// Whether `byte` is of the form `10xxxxxx`, as those after a character's first are.
#[inline]
pub(crate) fn is_continuation(byte: u8) -> bool {
    byte & 0b1100_0000 == 0b1000_0000
}

/// The symbol that `bytes` begins with and its length, unless `bytes` stops inside it. The first
/// byte is not ASCII, or else counts as invalid.
#[inline]
pub(crate) fn decode(bytes: &[u8]) -> Option<(u32, usize)> {
    let append = |value: u32, byte: u8| (value << 6) | u32::from(byte & 0b0011_1111);
    // Most scripts have two bytes a letter, and from this first byte on all are the shortest form.
    if let [first @ 0xC2..=0xDF, second @ 0x80..=0xBF, ..] = *bytes {
        return Some((append(u32::from(first & 0b0001_1111), second), 2));
    }
    let len = bytes[0].leading_ones() as usize;
    if !(2..=LONGEST_CHAR).contains(&len) {
        return Some((INVALID, 1));
    }
    let mut value = u32::from(bytes[0] & (0b0111_1111 >> len));
    for at in 1..len {
        if !is_continuation(*bytes.get(at)?) {
            return Some((INVALID, 1));
        }
        value = append(value, bytes[at]);
    }
    let is_shortest_form = char::from_u32(value).is_some_and(|c| c.len_utf8() == len);
    Some(if is_shortest_form { (value, len) } else { (INVALID, 1) })
}

/// The first and the last character of several bytes that begin with `byte`. If there is none, the
/// first is the greater.
pub(crate) fn characters_after(byte: u8) -> (u32, u32) {
    let (later_bits, least) = match byte.leading_ones() {
        2 => (6, 0x80),
        3 => (12, 0x800),
        4 => (18, 0x1_0000),
        _ => return (1, 0),
    };
    let first = u32::from(byte & (0b0111_1111 >> byte.leading_ones())) << later_bits;
    (first.max(least), (first + (1 << later_bits) - 1).min(char::MAX as u32))
}
