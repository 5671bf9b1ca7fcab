//! A class as the members of brackets that do not nest: some names, and ranges for the rest.
//!
//! The shortest list is a set cover. This takes the name that saves the most, for as long as one
//! saves enough.

use std::cmp::Reverse;

use super::target::Target;
use crate::class::Class;
use crate::dialect::Dialect;
use crate::print::{bridged, is_visible};
use crate::unicode;

/// A class with this few ranges is clearer without the names of properties.
const FEW_RANGES: usize = 4;
/// How many of the most promising names are weighed in each round.
const TRIED_NAMES: usize = 8;

/// The shorter of `[…]` and `[^…]`, or a single name or symbol, for a target without `(?i)`.
pub(super) fn class(target: Target, class: &Class) -> String {
    let outside = target.flags.universe().difference(class);
    match class.single() {
        Some(c) => return symbol(target, c, r"\.+*?()|[]{}^$"),
        None if class.is_empty() => return r"[^\s\S]".to_owned(),
        None if outside.is_empty() => return r"[\s\S]".to_owned(),
        None => {}
    }
    let (names, rest) = cover(target, class);
    if let [only] = &names[..]
        && rest.is_empty()
    {
        return only.clone();
    }
    let listed = format!("[{}{}]", names.concat(), ranges(target, &rest));
    std::cmp::min_by_key(listed, format!("[^{}]", members(target, &outside)), String::len)
}

/// What stands for `class` between brackets.
pub(super) fn members(target: Target, class: &Class) -> String {
    let (names, rest) = cover(target, class);
    names.concat() + &ranges(target, &rest)
}

/// Names for parts of `class`, and a class that holds what they leave.
fn cover(target: Target, class: &Class) -> (Vec<String>, Class) {
    let cost = |covered: &Class| ranges(target, &bridged(&class.difference(covered), class)).len();
    let union = |names: &[(String, Class)]| {
        names.iter().fold(Class::empty(), |all, (_, class)| all.union(class))
    };
    let (mut candidates, mut chosen) = (names_within(target, class), Vec::new());
    let ends = ends(class);
    while !candidates.is_empty() {
        // A name saves nothing unless it reaches the ends of ranges that are still to be written.
        let covered = union(&chosen);
        let open_ends = ends.difference(&covered);
        candidates.retain(|(_, part)| shared_ends(part, &open_ends) > 0);
        candidates.sort_by_cached_key(|(_, part)| Reverse(shared_ends(part, &open_ends)));
        let promising = candidates.iter().take(TRIED_NAMES);
        // A name that saves little is likely to fit by chance, and only this version of Unicode.
        let costs = promising.map(|(text, part)| 2 * text.len() + cost(&covered.union(part)));
        match costs.zip(0..).min() {
            Some((least, best)) if least <= cost(&covered) => chosen.push(candidates.remove(best)),
            _ => break,
        }
    }
    // A later name may have made an earlier one needless.
    for place in (0..chosen.len()).rev() {
        let name = chosen.remove(place);
        if !name.1.is_subset(&union(&chosen)) {
            chosen.insert(place, name);
        }
    }
    let rest = bridged(&class.difference(&union(&chosen)), class);
    (chosen.into_iter().map(|(text, _)| text).collect(), rest)
}

/// The target's names for classes that lie within `class`.
fn names_within(target: Target, class: &Class) -> Vec<(String, Class)> {
    let named = |text: String| target.read_class(&text).map(|class| (text, class));
    let shorthands = "dswDSW".chars().filter_map(|letter| named(format!(r"\{letter}")));
    let mut names = Vec::from_iter(shorthands.filter(|(_, part)| part.is_subset(class)));
    let outside = class.complement();
    if class.pairs().len() <= FEW_RANGES || class.is_ascii() || outside.is_ascii() {
        return names;
    }
    let ends = ends(class);
    for (name, members) in unicode::named_classes() {
        let (letter, part) = match members {
            _ if members.is_subset(class) && shared_ends(&members, &ends) > 1 => ('p', members),
            _ if outside.is_subset(&members) => ('P', members.complement()),
            _ => continue,
        };
        let spellings = [format!(r"\{letter}{{{name}}}"), format!(r"\{letter}{{sc={name}}}")];
        names.extend(spellings.into_iter().filter_map(named).find(|it| it.1 == part));
    }
    names
}

/// The first and the last symbol of each range.
fn ends(class: &Class) -> Class {
    class.pairs().iter().flat_map(|&(first, last)| [first, last]).collect()
}

fn shared_ends(class: &Class, ends: &Class) -> usize {
    let own = class.pairs().iter().flat_map(|&(first, last)| [first, last]);
    own.filter(|&end| ends.contains(end)).count()
}

fn ranges(target: Target, class: &Class) -> String {
    // `&&` and `~~` are operators in some dialects, and reserved in others, but a list of ranges
    // never has a character twice.
    let member = |c| symbol(target, c, r"\[]^-");
    let mut text = String::new();
    for range in class.ranges() {
        if range.clone().nth(2).is_some() {
            text.extend([member(*range.start()), "-".to_owned(), member(*range.end())]);
        } else {
            text.extend(range.map(member));
        }
    }
    text
}

/// One symbol, with a backslash if it is among the `special` ones.
fn symbol(target: Target, c: char, special: &str) -> String {
    const KELVIN_SIGN: char = '\u{212A}';
    let code = u32::from(c);
    match (c, target.dialect()) {
        ('\t', _) => r"\t".to_owned(),
        ('\n', _) => r"\n".to_owned(),
        ('\r', _) => r"\r".to_owned(),
        _ if special.contains(c) => format!(r"\{c}"),
        // It would pass for a `K`.
        _ if is_visible(c, target.flags.bytes) && c != KELVIN_SIGN => c.to_string(),
        _ if code <= 0xFF => format!(r"\x{code:02X}"),
        (..='\u{FFFF}', Dialect::Python | Dialect::JavaScript) => format!(r"\u{code:04X}"),
        (_, Dialect::Python) => format!(r"\U{code:08X}"),
        (_, Dialect::JavaScript) => format!(r"\u{{{code:X}}}"),
        _ => format!(r"\x{{{code:X}}}"),
    }
}
