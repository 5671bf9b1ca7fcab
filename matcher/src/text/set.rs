//! A set of symbols that a program tests.

use std::hash::{Hash, Hasher};

use kleene_nfa::{Symbol, SymbolSet};
use regex_syntax_mini::{Class, Neighbour};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Set {
    /// A bit for each ASCII character of the class, which spares them a binary search.
    ascii: u128,
    has_edge: bool,
    has_invalid: bool,
    class: Class,
}

impl Set {
    pub(crate) fn of_class(class: &Class) -> Self {
        let mut ascii = 0;
        for range in class.ranges().take_while(|range| range.start().is_ascii()) {
            let (first, last) = (u32::from(*range.start()), u32::from(*range.end()).min(0x7F));
            ascii |= u128::MAX >> (0x7F - last) & u128::MAX << first;
        }
        Self { ascii, has_edge: false, has_invalid: false, class: class.clone() }
    }

    pub(crate) fn of_neighbour(neighbour: &Neighbour) -> Self {
        Self {
            has_edge: neighbour.allows_edge(),
            has_invalid: neighbour.allows_invalid(),
            ..Self::of_class(neighbour.class())
        }
    }

    /// Those of `symbols` that a text can have.
    pub(crate) fn of_symbols(symbols: &SymbolSet) -> Self {
        let characters = symbols.intersection(&SymbolSet::from(&Class::any()));
        let ranges =
            characters.ranges().filter_map(|it| Some(it.start().to_char()?..=it.end().to_char()?));
        Self {
            has_edge: symbols.contains(Symbol::EDGE),
            has_invalid: symbols.contains(Symbol::INVALID),
            ..Self::of_class(&Class::new(ranges))
        }
    }

    /// Every symbol.
    pub(crate) fn any() -> Self {
        Self { has_edge: true, has_invalid: true, ..Self::of_class(&Class::any()) }
    }

    pub(crate) fn is_any(&self) -> bool {
        self.has_edge && self.has_invalid && self.class == Class::any()
    }

    #[inline]
    pub(crate) fn contains(&self, symbol: Symbol) -> bool {
        if let Some(bits) = self.ascii.checked_shr(symbol.value()) {
            return bits & 1 == 1;
        }
        match symbol.to_char() {
            Some(c) => self.class.contains(c),
            None if symbol == Symbol::EDGE => self.has_edge,
            None => self.has_invalid,
        }
    }

    /// Its characters up to `last`.
    pub(super) fn characters_up_to(&self, last: char) -> SymbolSet {
        let ranges = self.class.ranges().take_while(|range| *range.start() <= last);
        SymbolSet::from_char_ranges(ranges.map(|range| *range.start()..=last.min(*range.end())))
    }
}

impl Hash for Set {
    /// Hashing all the ranges of `\w` would take longer than the rest of compiling it.
    fn hash<H: Hasher>(&self, state: &mut H) {
        const RANGES_HASHED: usize = 4;
        self.ascii.hash(state);
        self.class.ranges().len().hash(state);
        self.class.ranges().take(RANGES_HASHED).for_each(|range| range.hash(state));
    }
}
