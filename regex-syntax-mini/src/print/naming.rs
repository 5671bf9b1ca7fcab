//! Finding names for a class: `[\w--\d]` in place of 780 ranges.
//!
//! A recipe starts from a named class, adds or removes a few more, and lists the characters that
//! are then still wrong. The best recipe is a kind of set cover, so this is a beam search. It is
//! quick because a name can only help if its ranges start and stop where the wrong ones do.

use std::cmp::Reverse;
use std::sync::LazyLock;

use crate::class::{Class, posix};
use crate::unicode;

/// The most names in a recipe.
const MAX_STEPS: usize = 8;
/// How many recipes of each length are taken further.
const BEAM: usize = 3;
/// How many names are tried on a recipe, by each measure of promise.
const CANDIDATES: usize = 3;
/// About how many bytes a range takes to write.
const RANGE_LENGTH: usize = 6;
/// A text of this many bytes is not worth improving.
const SHORT_ENOUGH: usize = 10;

/// A class that can be written in a few characters.
pub(super) struct Name {
    text: String,
    class: Class,
    complement: Class,
}

impl Name {
    fn new(text: &str, class: Class, universe: &Class) -> Name {
        Name { text: text.to_owned(), complement: universe.difference(&class), class }
    }

    fn terms(&'static self) -> [Term; 2] {
        [false, true].map(|negated| Term { name: self, negated })
    }
}

pub(super) fn ascii_names() -> &'static [Name] {
    static NAMES: LazyLock<[Name; 3]> = LazyLock::new(|| {
        [(r"\w", posix::WORD), (r"\d", posix::DIGIT), (r"\s", posix::SPACE)]
            .map(|(text, pairs)| Name::new(text, Class::from_static(pairs), &posix::BYTES))
    });
    &*NAMES
}

pub(super) fn unicode_names() -> &'static [Name] {
    static NAMES: LazyLock<Vec<Name>> = LazyLock::new(|| {
        let perl = [(r"\w", Class::word()), (r"\d", Class::digit()), (r"\s", Class::space())];
        let mut names = Vec::from(perl.map(|(text, class)| Name::new(text, class, &Class::any())));
        for (property, class) in unicode::named_classes() {
            if names.iter().all(|name| name.class != class) {
                names.push(Name::new(&format!(r"\p{{{property}}}"), class, &Class::any()));
            }
        }
        names
    });
    &NAMES
}

/// A name or its negation: `\w` or `\W`.
#[derive(Clone, Copy)]
pub(super) struct Term {
    name: &'static Name,
    pub(super) negated: bool,
}

impl Term {
    pub(super) fn text(self) -> String {
        let text = &self.name.text;
        if self.negated { text[..2].to_uppercase() + &text[2..] } else { text.clone() }
    }

    pub(super) fn negation(self) -> Term {
        Term { negated: !self.negated, ..self }
    }

    fn class(self) -> &'static Class {
        if self.negated { &self.name.complement } else { &self.name.class }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sign {
    Add,
    Remove,
}

/// A way to make a class: follow the steps, add `missing` and remove `extra`.
#[derive(Default)]
pub(super) struct Recipe {
    /// The first step adds.
    pub(super) steps: Vec<(Sign, Term)>,
    pub(super) missing: Class,
    pub(super) extra: Class,
}

impl Recipe {
    /// The recipe for the complement, by De Morgan's laws.
    pub(super) fn complement(&self) -> Recipe {
        let steps = self.steps.iter().enumerate().map(|(i, &(sign, term))| match sign {
            Sign::Add if i == 0 => (Sign::Add, term.negation()),
            Sign::Add => (Sign::Remove, term),
            Sign::Remove => (Sign::Add, term),
        });
        Recipe { steps: steps.collect(), missing: self.extra.clone(), extra: self.missing.clone() }
    }

    /// How many names have to be written negated. Removing a negation is written with `&&`.
    pub(super) fn negations(&self) -> usize {
        self.steps.iter().filter(|(sign, term)| *sign == Sign::Add && term.negated).count()
    }

    fn wrong_ranges(&self) -> usize {
        self.missing.pairs().len() + self.extra.pairs().len()
    }

    fn name_length(&self) -> usize {
        self.steps.iter().map(|step| step.1.name.text.len()).sum()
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
    fn then(&self, sign: Sign, term: Term, target: &Class, rest: &Class) -> Attempt {
        let made = match sign {
            Sign::Add => self.made.union(term.class()),
            Sign::Remove => self.made.difference(term.class()),
        };
        let recipe = Recipe {
            steps: [&self.recipe.steps[..], &[(sign, term)]].concat(),
            missing: bridged(&target.difference(&made), target),
            extra: bridged(&made.intersection(rest), rest),
        };
        Attempt { recipe, made }
    }
}

/// The shortest text that `print` makes of a recipe for `target`, whose complement is `rest`, or
/// else `best`. A single name that fits exactly always wins.
pub(super) fn shortest(
    target: &Class,
    rest: &Class,
    names: &'static [Name],
    mut best: String,
    print: impl Fn(&Recipe) -> String,
) -> String {
    if let Some(term) = names.iter().flat_map(Name::terms).find(|term| term.class() == target) {
        return term.text();
    }
    // What is left of a script after a cut shares few ends with it, but does lie inside it.
    let (around, around_rest) = (smallest_around(names, target), smallest_around(names, rest));
    let cuts = around.iter().map(|term| (Sign::Remove, term.negation()));
    let safe_steps: Vec<_> =
        cuts.chain(around_rest.iter().map(|term| (Sign::Add, term.negation()))).collect();

    let start = Recipe { missing: target.clone(), ..Recipe::default() };
    let mut beam = vec![Attempt { recipe: start, made: Class::empty() }];
    for length in 1..=MAX_STEPS {
        // One range more is seldom longer than one name more.
        beam.retain(|old| {
            old.recipe.wrong_ranges() > 1 && old.recipe.name_length() + 2 < best.len()
        });
        if best.len() <= SHORT_ENOUGH {
            break;
        }
        let mut next = Vec::new();
        for old in &beam {
            let terms =
                promising(names, &target.symmetric_difference(&old.made)).flat_map(Name::terms);
            let steps = terms
                .flat_map(|term| [(Sign::Add, term), (Sign::Remove, term)])
                .chain(safe_steps.clone());
            let steps = steps.filter(|step| length > 1 || step.0 == Sign::Add);
            let attempts = steps.map(|(sign, term)| old.then(sign, term, target, rest));
            next.extend(
                attempts.filter(|new| new.recipe.wrong_ranges() < old.recipe.wrong_ranges()),
            );
        }
        next.sort_by_key(|new| new.recipe.name_length() + RANGE_LENGTH * new.recipe.wrong_ranges());
        next.dedup_by(|a, b| a.made == b.made);
        next.truncate(BEAM);
        if length == 1 {
            let firsts = around
                .first()
                .copied()
                .into_iter()
                .chain(around_rest.first().map(|term| term.negation()));
            next.extend(firsts.map(|term| Attempt::default().then(Sign::Add, term, target, rest)));
        }
        let texts = next.iter().map(|attempt| print(&attempt.recipe));
        best = [best].into_iter().chain(texts).min_by_key(String::len).unwrap_or_default();
        beam = next;
    }
    best
}

/// The smallest named classes that hold all of `class`, then those of `\w`, `\W` and so on that do.
fn smallest_around(names: &'static [Name], class: &Class) -> Vec<Term> {
    let mut around: Vec<_> = names.iter().filter(|name| class.is_subset(&name.class)).collect();
    around.sort_by_cached_key(|name| name.class.len());
    let smallest =
        around.into_iter().take(2 * CANDIDATES).map(|name| Term { name, negated: false });
    let brief = names.iter().filter(|name| name.text.len() == 2).flat_map(Name::terms);
    smallest.chain(brief.filter(|term| class.is_subset(term.class()))).collect()
}

/// The names that share the most ends of ranges with `wrong`, in all and net of those they do not.
fn promising(names: &'static [Name], wrong: &Class) -> impl Iterator<Item = &'static Name> + use<> {
    let mut is_end = vec![0u64; (char::MAX as usize + 1) / 64 + 1];
    ends(wrong).for_each(|end| is_end[end / 64] |= 1 << (end % 64));
    let score = |name: &Name| {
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
pub(crate) fn bridged(part: &Class, whole: &Class) -> Class {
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
