//! A class as text: its ranges, those of its complement, or a recipe of names, whichever is shortest.

use super::Printer;
use super::naming::{self, Recipe, Sign};
use super::symbol::Place;
use crate::{Class, posix};

impl Printer {
    pub(super) fn class(&self, class: &Class) -> String {
        let universe = if self.bytes { posix::BYTES } else { Class::any() };
        let (inside, outside) = (universe.intersection(class), universe.difference(class));
        if inside.is_empty() {
            return self.nothing().to_owned();
        }
        if let Some(c) = inside.single() {
            let mut text = String::new();
            self.symbol(c, Place::Outside, &mut text);
            return text;
        }
        if outside.is_empty() {
            return "(?s:.)".to_owned();
        }
        if outside.single() == Some('\n') {
            return ".".to_owned();
        }
        let ranges = shorter(
            format!("[{}]", self.ranges(&inside, true)),
            format!("[^{}]", self.ranges(&outside, true)),
        );
        // No Unicode name is clearer than ASCII ranges, so these need not load the tables.
        if !self.bytes && (inside.is_ascii() || outside.is_ascii()) {
            return ranges;
        }
        let names = if self.bytes { naming::ascii_names() } else { naming::unicode_names() };
        naming::shortest(&inside, &universe, names, ranges, |recipe| self.recipe(recipe))
    }

    /// What goes between brackets. A hyphen that comes just before `]` needs no backslash.
    fn ranges(&self, class: &Class, is_last: bool) -> String {
        let (mut text, mut hyphen) = (String::new(), "");
        for range in class.ranges() {
            if range.clone().nth(2).is_some() {
                self.symbol(*range.start(), Place::InBrackets, &mut text);
                text.push('-');
                self.symbol(*range.end(), Place::InBrackets, &mut text);
                continue;
            }
            for c in range {
                match c {
                    '-' if is_last => hyphen = "-",
                    _ => self.symbol(c, Place::InBrackets, &mut text),
                }
            }
        }
        text + hyphen
    }

    fn recipe(&self, recipe: &Recipe) -> String {
        if recipe.steps.len() == 1 && recipe.missing.is_empty() && recipe.extra.is_empty() {
            return recipe.steps[0].1.text.clone();
        }
        shorter(
            format!("[{}]", self.steps(recipe)),
            format!("[^{}]", self.steps(&recipe.complement())),
        )
    }

    /// What goes between brackets. `ab--cd` is (a ∪ b) − (c ∪ d), so only adding after taking away
    /// needs brackets of its own.
    fn steps(&self, recipe: &Recipe) -> String {
        let only_adds =
            recipe.extra.is_empty() && recipe.steps.iter().all(|step| step.0 == Sign::Add);
        let mut corrections = [(Sign::Add, &recipe.missing), (Sign::Remove, &recipe.extra)];
        if recipe.steps.last().is_some_and(|step| step.0 == Sign::Remove) {
            corrections.reverse();
        }
        let corrections = corrections.map(|(sign, class)| (sign, self.ranges(class, only_adds)));
        let names = recipe.steps.iter().map(|(sign, name)| (*sign, name.text.clone()));

        let (mut text, mut previous) = (String::new(), Sign::Add);
        for (sign, part) in names.chain(corrections).filter(|(_, part)| !part.is_empty()) {
            text = match (previous, sign) {
                (Sign::Add, Sign::Remove) => format!("{text}--{part}"),
                (Sign::Remove, Sign::Add) => format!("[{text}]{part}"),
                _ => text + &part,
            };
            previous = sign;
        }
        text
    }
}

/// The first, unless the second is shorter.
fn shorter(first: String, second: String) -> String {
    if second.len() < first.len() { second } else { first }
}
