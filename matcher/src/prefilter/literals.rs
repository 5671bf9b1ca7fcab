//! What the matches of a pattern begin with, as a few literals.
//!
//! A literal here has a set of bytes at each position, which covers a word, its other cases and a
//! class alike. The analysis is one pass over the tree, and always errs towards more strings.

use std::borrow::Borrow;

use regex_syntax_mini::{Ast, Class, Repeat};

use super::byte_set::ByteSet;

/// Longer literals would reject nothing more.
pub(super) const LONGEST: usize = crate::vector::FURTHEST_PROBE + 1;
/// More literals than this, in eight sets, let nearly everything through.
const MOST: usize = 64;
/// A class with more characters of one length is described by their first bytes alone.
const MOST_SPELT_OUT: usize = 256;
/// As many characters as a letter has cases. More beyond ASCII, in a class that also has ASCII, are
/// its far corners, as in `\d`: rare, and not worth multiplying out.
const MOST_CASES: usize = 4;
/// Up to this many optional rounds of a repeat are spelt out. Of more, only the first is known.
const MOST_OPTIONAL_ROUNDS: u32 = 2;

/// The strings that have a byte of each set in turn.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Literal {
    pub(super) sets: Vec<ByteSet>,
    /// Whether these are whole matches, so that what follows the pattern follows them.
    is_whole: bool,
    /// Whether each of them can begin a match, wherever it stands.
    is_tight: bool,
}

impl Literal {
    /// Whether its strings are all matches.
    pub(super) fn is_exact(&self) -> bool {
        self.is_whole && self.is_tight
    }
}

/// Every match begins with a string of one of the literals.
#[derive(Clone, Debug)]
pub(super) struct Literals {
    /// In the pattern's order of preference.
    pub(super) list: Vec<Literal>,
}

impl Literals {
    /// The literals of a choice between `branches`. Recursion is bounded by [`Ast::MAX_DEPTH`].
    pub(super) fn of_choice<'a>(branches: impl IntoIterator<Item = &'a Ast>, bytes: bool) -> Self {
        let mut all = Self { list: Vec::new() };
        for branch in branches {
            all.add(Self::of(branch, bytes));
            if all.list.len() > MOST {
                return Self::anything();
            }
        }
        all
    }

    /// The literals of `parts`, one after another.
    pub(super) fn in_sequence(mut parts: impl Iterator<Item: Borrow<Self>>) -> Self {
        let mut all = Self::empty_string();
        while all.list.iter().any(|literal| literal.is_whole)
            && let Some(part) = parts.next()
        {
            all = all.then(part.borrow());
        }
        all
    }

    pub(super) fn of(ast: &Ast, bytes: bool) -> Self {
        match ast {
            Ast::Nothing => Self { list: Vec::new() },
            Ast::Empty => Self::empty_string(),
            Ast::Assertion(_) => Self::empty_string().loosened(),
            Ast::Literal(text) => Self::of_word(text, bytes),
            Ast::Class(class) => Self::of_class(class, bytes),
            Ast::Concat(_) | Ast::Group(_) => {
                Self::in_sequence(ast.children().iter().map(|part| Self::of(part, bytes)))
            }
            Ast::Alternation(branches) => Self::of_choice(branches, bytes),
            Ast::Repeat(repeat) => Self::of(repeat.ast(), bytes).repeated(repeat),
            _ => Self::anything(),
        }
    }

    fn of_word(text: &str, bytes: bool) -> Self {
        let spelling: Option<Vec<u8>> = match bytes {
            true => text.chars().take(LONGEST + 1).map(|c| u8::try_from(c).ok()).collect(),
            false => Some(text.bytes().take(LONGEST + 1).collect()),
        };
        let literal = |spelling: Vec<u8>| Literal {
            sets: spelling.iter().take(LONGEST).map(|&byte| ByteSet::from_iter([byte])).collect(),
            is_whole: spelling.len() <= LONGEST,
            is_tight: true,
        };
        Self { list: spelling.map(literal).into_iter().collect() }
    }

    /// A literal for the characters of each length.
    fn of_class(class: &Class, bytes: bool) -> Self {
        const LENGTHS: [(char, char); 4] = [
            ('\0', '\x7F'),
            ('\u{80}', '\u{7FF}'),
            ('\u{800}', '\u{FFFF}'),
            ('\u{10000}', char::MAX),
        ];
        let mut literals = Self { list: Vec::new() };
        let spell = |c: char| {
            let mut spelling = [c as u8, 0, 0, 0];
            if !bytes {
                c.encode_utf8(&mut spelling);
            }
            spelling
        };
        let lengths: &[_] = if bytes { &[('\0', '\u{FF}')] } else { &LENGTHS };
        for (len, &(least, most)) in (1..).zip(lengths) {
            let ranges = class.ranges().map(|r| least.max(*r.start())..=most.min(*r.end()));
            let ranges = ranges.take_while(|r| *r.start() <= most).filter(|r| !r.is_empty());
            let count = ranges.clone().map(|range| range.size_hint().0).sum::<usize>();
            let mut sets = vec![ByteSet::default(); len];
            if count > MOST_SPELT_OUT {
                sets.fill((0x80..=0xBF).collect());
                sets[0] = ranges.flat_map(|r| spell(*r.start())[0]..=spell(*r.end())[0]).collect();
            } else {
                for spelling in ranges.flatten().map(spell) {
                    sets.iter_mut().zip(spelling).for_each(|(set, byte)| set.insert(byte));
                }
            }
            let is_whole =
                len == 1 || count <= MOST_CASES || class.chars().next().is_none_or(|c| c >= '\x7F');
            if count > 0 {
                let spelt = sets.iter().map(|set| set.len()).product::<usize>();
                let is_tight = count <= MOST_SPELT_OUT && spelt == count;
                literals.list.push(Literal { sets, is_whole, is_tight });
            }
        }
        literals
    }

    fn repeated(self, repeat: &Repeat) -> Self {
        let mut all = Self::empty_string();
        for _ in 0..repeat.min().min(LONGEST as u32) {
            all = all.then(&self);
        }
        if repeat.min() > LONGEST as u32 {
            return all.cut();
        }
        let optional = repeat
            .max()
            .map(|max| max - repeat.min())
            .filter(|&rounds| rounds <= MOST_OPTIONAL_ROUNDS);
        let round = if optional.is_some() { self } else { self.cut() };
        let mut tail = Self::empty_string();
        for _ in 0..optional.unwrap_or(1) {
            tail = round.clone().then(&tail);
            tail.add(Self::empty_string());
        }
        // The list has more rounds before fewer, which is not what a lazy repeat prefers.
        all.then(&if repeat.is_greedy() { tail } else { tail.loosened() })
    }

    fn empty_string() -> Self {
        Self { list: vec![Literal { sets: Vec::new(), is_whole: true, is_tight: true }] }
    }

    fn anything() -> Self {
        Self::empty_string().cut()
    }

    /// Gives up on knowing what follows.
    fn cut(mut self) -> Self {
        self.list.iter_mut().for_each(|literal| literal.is_whole = false);
        self
    }

    /// Gives up on knowing that the strings match.
    fn loosened(mut self) -> Self {
        self.list.iter_mut().for_each(|literal| literal.is_tight = false);
        self
    }

    /// Adds the literals of a less preferred branch.
    pub(super) fn add(&mut self, other: Self) {
        for literal in other.list {
            if !self.list.contains(&literal) {
                self.list.push(literal);
            }
        }
    }

    fn then(self, next: &Self) -> Self {
        let whole = self.list.iter().filter(|literal| literal.is_whole).count();
        if self.list.len() - whole + whole * next.list.len() > MOST {
            return self.cut();
        }
        let mut list = Vec::new();
        for literal in self.list {
            if !literal.is_whole {
                list.push(literal);
                continue;
            }
            list.extend(next.list.iter().map(|tail| {
                let mut sets = [literal.sets.as_slice(), &tail.sets].concat();
                let is_whole = tail.is_whole && sets.len() <= LONGEST;
                sets.truncate(LONGEST);
                Literal { sets, is_whole, is_tight: literal.is_tight && tail.is_tight }
            }));
        }
        Self { list }
    }

    /// Whether the literals are the matches, no more and no fewer.
    pub(super) fn is_exact(&self) -> bool {
        self.list.iter().all(Literal::is_exact)
    }

    /// Whether a search for the literals can rule anything out.
    pub(super) fn is_useful(&self) -> bool {
        (1..=MOST).contains(&self.list.len()) && self.list.iter().all(|s| !s.sets.is_empty())
    }
}
