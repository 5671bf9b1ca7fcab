//! Sets of symbols and guards as short text, for pictures and tables.

use crate::data::Side;
use crate::symbols::{Alphabet, AlphabetKind, Symbol, SymbolSet};

/// A set with more characters is written as a class, as `[a-d]` is no longer than a list.
const MOST_LISTED: u64 = 3;

impl Alphabet {
    /// A short, exact label for `symbols`, on one line. Symbols outside the universe are left out,
    /// except for the two reserved ones.
    ///
    /// | Label | Stands for |
    /// |---|---|
    /// | `a`, `*`, `NOUN` | that symbol |
    /// | `a,b` | any of a few |
    /// | `[a-z]`, `[^"]`, `\w` | a class; classes have names only with the feature `regex` |
    /// | `Σ`, `Σ−{NOUN}`, `∅` | every symbol, all but some names, none |
    /// | `␣`, `\n`, `\xFF` | a space, and symbols that cannot be seen |
    /// | `'ε'`, `'.'` | a symbol that would be taken for a sign, or missed |
    /// | `⟨edge⟩`, `⟨invalid⟩` | [`Symbol::EDGE`] and [`Symbol::INVALID`] |
    ///
    /// ```
    /// use kleene_nfa::Alphabet;
    ///
    /// assert_eq!(Alphabet::unicode().describe(&"ab".chars().collect()), "a,b");
    /// assert_eq!(Alphabet::unicode().describe(&('0'..='9').into()), "[0-9]");
    /// assert_eq!(Alphabet::bytes().describe(&0xE9u8.into()), r"\xE9");
    /// ```
    pub fn describe(&self, symbols: &SymbolSet) -> String {
        let inside = symbols.intersection(self.universe());
        let mut parts = Vec::from_iter((!inside.is_empty()).then(|| self.ordinary(&inside)));
        for (symbol, name) in [(Symbol::INVALID, "⟨invalid⟩"), (Symbol::EDGE, "⟨edge⟩")] {
            parts.extend(symbols.contains(symbol).then(|| name.to_owned()));
        }
        if parts.is_empty() { "∅".to_owned() } else { parts.join(",") }
    }

    /// A label for the guard that lets `symbols` pass on `side`, as the anchor or look-around that
    /// does the same among the symbols of the universe.
    ///
    /// ```
    /// use kleene_nfa::{Alphabet, Side, Symbol};
    ///
    /// let alphabet = Alphabet::unicode();
    /// assert_eq!(alphabet.describe_guard(Side::Behind, &Symbol::EDGE.into()), "(^)");
    /// assert_eq!(alphabet.describe_guard(Side::Ahead, &('a'..='z').into()), "(?=[a-z])");
    /// ```
    pub fn describe_guard(&self, side: Side, symbols: &SymbolSet) -> String {
        let (look, anchor) = match side {
            Side::Behind => ("<", '^'),
            Side::Ahead => ("", '$'),
        };
        let inside = symbols.intersection(self.universe());
        if !symbols.contains(Symbol::EDGE) {
            format!("(?{look}={})", self.describe(&inside))
        } else if inside.is_empty() {
            format!("({anchor})")
        } else if inside == '\n'.into() {
            format!("(?m:{anchor})")
        } else {
            format!("(?{look}!{})", self.describe(&self.universe().difference(&inside)))
        }
    }

    /// `symbols` is a part of the universe, and not empty.
    fn ordinary(&self, symbols: &SymbolSet) -> String {
        let others = self.universe().difference(symbols);
        let has_names = self.kind() == AlphabetKind::Names;
        let is_few = symbols.len() <= MOST_LISTED;
        if symbols.len() == 1 || is_few && (has_names || !symbols.contains(',')) {
            self.list(symbols)
        } else if others.is_empty() {
            "Σ".to_owned()
        } else if !has_names {
            self.class(symbols, &others)
        } else if others.len() + 1 < symbols.len() {
            format!("Σ−{{{}}}", self.list(&others))
        } else {
            self.list(symbols)
        }
    }

    fn list(&self, symbols: &SymbolSet) -> String {
        let item = |symbol| {
            let name = self.name(symbol).unwrap_or_default();
            let is_sign =
                matches!(name.as_str(), "" | "ε" | "Σ" | "∅" | "␣" | ".") || name.contains(',');
            let shown = |c| if c == ' ' { "␣".to_owned() } else { self.character(c) };
            let name: String = name.chars().map(shown).collect();
            if is_sign { format!("'{name}'") } else { name }
        };
        symbols.iter().map(item).collect::<Vec<_>>().join(",")
    }

    /// The shortest way to write `symbols` as a class. `others` is the rest of the universe.
    fn class(&self, symbols: &SymbolSet, others: &SymbolSet) -> String {
        let mut ways = vec![format!("[{}]", self.ranges(symbols))];
        // Over a small alphabet, what a class holds says more than what it lacks.
        if ways[0].chars().count() > "[a-z0-9]".len() {
            ways.push(format!("[^{}]", self.ranges(others)));
            ways.extend(self.named_class(symbols));
        }
        ways.into_iter().min_by_key(|way| way.chars().count()).unwrap_or_default()
    }

    #[cfg(feature = "regex")]
    fn named_class(&self, symbols: &SymbolSet) -> Option<String> {
        use regex_syntax_mini::{Class, Printer};
        let class = Class::new(char_ranges(symbols));
        let text = Printer::new().bytes(self.kind() == AlphabetKind::Bytes).print_class(&class);
        // A lone dot is easily missed, or taken for a full stop.
        (text != ".").then_some(text)
    }

    #[cfg(not(feature = "regex"))]
    fn named_class(&self, _: &SymbolSet) -> Option<String> {
        None
    }

    /// What goes between brackets.
    fn ranges(&self, symbols: &SymbolSet) -> String {
        let member = |c| match c {
            '\\' | '[' | ']' | '^' | '-' | '␣' => format!(r"\{c}"),
            ' ' => "␣".to_owned(),
            _ => self.character(c),
        };
        let range = |range: std::ops::RangeInclusive<char>| match range.clone().nth(2) {
            Some(_) => format!("{}-{}", member(*range.start()), member(*range.end())),
            None => range.map(member).collect(),
        };
        char_ranges(symbols).map(range).collect()
    }

    fn character(&self, c: char) -> String {
        if self.kind() == AlphabetKind::Bytes && !c.is_ascii() {
            format!(r"\x{:02X}", u32::from(c))
        } else {
            visible(c)
        }
    }
}

fn char_ranges(symbols: &SymbolSet) -> impl Iterator<Item = std::ops::RangeInclusive<char>> {
    symbols.ranges().filter_map(|range| Some(range.start().to_char()?..=range.end().to_char()?))
}

/// `c`, or an escape for it if it would not show on its own.
fn visible(c: char) -> String {
    match c {
        '\t' | '\n' | '\r' => c.escape_debug().to_string(),
        ' '..='~' => c.to_string(),
        '\0'..='\x7F' => format!(r"\x{:02X}", u32::from(c)),
        _ if c.escape_debug().len() == 1 => c.to_string(),
        _ => format!(r"\u{{{:X}}}", u32::from(c)),
    }
}
