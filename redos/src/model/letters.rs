//! The characters that a program can tell apart. One *letter* stands for each class of them.

use kleene_nfa::{Classes, LimitError, SymbolSet};
use regex_syntax_mini::{Class, Neighbour};
use rustc_hash::FxHashMap;

use super::program::Program;
use crate::budget::Budget;

/// An index into [`Letters::chars`].
pub(crate) type Letter = u32;

/// Where a class's letter is looked for, so that a witness is easy to read and to type.
const PREFERRED: [std::ops::RangeInclusive<char>; 9] = [
    'a'..='z',
    '0'..='9',
    'A'..='Z',
    '!'..='~',
    ' '..=' ',
    '\n'..='\n',
    '\t'..='\r',
    '¡'..=char::MAX,
    '\0'..='\u{A0}',
];

pub(crate) struct Letters {
    /// In order of preference.
    pub(crate) chars: Vec<char>,
    /// The letters in each of the program's sets, in order.
    pub(crate) of_set: Vec<Vec<Letter>>,
    /// For each letter, the first neighbour that no assertion can tell from it, when it is the
    /// previous character. `None` is the edge of the text.
    pub(crate) as_previous: Vec<Option<char>>,
    /// The same for when it is the next character.
    pub(crate) as_next: Vec<Option<char>>,
}

impl Letters {
    pub(crate) fn new(program: &Program<'_>, budget: &mut Budget<'_>) -> Result<Self, LimitError> {
        let cases = program.assertions.iter().flat_map(|assertion| assertion.cases());
        let (before, after): (Vec<_>, Vec<_>) = cases.unzip();
        let sets = program.sets.iter().chain(before.iter().chain(&after).map(Neighbour::class));
        let sets: Vec<_> = sets.chain([&program.universe]).map(symbols).collect();
        let ranges: usize = sets.iter().map(|set| set.ranges().len()).sum();
        budget.visit(sets.len().saturating_mul(ranges) / 16)?;

        let chars = representatives(&Classes::from_sets(&sets), &program.universe);
        let mut of_set = Vec::with_capacity(program.sets.len());
        for set in &program.sets {
            let inside = (0..).zip(&chars).filter(|&(_, &c)| set.contains(c));
            let letters: Vec<Letter> = inside.map(|(letter, _)| letter).collect();
            budget.visit(chars.len())?;
            budget.store(&letters)?;
            of_set.push(letters);
        }
        budget.visit(2 * before.len() * chars.len())?;
        let (as_previous, as_next) = (first_alike(&chars, &before), first_alike(&chars, &after));
        Ok(Self { chars, of_set, as_previous, as_next })
    }

    pub(crate) fn is_in(&self, letter: Letter, set: usize) -> bool {
        self.of_set[set].binary_search(&letter).is_ok()
    }

    /// The few characters that are in the fewest sets.
    pub(crate) fn least_read(&self) -> Vec<char> {
        let mut counts: Vec<_> = self.chars.iter().map(|&c| (0, c)).collect();
        self.of_set.iter().flatten().for_each(|&letter| counts[letter as usize].0 += 1);
        counts.sort_by_key(|&(count, _)| count);
        counts.iter().take(3).map(|&(_, c)| c).collect()
    }

    pub(crate) fn spell(&self, letters: impl IntoIterator<Item = Letter>) -> String {
        letters.into_iter().map(|letter| self.chars[letter as usize]).collect()
    }
}

fn symbols(class: &Class) -> SymbolSet {
    SymbolSet::from_char_ranges(class.ranges())
}

/// A character of each class that has one in `universe`.
fn representatives(classes: &Classes, universe: &Class) -> Vec<char> {
    let mut is_found = vec![false; classes.count()];
    let mut chars = Vec::with_capacity(classes.count());
    for preferred in PREFERRED {
        let (least, most) = (u32::from(*preferred.start()), u32::from(*preferred.end()));
        for (range, class) in classes.ranges().take_while(|(it, _)| it.start().value() <= most) {
            if is_found[class.index()] {
                continue;
            }
            let first = (range.start().value().max(least)..=range.end().value().min(most))
                .find_map(char::from_u32);
            if let Some(c) = first.filter(|&c| universe.contains(c)) {
                is_found[class.index()] = true;
                chars.push(c);
            }
        }
    }
    chars
}

/// For each of `chars`, the edge or the first character that passes just the same of `tests`.
fn first_alike(chars: &[char], tests: &[Neighbour]) -> Vec<Option<char>> {
    let at_edge: Vec<_> = tests.iter().map(Neighbour::allows_edge).collect();
    let mut firsts = FxHashMap::from_iter([(at_edge, None)]);
    let results = |c| tests.iter().map(|test| test.class().contains(c)).collect();
    chars.iter().map(|&c| *firsts.entry(results(c)).or_insert(Some(c))).collect()
}
