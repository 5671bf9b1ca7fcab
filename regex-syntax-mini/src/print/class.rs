//! A class as text: its ranges, those of its complement, or a recipe of names, whichever is shortest.

use super::naming::{self, Recipe, Sign};
use super::options::Printer;
use super::symbol::Setting;
use crate::class::{Class, posix};

impl Printer {
    pub(super) fn class(&self, class: &Class) -> String {
        let universe = if self.bytes { posix::BYTES } else { Class::any() };
        let (inside, outside) = (universe.intersection(class), universe.difference(class));
        if inside.is_empty() {
            return self.nothing().to_owned();
        }
        if let Some(c) = inside.single() {
            let mut text = String::new();
            self.symbol(c, Setting::Outside, &mut text);
            return text;
        }
        if outside.is_empty() {
            return "(?s:.)".to_owned();
        }
        if outside.single() == Some('\n') {
            return ".".to_owned();
        }
        let listed = format!("[{}]", self.ranges(&inside, true));
        let negated = format!("[^{}]", self.ranges(&outside, true));
        let ranges = if negated.len() < listed.len() { negated } else { listed };
        // No Unicode name is clearer than ASCII ranges, so these need not load the tables.
        if !self.bytes && (inside.is_ascii() || outside.is_ascii()) {
            return ranges;
        }
        let names = if self.bytes { naming::ascii_names() } else { naming::unicode_names() };
        naming::shortest(&inside, &outside, names, ranges, |recipe| self.recipe(recipe))
    }

    /// What goes between brackets. A hyphen that comes just before `]` needs no backslash.
    fn ranges(&self, class: &Class, is_last: bool) -> String {
        let (mut text, mut hyphen) = (String::new(), "");
        for range in class.ranges() {
            if range.clone().nth(2).is_some() {
                self.symbol(*range.start(), Setting::InBrackets, &mut text);
                text.push('-');
                self.symbol(*range.end(), Setting::InBrackets, &mut text);
                continue;
            }
            for c in range {
                match c {
                    '-' if is_last => hyphen = "-",
                    _ => self.symbol(c, Setting::InBrackets, &mut text),
                }
            }
        }
        text + hyphen
    }

    /// The recipe or its dual, whichever negates fewer names: `[^\s,]`, but `[\w--\d]`.
    fn recipe(&self, recipe: &Recipe) -> String {
        let dual = recipe.complement();
        if dual.negations() < recipe.negations() {
            format!("[^{}]", self.steps(&dual))
        } else {
            format!("[{}]", self.steps(recipe))
        }
    }

    /// What goes between brackets. `ab--cd` is (a ∪ b) − (c ∪ d), so only adding after taking away
    /// needs brackets of its own.
    fn steps(&self, recipe: &Recipe) -> String {
        let only_adds =
            recipe.extra.is_empty() && recipe.steps.iter().all(|step| step.0 == Sign::Add);
        let mut corrections = [("", &recipe.missing), ("--", &recipe.extra)];
        if recipe.steps.last().is_some_and(|step| step.0 == Sign::Remove) {
            corrections.reverse();
        }
        let corrections =
            corrections.map(|(operator, class)| (operator, self.ranges(class, only_adds)));
        let names = recipe.steps.iter().map(|&(sign, term)| match sign {
            Sign::Add => ("", term.text()),
            Sign::Remove if term.negated => ("&&", term.negation().text()),
            Sign::Remove => ("--", term.text()),
        });

        let (mut text, mut previous) = (String::new(), "");
        for (operator, part) in names.chain(corrections).filter(|(_, part)| !part.is_empty()) {
            text = match (previous, operator) {
                ("", "") | ("--", "--") => text + &part,
                (_, "") => format!("[{text}]{part}"),
                _ => text + operator + &part,
            };
            previous = operator;
        }
        text
    }
}
