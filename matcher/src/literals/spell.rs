//! What the matches of a piece of a pattern begin with, as a few literals.
//!
//! A literal here has a set of bytes at each position, which covers a word, its other cases and a
//! class alike. The analysis is one pass over the tree, and always errs towards more strings: what cannot
//! be spelt out *cuts* a literal short.

use std::borrow::Borrow;
use std::ops::RangeInclusive;

use regex_syntax_mini::{Ast, Class, Repeat};

use super::byte_set::ByteSet;
use crate::tuning::literals::{LONG_ENOUGH_IF_ODD, MOST_OPTIONAL_ROUNDS, MOST_SPELT_OUT};
use crate::tuning::program::MOST_CASES;

/// The strings that have a byte of each set in turn.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Literal {
    pub(super) sets: Vec<ByteSet>,
    /// Whether these are whole matches, so that what follows the pattern follows them.
    is_whole: bool,
    /// Whether each of them can begin a match, wherever it stands.
    is_tight: bool,
    /// Whether it has a rare, longer member of a class, such as the Kelvin sign for `k`.
    pub(super) is_odd: bool,
}

impl Literal {
    fn new(sets: Vec<ByteSet>) -> Self {
        Self { sets, is_whole: true, is_tight: true, is_odd: false }
    }

    /// Whether its strings are all matches.
    pub(super) fn is_exact(&self) -> bool {
        self.is_whole && self.is_tight
    }
}

/// Every match begins with a string of one of the literals. They are in the pattern's order of preference.
pub(super) type Literals = Vec<Literal>;

/// How much a back end can use.
#[derive(Clone, Copy, Debug)]
pub(super) struct Speller {
    /// Whether a symbol is a byte.
    pub(super) bytes: bool,
    /// The most literals, and the most bytes in one.
    pub(super) most: usize,
    pub(super) longest: usize,
    /// A literal of this length is not worth making into several.
    pub(super) long_enough: usize,
}

/// Whether `class` is no more than the cases of a letter.
pub(crate) fn is_letter(class: &Class) -> bool {
    class.chars().nth(MOST_CASES).is_none()
}

impl Speller {
    /// Recursion is bounded by [`Ast::MAX_DEPTH`].
    pub(super) fn spell(self, ast: &Ast) -> Literals {
        match ast {
            Ast::Nothing => Vec::new(),
            Ast::Empty => empty_string(),
            Ast::Assertion(_) => inexact(empty_string()),
            Ast::Literal(text) => self.word(text),
            Ast::Class(class) => self.class(class),
            Ast::Concat(_) | Ast::Group(_) => {
                self.sequence(ast.children().iter().map(|it| self.spell(it)))
            }
            Ast::Alternation(branches) => self.choice(branches),
            Ast::Repeat(repeat) => self.repeat(repeat),
            _ => cut(empty_string()),
        }
    }

    pub(super) fn choice(self, branches: &[Ast]) -> Literals {
        let mut all = Vec::new();
        for branch in branches {
            self.add(&mut all, self.spell(branch));
            if all.len() > self.most {
                return cut(empty_string());
            }
        }
        all
    }

    /// The literals of `parts`, one after another.
    pub(super) fn sequence(self, mut parts: impl Iterator<Item: Borrow<Literals>>) -> Literals {
        let mut all = empty_string();
        while all.iter().any(|literal| literal.is_whole)
            && let Some(part) = parts.next()
        {
            all = self.then(all, part.borrow());
        }
        all
    }

    /// Adds the literals of a less preferred branch.
    pub(super) fn add(self, all: &mut Literals, others: Literals) {
        for literal in others {
            if all.len() > self.most || !all.contains(&literal) {
                all.push(literal);
            }
        }
    }

    fn word(self, text: &str) -> Literals {
        let set = |byte: u8| ByteSet::from_iter([byte]);
        let sets: Option<Vec<_>> = match self.bytes {
            true => {
                text.chars().take(self.longest + 1).map(|c| c.try_into().ok().map(set)).collect()
            }
            false => Some(text.bytes().take(self.longest + 1).map(set).collect()),
        };
        Vec::from_iter(sets.map(|sets| self.bounded(Literal::new(sets))))
    }

    fn bounded(self, mut literal: Literal) -> Literal {
        literal.is_whole &= literal.sets.len() <= self.longest;
        literal.sets.truncate(self.longest);
        literal
    }

    /// A literal for the characters of each length.
    fn class(self, class: &Class) -> Literals {
        const LONGER: [RangeInclusive<char>; 3] =
            ['\u{80}'..='\u{7FF}', '\u{800}'..='\u{FFFF}', '\u{10000}'..=char::MAX];
        let short = ByteSet::of_class(class, if self.bytes { u8::MAX } else { 0x7F });
        let mut all = Vec::from_iter((short.len() > 0).then(|| Literal::new(vec![short])));
        if self.bytes || class.is_ascii() {
            return all;
        }
        let longer = LONGER.into_iter().filter_map(|range| of_one_length(class, range));
        if is_letter(class) {
            all.extend(longer);
            all.iter_mut().skip(1).for_each(|literal| literal.is_odd = true);
        } else if all.is_empty() {
            all.extend(longer);
        } else {
            // The far corners of a class like `\d` are rare, and not worth multiplying out.
            let union = |a: [ByteSet; 2], b: Literal| [0, 1].map(|at| a[at].union(b.sets[at]));
            let sets = longer.fold([ByteSet::default(); 2], union).into();
            all.push(Literal { sets, is_whole: false, is_tight: false, is_odd: true });
        }
        all
    }

    fn repeat(self, repeat: &Repeat) -> Literals {
        let round = self.spell(repeat.ast());
        let all =
            self.sequence(std::iter::repeat_n(&round, self.longest.min(repeat.min() as usize)));
        if repeat.min() as usize > self.longest {
            return cut(all);
        }
        let optional =
            repeat.max().map(|max| max - repeat.min()).filter(|&it| it <= MOST_OPTIONAL_ROUNDS);
        let round = if optional.is_some() { round } else { cut(round) };
        let mut tail = empty_string();
        for _ in 0..optional.unwrap_or(1) {
            tail = self.then(round.clone(), &tail);
            self.add(&mut tail, empty_string());
        }
        // The list has more rounds before fewer, which is not what a lazy repeat prefers.
        self.then(all, &if repeat.is_greedy() { tail } else { inexact(tail) })
    }

    /// Each whole one of `stems`, followed by each of `tails`.
    fn then(self, mut stems: Literals, tails: &Literals) -> Literals {
        // A word goes on through its letters however long it is, but only in its usual spelling.
        let is_word =
            tails.iter().all(|it| it.is_whole) && tails.iter().filter(|it| !it.is_odd).count() == 1;
        for stem in stems.iter_mut().filter(|stem| tails.len() > 1 && (stem.is_odd || !is_word)) {
            let enough = if stem.is_odd { LONG_ENOUGH_IF_ODD } else { self.long_enough };
            stem.is_whole &= stem.sets.len() < enough;
        }
        let whole = stems.iter().filter(|stem| stem.is_whole).count();
        if stems.len() - whole + whole * tails.len() > self.most {
            return cut(stems);
        }
        let join = |mut stem: Literal, tail: &Literal| {
            stem.sets.extend(&tail.sets);
            let (is_tight, is_odd) = (stem.is_tight && tail.is_tight, stem.is_odd || tail.is_odd);
            self.bounded(Literal { is_whole: tail.is_whole, is_tight, is_odd, ..stem })
        };
        let mut all = Vec::with_capacity(stems.len());
        for stem in stems {
            match stem.is_whole {
                true => all.extend(
                    std::iter::repeat_n(stem, tails.len()).zip(tails).map(|(a, b)| join(a, b)),
                ),
                false => all.push(stem),
            }
        }
        all
    }
}

/// The literal for the characters of `class` that are `within` one length of UTF-8, if there are any.
fn of_one_length(class: &Class, within: RangeInclusive<char>) -> Option<Literal> {
    let (least, most) = within.into_inner();
    let spelling = |c: char| {
        let mut bytes = [0; char::MAX_LEN_UTF8];
        c.encode_utf8(&mut bytes);
        bytes
    };
    let ranges = class.ranges().map(|it| least.max(*it.start())..=most.min(*it.end()));
    let ranges = ranges.take_while(|it| *it.start() <= most).filter(|it| !it.is_empty());
    let count = ranges.clone().map(|range| range.size_hint().0).sum::<usize>();
    let mut sets = vec![ByteSet::default(); least.len_utf8()];
    if count > MOST_SPELT_OUT {
        sets.fill((0x80..=0xBF).collect());
        sets[0] = ranges.flat_map(|it| spelling(*it.start())[0]..=spelling(*it.end())[0]).collect();
    } else {
        for bytes in ranges.flatten().map(spelling) {
            sets.iter_mut().zip(bytes).for_each(|(set, byte)| set.insert(byte));
        }
    }
    let is_tight =
        count <= MOST_SPELT_OUT && sets.iter().map(|set| set.len()).product::<usize>() == count;
    (count > 0).then_some(Literal { is_tight, ..Literal::new(sets) })
}

fn empty_string() -> Literals {
    vec![Literal::new(Vec::new())]
}

/// Gives up on knowing what follows.
fn cut(mut literals: Literals) -> Literals {
    literals.iter_mut().for_each(|literal| literal.is_whole = false);
    literals
}

/// Gives up on knowing that the strings match.
fn inexact(mut literals: Literals) -> Literals {
    literals.iter_mut().for_each(|literal| literal.is_tight = false);
    literals
}
