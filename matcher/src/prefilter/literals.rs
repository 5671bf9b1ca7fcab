//! What the matches of a pattern begin with, as a few sequences of sets of bytes.
//!
//! A set at each position covers a literal, its other cases and a class alike. The analysis is one
//! pass over the tree, and always errs towards more strings.

use regex_syntax_mini::{Ast, Class, Repeat};

use super::byte_set::ByteSet;

/// Longer strands would reject nothing more.
pub(super) const LONGEST: usize = crate::vector::FURTHEST_PROBE + 1;
/// More strands than this, in eight sets, let nearly everything through.
const MOST: usize = 64;
/// A class with more characters of one length is described by their first bytes alone.
const MOST_SPELT_OUT: usize = 256;

/// The strings that have a byte of each set in turn.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Strand {
    pub(super) sets: Vec<ByteSet>,
    /// Whether these are whole matches, so that what follows the pattern follows them.
    is_whole: bool,
}

/// Every match begins with a string of one of the strands.
#[derive(Clone, Debug)]
pub(super) struct Strands {
    /// In the pattern's order of preference.
    pub(super) list: Vec<Strand>,
    /// Whether every string of a whole strand is a match, wherever it stands.
    is_tight: bool,
}

impl Strands {
    /// The strands of a choice between `branches`. Recursion is bounded by [`Ast::MAX_DEPTH`].
    pub(super) fn of_choice<'a>(branches: impl IntoIterator<Item = &'a Ast>, bytes: bool) -> Self {
        let mut all = Self { list: Vec::new(), is_tight: true };
        for branch in branches {
            all.add(Self::of(branch, bytes));
            if all.list.len() > MOST {
                return Self::anything();
            }
        }
        all
    }

    /// The strands of `parts`, one after another.
    pub(super) fn of_sequence<'a>(parts: impl IntoIterator<Item = &'a Ast>, bytes: bool) -> Self {
        let mut all = Self::empty_string();
        for part in parts {
            if !all.list.iter().any(|strand| strand.is_whole) {
                break;
            }
            all = all.then(&Self::of(part, bytes));
        }
        all
    }

    fn of(ast: &Ast, bytes: bool) -> Self {
        match ast {
            Ast::Nothing => Self { list: Vec::new(), is_tight: true },
            Ast::Empty => Self::empty_string(),
            Ast::Assertion(_) => Self { is_tight: false, ..Self::empty_string() },
            Ast::Literal(text) => Self::of_literal(text, bytes),
            Ast::Class(class) => Self::of_class(class, bytes),
            Ast::Concat(_) | Ast::Group(_) => Self::of_sequence(ast.children(), bytes),
            Ast::Alternation(branches) => Self::of_choice(branches, bytes),
            Ast::Repeat(repeat) => Self::of(repeat.ast(), bytes).repeated(repeat),
            _ => Self::anything(),
        }
    }

    fn of_literal(text: &str, bytes: bool) -> Self {
        let spelling: Option<Vec<u8>> = match bytes {
            true => text.chars().take(LONGEST + 1).map(|c| u8::try_from(c).ok()).collect(),
            false => Some(text.bytes().take(LONGEST + 1).collect()),
        };
        let strand = |spelling: Vec<u8>| Strand {
            sets: spelling.iter().take(LONGEST).map(|&byte| ByteSet::from_iter([byte])).collect(),
            is_whole: spelling.len() <= LONGEST,
        };
        Self { list: spelling.map(strand).into_iter().collect(), is_tight: true }
    }

    /// A strand for the characters of each length.
    fn of_class(class: &Class, bytes: bool) -> Self {
        const LENGTHS: [(char, char); 4] = [
            ('\0', '\x7F'),
            ('\u{80}', '\u{7FF}'),
            ('\u{800}', '\u{FFFF}'),
            ('\u{10000}', char::MAX),
        ];
        let mut strands = Self { list: Vec::new(), is_tight: true };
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
            let count = ranges.clone().flatten().take(MOST_SPELT_OUT + 1).count();
            let mut sets = vec![ByteSet::default(); len];
            if count > MOST_SPELT_OUT {
                sets.fill((0x80..=0xBF).collect());
                sets[0] = ranges.flat_map(|r| spell(*r.start())[0]..=spell(*r.end())[0]).collect();
            } else {
                for spelling in ranges.flatten().map(spell) {
                    sets.iter_mut().zip(spelling).for_each(|(set, byte)| set.insert(byte));
                }
            }
            // The far corners of a class such as `\d` are rare, and not worth multiplying out.
            let is_whole =
                len == 1 || count <= 4 || class.chars().next().is_none_or(|c| c >= '\x7F');
            if count > 0 {
                let spelt = sets.iter().map(|set| set.len()).product::<usize>();
                strands.is_tight &= count <= MOST_SPELT_OUT && spelt == count;
                strands.list.push(Strand { sets, is_whole });
            }
        }
        strands
    }

    fn repeated(self, repeat: &Repeat) -> Self {
        let mut all = Self::empty_string();
        for _ in 0..repeat.min().min(LONGEST as u32) {
            all = all.then(&self);
        }
        if repeat.min() > LONGEST as u32 {
            return all.cut();
        }
        // A few optional rounds are spelt out. Of more, only the first is known.
        let optional = repeat.max().map(|max| max - repeat.min()).filter(|&rounds| rounds <= 2);
        let round = if optional.is_some() { self } else { self.cut() };
        let mut tail = Self::empty_string();
        for _ in 0..optional.unwrap_or(1) {
            tail = round.clone().then(&tail);
            tail.add(Self::empty_string());
            tail.is_tight &= repeat.is_greedy();
        }
        all.then(&tail)
    }

    fn empty_string() -> Self {
        Self { list: vec![Strand { sets: Vec::new(), is_whole: true }], is_tight: true }
    }

    fn anything() -> Self {
        Self::empty_string().cut()
    }

    /// Gives up on knowing what follows.
    fn cut(mut self) -> Self {
        self.list.iter_mut().for_each(|strand| strand.is_whole = false);
        self
    }

    /// Adds the strands of a less preferred branch.
    pub(super) fn add(&mut self, other: Self) {
        self.is_tight &= other.is_tight;
        for strand in other.list {
            if !self.list.contains(&strand) {
                self.list.push(strand);
            }
        }
    }

    fn then(self, next: &Self) -> Self {
        let whole = self.list.iter().filter(|strand| strand.is_whole).count();
        if self.list.len() - whole + whole * next.list.len() > MOST {
            return self.cut();
        }
        let mut list = Vec::new();
        for strand in self.list {
            if !strand.is_whole {
                list.push(strand);
                continue;
            }
            list.extend(next.list.iter().map(|tail| {
                let mut sets = [strand.sets.as_slice(), &tail.sets].concat();
                let is_whole = tail.is_whole && sets.len() <= LONGEST;
                sets.truncate(LONGEST);
                Strand { sets, is_whole }
            }));
        }
        Self { list, is_tight: self.is_tight && next.is_tight }
    }

    /// Whether the strands are the matches, no more and no fewer.
    pub(super) fn is_exact(&self) -> bool {
        self.is_tight && self.list.iter().all(|strand| strand.is_whole)
    }

    /// Whether a search for the strands can rule anything out.
    pub(super) fn is_useful(&self) -> bool {
        (1..=MOST).contains(&self.list.len()) && self.list.iter().all(|s| !s.sets.is_empty())
    }
}
