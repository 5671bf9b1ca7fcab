//! Finding names for a class: `[\w--\d]` in place of 780 ranges.
//!
//! A recipe starts from a named class, adds or removes a few more, and lists the characters that
//! are then still wrong. The best recipe is a kind of set cover, so this is a beam search. It is
//! quick because a name can only help if its ranges start and stop where the wrong ones do.

use std::cmp::Reverse;
use std::sync::LazyLock;

use crate::{Class, posix, unicode};

/// The most names in a recipe.
const MAX_STEPS: usize = 8;
/// How many recipes of each length are taken further.
const BEAM: usize = 3;
/// How many names are tried on a recipe, by each of two measures of promise.
const CANDIDATES: usize = 4;

/// A class that can be written in a few characters.
pub(super) struct Name {
    pub(super) text: String,
    class: Class,
}

/// A name and its negation.
pub(super) type Names = [Name; 2];

fn names(text: String, class: Class, universe: &Class) -> Names {
    let negated = text[..2].to_uppercase() + &text[2..];
    let complement = universe.difference(&class);
    [Name { text, class }, Name { text: negated, class: complement }]
}

pub(super) fn ascii_names() -> &'static [Names] {
    static NAMES: LazyLock<[Names; 3]> = LazyLock::new(|| {
        [(r"\w", posix::WORD), (r"\d", posix::DIGIT), (r"\s", posix::SPACE)]
            .map(|(text, pairs)| names(text.to_owned(), Class::from_static(pairs), &posix::BYTES))
    });
    &*NAMES
}

pub(super) fn unicode_names() -> &'static [Names] {
    static NAMES: LazyLock<Vec<Names>> = LazyLock::new(|| {
        let perl = [(r"\w", Class::word()), (r"\d", Class::digit()), (r"\s", Class::space())];
        let mut all = perl.map(|(text, class)| (text.to_owned(), class)).to_vec();
        for (name, class) in unicode::named_classes() {
            if all.iter().all(|known| known.1 != class) {
                all.push((format!(r"\p{{{name}}}"), class));
            }
        }
        all.into_iter().map(|(text, class)| names(text, class, &Class::any())).collect()
    });
    &NAMES
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sign {
    Add,
    Remove,
}

/// A way to make a class: follow the steps, add `missing` and remove `extra`.
#[derive(Clone, Default)]
pub(super) struct Recipe {
    /// The first step adds.
    pub(super) steps: Vec<(Sign, &'static Name)>,
    pub(super) missing: Class,
    pub(super) extra: Class,
    /// The negation of the first step's name.
    opposite: Option<&'static Name>,
}

impl Recipe {
    /// The recipe for the complement, by De Morgan's laws.
    pub(super) fn complement(&self) -> Recipe {
        let flip = |sign| if sign == Sign::Add { Sign::Remove } else { Sign::Add };
        let first = self.opposite.map(|name| (Sign::Add, name));
        let rest = self.steps.iter().skip(1).map(|&(sign, name)| (flip(sign), name));
        Recipe {
            steps: first.into_iter().chain(rest).collect(),
            missing: self.extra.clone(),
            extra: self.missing.clone(),
            opposite: self.steps.first().map(|step| step.1),
        }
    }
}

/// A recipe, and the class that its steps make.
#[derive(Default)]
struct Attempt {
    recipe: Recipe,
    made: Class,
}

impl Attempt {
    /// This attempt and one more step. `target` and `rest` are the class and its complement.
    fn then(
        &self,
        sign: Sign,
        [name, negation]: [&'static Name; 2],
        target: &Class,
        rest: &Class,
    ) -> Attempt {
        let made = match sign {
            Sign::Add => self.made.union(&name.class),
            Sign::Remove => self.made.difference(&name.class),
        };
        let recipe = Recipe {
            steps: [&self.recipe.steps[..], &[(sign, name)]].concat(),
            missing: bridged(&target.difference(&made), target),
            extra: bridged(&made.intersection(rest), rest),
            opposite: self.recipe.opposite.or(Some(negation)),
        };
        Attempt { recipe, made }
    }

    fn wrong_ranges(&self) -> usize {
        self.recipe.missing.pairs().len() + self.recipe.extra.pairs().len()
    }

    fn name_length(&self) -> usize {
        self.recipe.steps.iter().map(|step| step.1.text.len()).sum()
    }
}

/// The shortest text that `print` makes of a recipe for `target`, or `best` if none is shorter.
/// A single name that fits exactly always wins.
pub(super) fn shortest(
    target: &Class,
    universe: &Class,
    names: &'static [Names],
    mut best: String,
    print: impl Fn(&Recipe) -> String,
) -> String {
    if let Some(name) = names.iter().flatten().find(|name| name.class == *target) {
        return name.text.clone();
    }
    let rest = universe.difference(target);
    let mut beam = vec![Attempt {
        recipe: Recipe { missing: target.clone(), ..Recipe::default() },
        ..Attempt::default()
    }];
    for step in 0..MAX_STEPS {
        let signs: &[Sign] = if step == 0 { &[Sign::Add] } else { &[Sign::Add, Sign::Remove] };
        let mut next = Vec::new();
        // One range more is seldom longer than one name more.
        for attempt in
            beam.iter().filter(|old| old.wrong_ranges() > 1 && old.name_length() + 2 < best.len())
        {
            for [name, negation] in promising(names, &target.symmetric_difference(&attempt.made)) {
                let tries = signs
                    .iter()
                    .flat_map(|&sign| [(sign, [name, negation]), (sign, [negation, name])]);
                let tries = tries.map(|(sign, names)| attempt.then(sign, names, target, &rest));
                next.extend(tries.filter(|new| new.wrong_ranges() < attempt.wrong_ranges()));
            }
        }
        next.sort_by_key(|attempt| (attempt.wrong_ranges(), attempt.name_length()));
        next.dedup_by(|a, b| a.made == b.made);
        next.truncate(BEAM);
        let texts = next.iter().map(|attempt| print(&attempt.recipe));
        best = [best].into_iter().chain(texts).min_by_key(String::len).unwrap_or_default();
        beam = next;
    }
    best
}

/// The names that share the most ends of ranges with `wrong`, in all and net of those they do not.
fn promising(names: &'static [Names], wrong: &Class) -> impl Iterator<Item = &'static Names> {
    let mut is_end = vec![0u64; (char::MAX as usize + 1) / 64 + 1];
    ends(wrong).for_each(|end| is_end[end / 64] |= 1 << (end % 64));
    let score = |[name, _]: &Names| {
        let shared =
            ends(&name.class).filter(|end| is_end[end / 64] >> (end % 64) & 1 == 1).count();
        (shared, 2 * name.class.pairs().len() - shared)
    };
    let scores: Vec<_> = names.iter().map(score).collect();
    let mut order: Vec<_> = (0..names.len()).filter(|&i| scores[i].0 > 1).collect();
    order.sort_by_key(|&i| (Reverse(scores[i].0), scores[i].1));
    let mut others = order.split_off(order.len().min(CANDIDATES));
    others.sort_by_key(|&i| scores[i].1 as isize - scores[i].0 as isize);
    order.into_iter().chain(others.into_iter().take(CANDIDATES)).map(|i| &names[i])
}

/// The codes at which the class starts or stops. Its complement has nearly the same.
fn ends(class: &Class) -> impl Iterator<Item = usize> {
    class.pairs().iter().flat_map(|&(first, last)| [first as usize, last as usize + 1])
}

/// Joins the ranges of `part` that lie in one range of `whole`. Adding what is already there does
/// no harm, and `!-~` is shorter than the punctuation between the letters and digits.
fn bridged(part: &Class, whole: &Class) -> Class {
    let mut pairs = part.pairs().to_vec();
    let mut around = whole.pairs().iter().peekable();
    pairs.dedup_by(|next, kept| {
        while around.next_if(|range| range.1 < kept.0).is_some() {}
        let is_joined = around.peek().is_some_and(|range| next.1 <= range.1);
        if is_joined {
            kept.1 = next.1;
        }
        is_joined
    });
    Class::from_sorted(&pairs)
}
