//! The classes of symbols that a program cannot tell apart. A table needs one entry for each.
//!
//! Sorting all of Unicode for a `\w` takes longer than most searches, and many texts never need it.
//! So a table begins with the alphabet of ASCII alone, and is *widened* at the first other byte.

use std::sync::{Arc, OnceLock};

use kleene_nfa::{ClassId, Classes, Symbol, SymbolSet};

use super::{Decoder, Direction, Encoding, Set};

/// All that a program asks about symbols.
#[derive(Debug, Default)]
pub(crate) struct Distinctions {
    pub(crate) sets: Vec<Set>,
    pub(crate) characters: Vec<char>,
    /// For each [`Direction`], the sets that a walk in it asks about the symbol that it last read.
    pub(crate) remembered: [Vec<Set>; 2],
}

/// The two alphabets of a program, which all threads share.
#[derive(Debug)]
pub(crate) struct Alphabets {
    distinctions: Distinctions,
    first: Arc<Alphabet>,
    wide: OnceLock<Arc<Alphabet>>,
}

impl Alphabets {
    pub(crate) fn new(mut distinctions: Distinctions, encoding: Encoding) -> Self {
        distinctions.remembered.iter_mut().for_each(|sets| sets.retain(|set| !set.is_any()));
        let last = if encoding.bytes { '\u{FF}' } else { '\x7F' };
        let first = Arc::new(Alphabet::new(&distinctions, encoding, last));
        Self { distinctions, first, wide: OnceLock::new() }
    }

    /// The alphabet of the symbols of one byte.
    pub(crate) fn first(&self) -> Arc<Alphabet> {
        self.first.clone()
    }

    /// The alphabet of all symbols.
    pub(crate) fn wide(&self) -> Arc<Alphabet> {
        if self.first.is_whole {
            return self.first();
        }
        let make = || Arc::new(Alphabet::new(&self.distinctions, self.first.encoding, char::MAX));
        self.wide.get_or_init(make).clone()
    }

    /// Whether a walk in `direction` must know the symbol that it last read.
    pub(crate) fn remembers(&self, direction: Direction) -> bool {
        !self.distinctions.remembered[direction as usize].is_empty()
    }
}

#[derive(Debug)]
pub(crate) struct Alphabet {
    pub(crate) encoding: Encoding,
    /// Whether it has every symbol, and not only those of one byte.
    pub(crate) is_whole: bool,
    pub(crate) classes: Classes,
    /// A symbol to stand for each class.
    samples: Vec<Symbol>,
    memories: [Option<Memory>; 2],
    decoder: OnceLock<Decoder>,
}

/// What a walk in one direction keeps of the last symbol: the first class that it need not tell from it.
#[derive(Debug)]
struct Memory {
    of_class: Vec<ClassId>,
    of_ascii: Box<[ClassId; 128]>,
    of_edge: ClassId,
}

impl Alphabet {
    /// For the characters up to `last`.
    fn new(distinctions: &Distinctions, encoding: Encoding, last: char) -> Self {
        let Distinctions { sets, characters, remembered } = distinctions;
        let mut parts = Vec::from_iter([Symbol::EDGE, Symbol::INVALID].map(SymbolSet::from));
        parts.extend(sets.iter().map(|set| set.characters_up_to(last)));
        parts.extend(characters.iter().filter(|&&c| c <= last).map(|&c| SymbolSet::from(c)));
        let classes = Classes::from_sets(&parts);

        // The class of all that no set has may begin with a surrogate, which is no character.
        let mut samples = vec![Symbol::INVALID; classes.count()];
        for (range, class) in classes.ranges() {
            let first =
                [*range.start(), *range.end()].into_iter().find(|it| it.to_char().is_some());
            let sample = &mut samples[class.index()];
            *sample = first.filter(|_| *sample == Symbol::INVALID).unwrap_or(*sample);
        }
        samples[classes.class_of(Symbol::EDGE).index()] = Symbol::EDGE;

        let memory = |sets: &Vec<Set>| Memory::new(sets, &classes, &samples, encoding);
        Self {
            memories: remembered.each_ref().map(memory),
            encoding,
            is_whole: encoding.bytes || last == char::MAX,
            classes,
            samples,
            decoder: OnceLock::new(),
        }
    }

    #[inline]
    pub(crate) fn decoder(&self) -> &Decoder {
        self.decoder.get_or_init(|| match self.is_whole && !self.encoding.bytes {
            true => Decoder::utf8(&self.classes, self.encoding),
            false => Decoder::ascii(&self.classes, self.encoding),
        })
    }

    /// Whether it has the symbols that hold `byte`.
    #[inline]
    pub(crate) fn knows(&self, byte: u8) -> bool {
        byte.is_ascii() || self.is_whole
    }

    #[inline]
    pub(crate) fn sample(&self, class: ClassId) -> Symbol {
        self.samples[class.index()]
    }

    /// What a walk in `direction` keeps of a symbol of `class`.
    #[inline]
    pub(crate) fn remember(&self, direction: Direction, class: ClassId) -> ClassId {
        let memory = self.memories[direction as usize].as_ref();
        memory.map_or(ClassId::new(0), |memory| memory.of_class[class.index()])
    }

    /// What a walk in `direction` that begins at `at` knows of the text behind it. `None` if that
    /// takes a wider alphabet.
    #[inline(always)]
    pub(crate) fn behind(&self, direction: Direction, text: &[u8], at: usize) -> Option<ClassId> {
        let Some(memory) = &self.memories[direction as usize] else { return Some(ClassId::new(0)) };
        let byte = match direction {
            Direction::Forward => text[..at].last(),
            Direction::Backward => text.get(at),
        };
        match byte {
            None => Some(memory.of_edge),
            Some(&byte) if byte.is_ascii() && byte != b'\r' => {
                Some(memory.of_ascii[usize::from(byte)])
            }
            Some(_) => self.behind_by_decoding(direction, text, at),
        }
    }

    #[inline(never)]
    fn behind_by_decoding(&self, direction: Direction, text: &[u8], at: usize) -> Option<ClassId> {
        let (symbol, _) = self.encoding.next_symbol(direction.reversed(), text, at);
        let is_known = self.is_whole || symbol.to_char().is_none_or(|c| c.is_ascii());
        is_known.then(|| self.remember(direction, self.classes.class_of(symbol)))
    }
}

impl Memory {
    /// `None` if there is nothing to remember.
    fn new(
        sets: &[Set],
        classes: &Classes,
        samples: &[Symbol],
        encoding: Encoding,
    ) -> Option<Self> {
        if sets.is_empty() {
            return None;
        }
        let mut of_class = vec![ClassId::new(0); samples.len()];
        // For each block of classes, its first outside a set and its first inside.
        let mut firsts = vec![[None; 2]; samples.len()];
        for set in sets {
            firsts.fill([None; 2]);
            for (class, block) in classes.ids().zip(&mut of_class) {
                let is_inside = set.contains(samples[class.index()]);
                *block = *firsts[block.index()][usize::from(is_inside)].get_or_insert(class);
            }
        }
        let of_symbol = |symbol: Symbol| of_class[classes.class_of(symbol).index()];
        let of_byte = |byte: usize| of_symbol(encoding.symbol_at(&[byte as u8], 0).0);
        let (of_ascii, of_edge) = (Box::new(std::array::from_fn(of_byte)), of_symbol(Symbol::EDGE));
        Some(Self { of_class, of_ascii, of_edge })
    }
}
