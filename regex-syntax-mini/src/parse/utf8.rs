//! From a class of characters to the byte sequences that encode them.
//!
//! Within one length of encoding, each byte carries six bits of the code point, so the encodings
//! form a tree at most four levels deep. Bytes under which the same subtree hangs share a class.
//!
//! `kleene-nfa` cuts the label of an edge the same way. Neither crate can count on the other.

use crate::class::{Class, Pair};
use crate::tree::Ast;

/// For each length of encoding, the code points that have it and the fixed bits of its first byte.
const LENGTHS: [(u32, u32, u8); 5] = [
    (0, 0x7F, 0),
    (0x80, 0x7FF, 0xC0),
    (0x800, 0xD7FF, 0xE0),
    (0xE000, 0xFFFF, 0xE0),
    (0x1_0000, 0x10_FFFF, 0xF0),
];
/// The fixed bits of every later byte, and how many bits of the code point it carries.
const CONTINUATION: u8 = 0x80;
const BITS_A_BYTE: u32 = 6;

/// Sorted ranges of the bits that are still to be encoded.
type Ranges = Vec<(u32, u32)>;

/// A tree, over bytes, that matches exactly the UTF-8 encodings of the members of `class`.
pub(crate) fn encodings(class: &Class) -> Ast {
    let ranges: Ranges = class.pairs().iter().map(|&(a, b)| (a.into(), b.into())).collect();
    Ast::alternation(LENGTHS.iter().flat_map(|&(least, most, mark)| {
        let following = mark.leading_ones().saturating_sub(1);
        branches(&clip(&ranges, least, most).collect(), mark, following)
    }))
}

fn clip(ranges: &Ranges, least: u32, most: u32) -> impl Iterator<Item = (u32, u32)> {
    let from = ranges.partition_point(|range| range.1 < least);
    let inside = ranges[from..].iter().take_while(move |range| range.0 <= most);
    inside.map(move |&(first, last)| (first.max(least), last.min(most)))
}

/// The ways to encode `ranges` as a byte with the bits of `mark` and `following` bytes more.
fn branches(ranges: &Ranges, mark: u8, following: u32) -> Vec<Ast> {
    let (Some(first), Some(last)) = (ranges.first(), ranges.last()) else { return Vec::new() };
    let shift = BITS_A_BYTE * following;
    let mut subtrees: Vec<(Ranges, Vec<Pair>)> = Vec::new();
    for bits in first.0 >> shift..=last.1 >> shift {
        let base = bits << shift;
        let below = clip(ranges, base, base + (1 << shift) - 1);
        let below: Ranges = below.map(|(first, last)| (first - base, last - base)).collect();
        let byte = char::from(mark | bits as u8);
        match subtrees.iter_mut().find(|subtree| subtree.0 == below) {
            Some((_, bytes)) => bytes.push((byte, byte)),
            None if below.is_empty() => {}
            None => subtrees.push((below, vec![(byte, byte)])),
        }
    }
    let branch = |(below, mut bytes): (Ranges, Vec<Pair>)| {
        let byte = Ast::class(Class::from_unsorted(&mut bytes));
        match following.checked_sub(1) {
            None => byte,
            Some(rest) => {
                Ast::concat([byte, Ast::alternation(branches(&below, CONTINUATION, rest))])
            }
        }
    };
    subtrees.into_iter().map(branch).collect()
}
