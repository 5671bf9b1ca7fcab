//! What an automaton's symbols mean.

use crate::symbols::names::Names;
use crate::symbols::{Symbol, SymbolSet};

/// Names longer than a character are numbered from just past the last code point.
pub(crate) const FIRST_NAME: u32 = char::MAX as u32 + 1;

/// Printing or storing an alphabet lists its names, which for 65,536 is still quick.
const MOST_BITS: usize = 16;

/// What an automaton's symbols mean, and which there are.
///
/// A name of one character is that character's symbol, so a machine drawn over `a` and `b` can be
/// compared with a pattern.
///
/// ```
/// use kleene_nfa::{Alphabet, Symbol};
///
/// let alphabet = Alphabet::from_names(["a", "NOUN"]);
/// assert_eq!(alphabet.symbol("a"), Some(Symbol::from('a')));
/// assert_eq!(alphabet.universe().len(), 2);
/// assert_eq!(alphabet.name(alphabet.symbol("NOUN").unwrap()).unwrap(), "NOUN");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alphabet {
    kind: AlphabetKind,
    universe: SymbolSet,
    names: Names,
}

/// What sort of thing an [`Alphabet`]'s symbols are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AlphabetKind {
    /// Unicode characters.
    Unicode,
    /// Bytes.
    Bytes,
    /// Names, of which some are not one character long.
    Names,
}

impl Alphabet {
    /// Every Unicode character.
    pub fn unicode() -> Self {
        Self::new(AlphabetKind::Unicode, ('\0'..=char::MAX).into())
    }

    /// Every byte.
    pub fn bytes() -> Self {
        Self::new(AlphabetKind::Bytes, (0..=u8::MAX).into())
    }

    fn new(kind: AlphabetKind, universe: SymbolSet) -> Self {
        Self { kind, universe, names: Names::default() }
    }

    /// The alphabet of just these names. Long names are numbered in the order given.
    pub fn from_names(names: impl IntoIterator<Item: AsRef<str>>) -> Self {
        let mut alphabet = Self::new(AlphabetKind::Unicode, SymbolSet::new());
        let symbols = names.into_iter().map(|name| alphabet.intern(name.as_ref()));
        alphabet.universe = symbols.collect();
        alphabet
    }

    /// The names of `width` bits, such as `00`, `01`, `10` and `11`. Their symbols are consecutive,
    /// and in that order. This equals [`from_names`](Self::from_names) of them all, but takes no time.
    ///
    /// # Panics
    ///
    /// Unless `width` is from 1 to 16.
    pub fn bit_vectors(width: usize) -> Self {
        assert!((1..=MOST_BITS).contains(&width), "a bit vector has 1 to {MOST_BITS} bits");
        if width == 1 {
            return Self::from_names(["0", "1"]);
        }
        let names = Names::bit_vectors(width);
        Self { kind: AlphabetKind::Names, universe: long_symbols(0..names.count()), names }
    }

    fn intern(&mut self, name: &str) -> Symbol {
        only_char(name).map(Symbol::from).unwrap_or_else(|| {
            self.kind = AlphabetKind::Names;
            Symbol::new(FIRST_NAME + self.names.intern(name))
        })
    }

    /// What sort of thing the symbols are.
    pub fn kind(&self) -> AlphabetKind {
        self.kind
    }

    /// All the symbols. The reserved ones are never among them.
    pub fn universe(&self) -> &SymbolSet {
        &self.universe
    }

    /// The same alphabet with only those of its symbols that are in `symbols`.
    #[must_use]
    pub fn restrict(mut self, symbols: &SymbolSet) -> Self {
        self.universe = self.universe.intersection(symbols);
        self
    }

    /// The symbol of the universe called `name`. The byte `NN` is called by the character U+00NN.
    pub fn symbol(&self, name: &str) -> Option<Symbol> {
        let long = || self.names.number(name).map(|number| Symbol::new(FIRST_NAME + number));
        let symbol = only_char(name).map(Symbol::from).or_else(long)?;
        self.universe.contains(symbol).then_some(symbol)
    }

    /// What `symbol` is called, if it is a character or has a name here.
    pub fn name(&self, symbol: Symbol) -> Option<String> {
        let long = || self.names.name(symbol.value().checked_sub(FIRST_NAME)?);
        symbol.to_char().map(String::from).or_else(long)
    }

    /// Adds the symbols of `other`, matched by name. Returns the function from a set of symbols of
    /// `other` to the same set in the joint alphabet.
    pub(crate) fn absorb(&mut self, other: &Self) -> impl Fn(&SymbolSet) -> SymbolSet + use<> {
        // Bit vectors that both have keep their numbers.
        let shared =
            if self.names.width == other.names.width { self.names.vector_count() } else { 0 };
        let names = (shared..other.names.count()).filter_map(|number| other.names.name(number));
        let renamed: Vec<Symbol> = names.map(|name| self.intern(&name)).collect();
        let long = long_symbols(shared..other.names.count());
        let rename = move |set: &SymbolSet| {
            let named = set.intersection(&long);
            let named = named.iter().map(|s| renamed[(s.value() - FIRST_NAME - shared) as usize]);
            set.difference(&long).union(&named.collect())
        };
        self.universe = self.universe.union(&rename(&other.universe));
        let fits_bytes = self.universe.difference(&(0..=u8::MAX).into()).is_empty();
        if self.kind != AlphabetKind::Names {
            let has_bytes = [self.kind, other.kind].contains(&AlphabetKind::Bytes);
            self.kind =
                if has_bytes && fits_bytes { AlphabetKind::Bytes } else { AlphabetKind::Unicode };
        }
        rename
    }
}

/// The symbols of the long names with these numbers.
fn long_symbols(numbers: std::ops::Range<u32>) -> SymbolSet {
    (Symbol::new(FIRST_NAME + numbers.start)..=Symbol::new(FIRST_NAME + numbers.end - 1)).into()
}

fn only_char(name: &str) -> Option<char> {
    let mut chars = name.chars();
    chars.next().filter(|_| chars.next().is_none())
}
