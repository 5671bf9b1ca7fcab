//! An automaton that reads the bytes of a symbol and says which class it is in.
//!
//! Running a DFA over classes on top of this one gives a DFA over bytes, whose scan loop has no
//! branch on the length of a character. The nodes form a trie of UTF-8 in which equal subtrees are
//! shared, so a script that a pattern treats alike takes one node for each byte still to come.

use indexmap::IndexSet;
use kleene_nfa::{ClassId, Classes, Symbol};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::text::Encoding;

/// The bytes of an unfinished symbol, as far as they matter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Node(u32);

impl Node {
    /// Between symbols.
    pub(crate) const ROOT: Self = Self(0);
    /// After a `\r` that may be the start of a line ending.
    const RETURN: Self = Self(1);
    /// The nodes from here on are inside a character.
    const FIRST_INNER: u32 = 2;
}

/// What one more byte makes of a [`Node`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Decoded {
    /// It ends a symbol of this class.
    Class(ClassId),
    /// More must follow.
    Partial(Node),
    /// It does not continue the pending bytes, each of which is then a symbol
    /// [`alone`](Decoder::alone).
    Broken,
}

/// A node inside a character: the bytes read so far, and what each continuation byte leads to.
type Inner = (usize, [Decoded; 64]);

#[derive(Clone, Debug)]
pub(crate) struct Decoder {
    root: [Decoded; 256],
    inner: Vec<Inner>,
    columns: [u8; 256],
    /// One byte of each column.
    samples: Vec<u8>,
    edge: ClassId,
    invalid: ClassId,
    carriage_return: ClassId,
}

impl Decoder {
    pub(crate) fn new(classes: &Classes, encoding: Encoding) -> Self {
        let [edge, invalid, carriage_return] =
            [Symbol::EDGE, Symbol::INVALID, b'\r'.into()].map(|symbol| classes.class_of(symbol));
        let mut trie = Trie {
            intervals: classes.ranges().map(|(range, id)| (range.end().value(), id)).collect(),
            at: 0,
            nodes: IndexSet::default(),
            uniform: FxHashMap::default(),
        };
        let root = std::array::from_fn(|byte| match byte as u8 {
            byte if encoding.ends_line(byte) => Decoded::Class(edge),
            b'\r' if encoding.joins_crlf() => Decoded::Partial(Node::RETURN),
            byte if byte.is_ascii() || encoding.bytes => Decoded::Class(classes.class_of(byte)),
            lead @ 0xC2..=0xF4 => {
                let len = lead.leading_ones() as usize;
                trie.subtree(u32::from(lead & 0x7F >> len) << (6 * (len - 1)), 1, len)
            }
            _ => Decoded::Class(invalid),
        });
        let inner: Vec<Inner> = trie.nodes.into_iter().collect();

        let mut kinds = IndexSet::<_, FxBuildHasher>::default();
        let mut samples = Vec::new();
        let columns = std::array::from_fn(|byte| {
            let nodes = if (0x80..0xC0).contains(&byte) { inner.as_slice() } else { &[] };
            let inside = nodes.iter().map(|node| node.1[byte % 64]);
            let ends_line = encoding.ends_line(byte as u8);
            let (column, is_new) =
                kinds.insert_full((root[byte], ends_line, Vec::from_iter(inside)));
            samples.extend(is_new.then_some(byte as u8));
            column as u8
        });
        Self { root, inner, columns, samples, edge, invalid, carriage_return }
    }

    /// The column of each byte. No node tells the bytes of one column apart.
    #[inline]
    pub(crate) fn columns(&self) -> &[u8; 256] {
        &self.columns
    }

    /// One byte of each column.
    #[inline]
    pub(crate) fn samples(&self) -> &[u8] {
        &self.samples
    }

    /// The class of the edge of the text.
    #[inline]
    pub(crate) fn edge(&self) -> ClassId {
        self.edge
    }

    #[inline]
    pub(crate) fn next(&self, node: Node, byte: u8) -> Decoded {
        match (node, byte) {
            (Node::ROOT, _) => self.root[usize::from(byte)],
            (Node::RETURN, b'\n') => Decoded::Class(self.edge),
            (Node::RETURN, _) => Decoded::Broken,
            (_, 0x80..=0xBF) => self.inner(node).1[usize::from(byte & 0x3F)],
            _ => Decoded::Broken,
        }
    }

    /// How many bytes of a symbol have been read at `node`.
    pub(crate) fn pending(&self, node: Node) -> usize {
        match node {
            Node::ROOT => 0,
            Node::RETURN => 1,
            _ => self.inner(node).0,
        }
    }

    /// The class of each byte pending at `node`, if the symbol is never finished.
    pub(crate) fn alone(&self, node: Node) -> ClassId {
        if node == Node::RETURN { self.carriage_return } else { self.invalid }
    }

    fn inner(&self, node: Node) -> &Inner {
        &self.inner[(node.0 - Node::FIRST_INNER) as usize]
    }
}

/// Builds the nodes inside characters, from the leaves up and in the order of code points.
struct Trie {
    /// The last symbol and the class of each interval.
    intervals: Vec<(u32, ClassId)>,
    /// The interval that the walk has reached.
    at: usize,
    nodes: IndexSet<Inner, FxBuildHasher>,
    /// The subtrees whose characters are all of one class, by class, bytes read and length.
    uniform: FxHashMap<(ClassId, usize, usize), Decoded>,
}

impl Trie {
    /// What stands after `read` bytes of the `len` that spell the code points from `first` on.
    fn subtree(&mut self, first: u32, read: usize, len: usize) -> Decoded {
        let last = first + (1 << (6 * (len - read))) - 1;
        let is_spelt_so = |value| char::from_u32(value).is_some_and(|c| c.len_utf8() == len);
        // Overlong forms, surrogates and the end of Unicode are all cut off by the second byte.
        if read > 1 && !is_spelt_so(first) {
            return Decoded::Broken;
        }
        while self.intervals[self.at].0 < first && is_spelt_so(first) {
            self.at += 1;
        }
        let (interval_end, class) = self.intervals[self.at];
        let is_uniform = last <= interval_end && is_spelt_so(first) && is_spelt_so(last);
        if is_uniform && let Some(&known) = self.uniform.get(&(class, read, len)) {
            return known;
        }
        let step = 1 << (6 * (len - read - 1));
        let next = match read + 1 == len {
            true => self.last_bytes(first),
            false => {
                std::array::from_fn(|low| self.subtree(first + low as u32 * step, read + 1, len))
            }
        };
        let index = self.nodes.insert_full((read, next)).0;
        let node = Decoded::Partial(Node(Node::FIRST_INNER + index as u32));
        if is_uniform {
            self.uniform.insert((class, read, len), node);
        }
        node
    }

    /// The classes of the 64 code points from `first` on.
    fn last_bytes(&mut self, first: u32) -> [Decoded; 64] {
        let (mut classes, mut done) = ([Decoded::Broken; 64], 0);
        loop {
            let (last, class) = self.intervals[self.at];
            let end = (last - first).min(63) as usize + 1;
            classes[done..end].fill(Decoded::Class(class));
            if end == 64 {
                return classes;
            }
            (done, self.at) = (end, self.at + 1);
        }
    }
}

#[cfg(test)]
mod tests {
    use kleene_nfa::SymbolSet;

    use super::*;

    fn classes() -> Classes {
        let sets = ['a'..='é', 'я'..='中', '\u{D7F0}'..='\u{10001}', '\u{10FFFF}'..='\u{10FFFF}'];
        let mut sets = Vec::from(sets.map(SymbolSet::from));
        sets.extend([Symbol::EDGE, Symbol::INVALID, '\r'.into()].map(SymbolSet::from));
        Classes::from_sets(&sets)
    }

    /// The class and length of the first symbol, read through the columns.
    fn decode(decoder: &Decoder, bytes: &[u8]) -> (ClassId, usize) {
        let mut node = Node::ROOT;
        for &byte in bytes {
            let column = decoder.columns()[usize::from(byte)];
            match decoder.next(node, decoder.samples()[usize::from(column)]) {
                Decoded::Class(class) => return (class, decoder.pending(node) + 1),
                Decoded::Partial(next) => node = next,
                Decoded::Broken => break,
            }
        }
        (decoder.alone(node), 1)
    }

    #[test]
    fn every_character_gets_its_class() {
        let classes = classes();
        let decoder = Decoder::new(&classes, Encoding::default());
        for c in '\0'..=char::MAX {
            let found = decode(&decoder, c.encode_utf8(&mut [0; 4]).as_bytes());
            assert_eq!(found, (classes.class_of(c), c.len_utf8()), "{c:?}");
        }
    }

    #[test]
    fn agrees_with_the_definition_and_with_std_on_any_bytes() {
        let classes = classes();
        let encoding = Encoding { bytes: false, lines: Some(crate::LineEnding::LfOrCrLf) };
        let decoder = Decoder::new(&classes, encoding);
        for [lead, second] in (0..=u16::MAX).map(u16::to_be_bytes) {
            for bytes in [[lead, second, 0x80, 0xBF], [lead, second, 0xBF, b'a']] {
                let (symbol, len) = encoding.symbol_at(&bytes, 0);
                assert_eq!(decode(&decoder, &bytes), (classes.class_of(symbol), len));
                assert_eq!(encoding.symbol_before(&bytes, len), (symbol, len));
                let by_std = bytes.utf8_chunks().next().unwrap().valid().chars().next();
                assert!(symbol == Symbol::EDGE || symbol.to_char() == by_std);
            }
        }
    }
}
