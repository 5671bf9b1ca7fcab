//! The needles that the matches of a piece of a pattern begin with.
//!
//! It starts from the empty needle, and appends part after part. A choice *forks* the needles, and
//! whatever cannot be spelt out *closes* them, so the result always errs towards more strings. Unlike
//! a prefilter's literals, these need not tell what is preferred or exact, and are made by the
//! thousand.

use regex_syntax_mini::{Ast, Class, Repeat};

use super::sets::{SetId, Sets};
use crate::prefilter::ByteSet;

/// Long enough to get past what the addresses or messages of a list have in common.
pub(crate) const LONGEST_NEEDLE: usize = 64;
/// A needle of this length is not worth forking, as it fills the widest gram.
const LONG_ENOUGH: usize = crate::vector::WIDEST_GRAM;
/// Forking stops at this many needles.
const MOST_NEEDLES: usize = 48;
/// The rounds of a repeat that are spelt out.
pub(super) const MOST_ROUNDS: u32 = 16;
/// A class of at most this many characters is a *letter* in its cases.
const MOST_CASES: usize = 4;
/// More characters beyond ASCII than this are described by their first two bytes alone.
const MOST_SPELT_OUT: usize = 128;

#[derive(Clone, Debug, Default)]
pub(crate) struct Needle {
    pub(super) sets: Vec<SetId>,
    /// Whether it is all of what has been appended, so that the next part follows it.
    is_open: bool,
    /// Whether it has a letter's odd case, such as the Kelvin sign for `k`.
    pub(super) is_odd: bool,
}

impl Needle {
    pub(super) fn empty() -> Self {
        Self { is_open: true, ..Self::default() }
    }

    fn push(&mut self, sets: impl IntoIterator<Item = SetId>) {
        self.sets.extend(sets.into_iter().take(LONGEST_NEEDLE));
        self.is_open &= self.sets.len() < LONGEST_NEEDLE;
        self.sets.truncate(LONGEST_NEEDLE);
    }
}

pub(super) fn is_any_open(needles: &[Needle]) -> bool {
    needles.iter().any(|needle| needle.is_open)
}

/// Whether `class` is no more than the cases of a letter.
pub(crate) fn is_letter(class: &Class) -> bool {
    class.chars().nth(MOST_CASES).is_none()
}

#[derive(Debug)]
pub(super) struct Speller {
    pub(super) sets: Sets,
    /// Whether a symbol is a byte.
    pub(super) bytes: bool,
}

impl Speller {
    /// Appends `ast` to the open `needles`. Recursion is bounded by [`Ast::MAX_DEPTH`].
    pub(super) fn append(&mut self, needles: &mut Vec<Needle>, ast: &Ast) {
        match ast {
            _ if !is_any_open(needles) => {}
            Ast::Empty | Ast::Assertion(_) => {}
            // A character that is no byte matches nothing, so any spelling of it will do.
            Ast::Literal(text) if self.bytes => {
                open(needles).for_each(|it| it.push(text.chars().map(|c| SetId::of(c as u8))));
            }
            Ast::Literal(text) => open(needles).for_each(|it| it.push(text.bytes().map(SetId::of))),
            Ast::Class(class) => self.append_class(needles, class),
            Ast::Concat(_) | Ast::Group(_) => {
                ast.children().iter().for_each(|part| self.append(needles, part));
            }
            Ast::Alternation(branches) => self.fork(needles, branches.iter()),
            Ast::Repeat(repeat) => self.append_repeat(needles, repeat),
            _ => close(needles),
        }
    }

    fn append_repeat(&mut self, needles: &mut Vec<Needle>, repeat: &Repeat) {
        for _ in 0..repeat.min().min(MOST_ROUNDS) {
            self.append(needles, repeat.ast());
        }
        match repeat.max().map(|max| max - repeat.min()) {
            _ if repeat.min() > MOST_ROUNDS => close(needles),
            Some(0) => {}
            Some(1) => self.fork(needles, [repeat.ast(), &Ast::Empty].into_iter()),
            _ => close(needles),
        }
    }

    fn fork<'a>(
        &mut self,
        needles: &mut Vec<Needle>,
        branches: impl ExactSizeIterator<Item = &'a Ast>,
    ) {
        open(needles).for_each(|it| it.is_open = it.sets.len() < LONG_ENOUGH);
        let stems = Vec::from_iter(open(needles).map(|it| it.clone()));
        if stems.is_empty() || stems.len() * branches.len() > MOST_NEEDLES {
            return close(needles);
        }
        let mut forks = Vec::new();
        for branch in branches {
            let mut copies = stems.clone();
            self.append(&mut copies, branch);
            forks.append(&mut copies);
        }
        replace_open(needles, forks);
    }

    fn append_class(&mut self, needles: &mut Vec<Needle>, class: &Class) {
        let last_short = if self.bytes { u8::MAX } else { 0x7F };
        let short = ByteSet::of_class(class, last_short);
        if self.bytes || class.is_ascii() {
            let set = self.sets.id(short);
            return open(needles).for_each(|it| it.push([set]));
        }
        let is_letter = is_letter(class);
        let mut spellings = self.beyond_ascii(class, is_letter || short.len() == 0);
        if short.len() > 0 {
            spellings.iter_mut().for_each(|it| it.is_odd = true);
            spellings.push(Needle { sets: vec![self.sets.id(short)], ..Needle::empty() });
        }
        // A word goes on through its letters, but only in its usual spelling.
        for needle in open(needles).filter(|it| spellings.len() > 1 && (it.is_odd || !is_letter)) {
            needle.is_open = needle.sets.len() < LONG_ENOUGH;
        }
        let mut forks = Vec::new();
        for stem in open(needles) {
            for spelling in &spellings {
                let mut fork = stem.clone();
                (fork.is_open, fork.is_odd) = (spelling.is_open, stem.is_odd || spelling.is_odd);
                fork.push(spelling.sets.iter().copied());
                forks.push(fork);
            }
        }
        replace_open(needles, forks);
    }

    /// The characters of `class` that take several bytes: if `in_full` and they are few, a needle for
    /// each length, and otherwise one closed needle.
    fn beyond_ascii(&mut self, class: &Class, in_full: bool) -> Vec<Needle> {
        let chars = class.chars().skip_while(char::is_ascii);
        let mut by_length = [[ByteSet::default(); char::MAX_LEN_UTF8]; char::MAX_LEN_UTF8];
        let mut firsts = ByteSet::default();
        for c in chars.clone().take(MOST_SPELT_OUT) {
            let mut buffer = [0; char::MAX_LEN_UTF8];
            let bytes = c.encode_utf8(&mut buffer).as_bytes();
            firsts.insert(bytes[0]);
            by_length[bytes.len() - 1].iter_mut().zip(bytes).for_each(|(set, &b)| set.insert(b));
        }
        let are_few = chars.clone().nth(MOST_SPELT_OUT).is_none();
        if !are_few || !in_full {
            let firsts = if are_few { firsts } else { (0xC2..=0xF4).collect() };
            let sets = [firsts, (0x80..=0xBF).collect()].map(|set| self.sets.id(set));
            return vec![Needle { sets: sets.into(), ..Needle::default() }];
        }
        let spelt = (1..).zip(&by_length).filter(|(_, sets)| sets[0].len() > 0);
        let ids = spelt.map(|(len, sets)| sets[..len].iter().map(|&it| self.sets.id(it)).collect());
        ids.map(|sets| Needle { sets, ..Needle::empty() }).collect()
    }
}

fn open(needles: &mut [Needle]) -> impl Iterator<Item = &mut Needle> {
    needles.iter_mut().filter(|needle| needle.is_open)
}

fn close(needles: &mut [Needle]) {
    needles.iter_mut().for_each(|needle| needle.is_open = false);
}

/// Puts `forks` in the place of the open needles, or closes those if there would be too many.
fn replace_open(needles: &mut Vec<Needle>, mut forks: Vec<Needle>) {
    if needles.len() - open(needles).count() + forks.len() > MOST_NEEDLES {
        return close(needles);
    }
    needles.retain(|needle| !needle.is_open);
    needles.append(&mut forks);
}
