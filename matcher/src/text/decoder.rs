//! An automaton that reads the bytes of a symbol and says which class it is in.
//!
//! Running a DFA over classes on top of this one gives a DFA over bytes, whose scan loop has no
//! branch on the length of a character. The nodes form a trie of UTF-8 in which equal subtrees are
//! shared, so a script that a pattern treats alike takes one node for each byte still to come.
//!
//! The trie of `\w` has hundreds of nodes, and tells a hundred kinds of byte apart. Many texts need
//! none of it, so a search begins with a decoder for [ASCII alone](Decoder::ascii).

use indexmap::IndexSet;
use kleene_nfa::{ClassId, Classes, Symbol};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Encoding;

/// The bytes that can continue a character, each of which carries six bits.
const CONTINUATIONS: usize = 64;

/// The bytes of an unfinished symbol, as far as they matter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Node(pub(crate) u32);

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
    /// It does not continue the pending bytes, each of which is then a [stray](Decoder::stray).
    Broken,
}

/// A node inside a character: the bytes read so far, and what each continuation byte leads to.
type Inner = (usize, [Decoded; CONTINUATIONS]);

#[derive(Clone, Debug)]
pub(crate) struct Decoder {
    columns: [u8; 256],
    /// For each column, what its bytes are between symbols.
    root: Vec<Decoded>,
    inner: Vec<Inner>,
    edge: ClassId,
    invalid: ClassId,
    carriage_return: ClassId,
}

impl Decoder {
    /// A decoder for the symbols of one byte, which in byte mode are all.
    pub(crate) fn ascii(classes: &Classes, encoding: Encoding) -> Self {
        Self::new(classes, encoding, &single_bytes(classes, encoding), Vec::new())
    }

    /// A decoder for all of UTF-8.
    pub(crate) fn utf8(classes: &Classes, encoding: Encoding) -> Self {
        let mut trie = Trie {
            intervals: classes.ranges().map(|(range, id)| (range.end().value(), id)).collect(),
            at: 0,
            nodes: IndexSet::default(),
            uniform: FxHashMap::default(),
        };
        let mut root = single_bytes(classes, encoding);
        for lead in 0xC2..=0xF4_u8 {
            let len = lead.leading_ones() as usize;
            let first = u32::from(lead & 0x7F >> len) << (6 * (len - 1));
            root[usize::from(lead)] = trie.subtree(first, 1, len);
        }
        Self::new(classes, encoding, &root, trie.nodes.into_iter().collect())
    }

    /// Gives one column to the bytes that no node tells apart.
    fn new(
        classes: &Classes,
        encoding: Encoding,
        root: &[Decoded; 256],
        inner: Vec<Inner>,
    ) -> Self {
        let mut continuations = IndexSet::<_, FxBuildHasher>::default();
        let (mut kinds, mut column) = (Vec::new(), 0);
        let columns = std::array::from_fn(|byte| {
            let inside = ((0x80..0xC0).contains(&byte) && !inner.is_empty()).then(|| {
                let leads_to = inner.iter().map(|node| node.1[byte % CONTINUATIONS]);
                continuations.insert_full(Vec::from_iter(leads_to)).0
            });
            let kind = (root[byte], inside, encoding.ends_line(byte as u8), byte < 0x80);
            // Most bytes are like the one before.
            if kinds.get(column) != Some(&kind) {
                column = kinds.iter().position(|&known| known == kind).unwrap_or(kinds.len());
                kinds.extend((column == kinds.len()).then_some(kind));
            }
            column as u8
        });
        let [edge, invalid, carriage_return] =
            [Symbol::EDGE, Symbol::INVALID, b'\r'.into()].map(|symbol| classes.class_of(symbol));
        let root = kinds.into_iter().map(|kind| kind.0).collect();
        Self { columns, root, inner, edge, invalid, carriage_return }
    }

    /// The column of each byte. No node tells the bytes of one column apart.
    #[inline]
    pub(crate) fn columns(&self) -> &[u8; 256] {
        &self.columns
    }

    pub(crate) fn column_count(&self) -> usize {
        self.root.len()
    }

    /// The class of the edge of the text.
    #[inline]
    pub(crate) fn edge(&self) -> ClassId {
        self.edge
    }

    #[inline]
    pub(crate) fn next(&self, node: Node, byte: u8) -> Decoded {
        match (node, byte) {
            (Node::ROOT, _) => self.root[usize::from(self.columns[usize::from(byte)])],
            (Node::RETURN, b'\n') => Decoded::Class(self.edge),
            (Node::RETURN, _) => Decoded::Broken,
            (_, 0x80..=0xBF) => self.inner(node).1[usize::from(byte) % CONTINUATIONS],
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
    pub(crate) fn stray(&self, node: Node) -> ClassId {
        if node == Node::RETURN { self.carriage_return } else { self.invalid }
    }

    fn inner(&self, node: Node) -> &Inner {
        &self.inner[(node.0 - Node::FIRST_INNER) as usize]
    }
}

/// What each byte is between symbols, if none begins a character of several.
fn single_bytes(classes: &Classes, encoding: Encoding) -> [Decoded; 256] {
    let mut root = [Decoded::Class(classes.class_of(Symbol::INVALID)); 256];
    let count = if encoding.bytes { 0x100 } else { 0x80 };
    for (range, class) in classes.ranges().take_while(|(range, _)| range.start().value() < count) {
        let last = range.end().value().min(count - 1);
        root[range.start().value() as usize..=last as usize].fill(Decoded::Class(class));
    }
    if let Some(ending) = encoding.lines {
        root[usize::from(ending.terminator())] = Decoded::Class(classes.class_of(Symbol::EDGE));
    }
    if encoding.joins_crlf() {
        root[usize::from(b'\r')] = Decoded::Partial(Node::RETURN);
    }
    root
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

    /// The classes of the code points from `first` on that differ only in their last byte.
    fn last_bytes(&mut self, first: u32) -> [Decoded; CONTINUATIONS] {
        let (mut classes, mut done) = ([Decoded::Broken; CONTINUATIONS], 0);
        loop {
            let (last, class) = self.intervals[self.at];
            let end = ((last - first) as usize + 1).min(CONTINUATIONS);
            classes[done..end].fill(Decoded::Class(class));
            if end == CONTINUATIONS {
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
    fn through_columns(decoder: Decoder) -> impl Fn(&[u8]) -> (ClassId, usize) {
        let columns = decoder.columns();
        let first_alike = columns.map(|column| columns.iter().position(|&it| it == column));
        move |bytes| {
            let mut node = Node::ROOT;
            for &byte in bytes {
                match decoder.next(node, first_alike[usize::from(byte)].unwrap() as u8) {
                    Decoded::Class(class) => return (class, decoder.pending(node) + 1),
                    Decoded::Partial(next) => node = next,
                    Decoded::Broken => break,
                }
            }
            (decoder.stray(node), 1)
        }
    }

    #[test]
    fn every_character_gets_its_class() {
        let classes = classes();
        let decode = through_columns(Decoder::utf8(&classes, Encoding::default()));
        for c in '\0'..=char::MAX {
            let found = decode(c.encode_utf8(&mut [0; 4]).as_bytes());
            assert_eq!(found, (classes.class_of(c), c.len_utf8()), "{c:?}");
        }
    }

    #[test]
    fn agrees_with_the_definition_and_with_std_on_any_bytes() {
        let classes = classes();
        let encoding = Encoding { bytes: false, lines: Some(crate::LineEnding::LfOrCrLf) };
        let decode = through_columns(Decoder::utf8(&classes, encoding));
        for [lead, second] in (0..=u16::MAX).map(u16::to_be_bytes) {
            for bytes in [[lead, second, 0x80, 0xBF], [lead, second, 0xBF, b'a']] {
                let (symbol, len) = encoding.symbol_at(&bytes, 0);
                assert_eq!(decode(&bytes), (classes.class_of(symbol), len));
                assert_eq!(encoding.symbol_before(&bytes, len), (symbol, len));
                let by_std = bytes.utf8_chunks().next().unwrap().valid().chars().next();
                assert!(symbol == Symbol::EDGE || symbol.to_char() == by_std);
            }
        }
    }
}
