//! Choosing the piece of a pattern to look for: its start, its end, or somewhere between.
//!
//! Each part of a sequence can begin the literals, and a choice can instead have a piece of each of its
//! branches. The cheapest wins. The time for each byte of text is what the back end takes to look, and
//! for each occurrence what an automaton takes to go back over what stands before it and to start.

use std::cell::LazyCell;

use regex_syntax_mini::Ast;

use super::lead::Lead;
use super::loosen::parts_of;
use super::spell::{Literals, Speller, is_letter};
use crate::tuning::literals::{
    DEEPEST_FACTOR, ENDLESS_LEAD_COST, ENDLESS_TAIL_COST, LEAD_COST, LINE_LEAD_COST,
    NEGLIGIBLE_RATE, ROUNDS_BEFORE_THE_REST,
};
use crate::tuning::program::MOST_CASES;

/// A way to find literals in a text.
pub(super) trait BackEnd {
    /// What it has worked out about some literals.
    type Plan;

    /// The most branches of a choice that may each get a piece of their own.
    const MOST_BRANCHES: usize;
    /// Whether a factor may begin at any letter of a word. If literals can be as long as words, those of the
    /// first letter have all that those of a later one would.
    const BEGINS_INSIDE_WORDS: bool;
    /// A cost that cannot be bettered by enough to notice.
    const NEGLIGIBLE_COST: f32;

    fn speller(&self) -> Speller;

    /// `None` if it cannot look for `literals`, none of which is empty. If they `are_matches`, an exact
    /// one needs no automaton.
    fn price(&mut self, literals: &Literals, are_matches: bool) -> Option<Price<Self::Plan>>;

    /// Whether an automaton goes on after a match, and so has to be woken as late as possible.
    fn finds_every_end(&self) -> bool {
        false
    }
}

#[derive(Clone, Debug)]
pub(super) struct Price<Plan> {
    pub(super) plan: Plan,
    /// The nanoseconds for each byte of text, if nothing stands before the literals.
    pub(super) cost: f32,
    /// The occurrences in each byte of text that need an automaton.
    pub(super) rate: f32,
}

/// Something that every match contains.
#[derive(Clone, Debug)]
pub(super) struct Factor<'a, Plan> {
    pub(super) literals: Literals,
    pub(super) price: Price<Plan>,
    /// What stands before it in a match: one of these sequences, or the beginning of one.
    pub(super) prefixes: Vec<Vec<&'a Ast>>,
    /// The bounds on that.
    pub(super) lead: Lead,
    /// Whether the literals are those of the whole pattern.
    pub(super) is_whole_pattern: bool,
    /// Whether a loop follows it that keeps an automaton awake for good.
    has_endless_tail: bool,
}

impl<'a, Plan> Factor<'a, Plan> {
    /// The cheapest factor of a choice between `patterns`.
    pub(super) fn of_patterns(
        patterns: &'a [Ast],
        back_end: &mut impl BackEnd<Plan = Plan>,
    ) -> Option<Self> {
        let whole = Self::new(back_end.speller().choice(patterns), true, back_end);
        // A few words that need no automaton cannot be bettered by pieces of them.
        let is_word = |literal: &super::spell::Literal| {
            literal.sets.iter().all(|set| set.len() <= MOST_CASES)
        };
        let is_best = |it: &Self| {
            it.price.rate < NEGLIGIBLE_RATE
                && (it.literals.len() == 1 || it.literals.iter().all(is_word))
        };
        if whole.as_ref().is_some_and(is_best) {
            return whole;
        }
        cheaper(whole, Self::of_each(patterns, DEEPEST_FACTOR, back_end))
    }

    /// The cheapest factor of a sequence of `parts`.
    pub(super) fn of_parts(
        parts: &[&'a Ast],
        back_end: &mut impl BackEnd<Plan = Plan>,
    ) -> Option<Self> {
        Self::of_sequence(parts, DEEPEST_FACTOR, back_end)
    }

    fn new(
        literals: Literals,
        is_whole_pattern: bool,
        back_end: &mut impl BackEnd<Plan = Plan>,
    ) -> Option<Self> {
        let is_useful = !literals.is_empty() && literals.iter().all(|it| !it.sets.is_empty());
        let price = is_useful.then(|| back_end.price(&literals, is_whole_pattern))??;
        let (prefixes, lead) = Default::default();
        Some(Self { literals, price, prefixes, lead, is_whole_pattern, has_endless_tail: false })
    }

    /// The union of a factor of each of `branches`.
    fn of_each<B: BackEnd<Plan = Plan>>(
        branches: &'a [Ast],
        depth: usize,
        back_end: &mut B,
    ) -> Option<Self> {
        let (first, others) =
            branches.split_first().filter(|_| branches.len() <= B::MOST_BRANCHES)?;
        let mut all = Self::of_sequence(&parts_of(first), depth, back_end)?;
        for branch in others {
            let factor = Self::of_sequence(&parts_of(branch), depth, back_end)?;
            back_end.speller().add(&mut all.literals, factor.literals);
            all.prefixes.extend(factor.prefixes);
            all.lead = all.lead.or(factor.lead);
        }
        if !others.is_empty() {
            all.price = back_end.price(&all.literals, false)?;
        }
        Some(all)
    }

    fn of_sequence<B: BackEnd<Plan = Plan>>(
        parts: &[&'a Ast],
        depth: usize,
        back_end: &mut B,
    ) -> Option<Self> {
        let speller = back_end.speller();
        let spelt =
            Vec::from_iter(parts.iter().map(|&part| LazyCell::new(move || speller.spell(part))));
        let from = |index: usize| spelt[index..].iter().map(LazyCell::force);
        let is_endless = |part: &&Ast| is_loop(part) && Lead::of(part, speller.bytes).is_endless();
        let last_endless =
            parts.iter().rposition(is_endless).filter(|_| back_end.finds_every_end());
        let (mut best, mut before, mut is_in_word) = (None::<Self>, Lead::default(), false);
        for (index, &part) in
            parts.iter().enumerate().filter(|(_, it)| !matches!(it, Ast::Assertion(_)))
        {
            let is_optional =
                matches!(part, Ast::Repeat(repeat) if repeat.min() == 0 && index + 1 < parts.len());
            let from_here = (!is_in_word && (!is_optional || index == 0))
                .then(|| speller.sequence(from(index)));
            let from_here = from_here.and_then(|literals| Self::new(literals, false, back_end));
            let own = cheaper(from_here, Self::inside(part, depth, back_end));
            let mut factor = own.map(|it| it.after(&parts[..index], before));
            if index + 1 < parts.len() {
                before = before.then(Lead::of(part, speller.bytes));
            }
            // Of a run that cannot be spelt to its end, it is the last rounds that lead on to the rest.
            if let Ast::Repeat(run) = part
                && run.min() > 0
                && (run.max() != Some(run.min()) || run.min() as usize > speller.longest / 2)
                && index + 1 < parts.len()
            {
                let (round, rounds) =
                    (speller.spell(run.ast()), ROUNDS_BEFORE_THE_REST.min(run.min() as usize));
                let literals =
                    speller.sequence(std::iter::repeat_n(&round, rounds).chain(from(index + 1)));
                let from_its_end = Self::new(literals, false, back_end);
                factor = cheaper(factor, from_its_end.map(|it| it.after(&parts[..=index], before)));
            }
            let has_endless_tail = last_endless > Some(index);
            best = cheaper(best, factor.map(|it| Self { has_endless_tail, ..it }));
            if best.as_ref().is_some_and(|it| it.cost() < B::NEGLIGIBLE_COST)
                || index >= B::MOST_BRANCHES
            {
                break;
            }
            let is_letters =
                matches!(part, Ast::Literal(_)) || matches!(part, Ast::Class(it) if is_letter(it));
            is_in_word = is_letters && !B::BEGINS_INSIDE_WORDS;
        }
        best
    }

    /// A factor that lies within `part`.
    fn inside(
        part: &'a Ast,
        depth: usize,
        back_end: &mut impl BackEnd<Plan = Plan>,
    ) -> Option<Self> {
        match part {
            Ast::Alternation(branches) => Self::of_each(branches, depth.checked_sub(1)?, back_end),
            // The first round has it, and those of later rounds are just not needed.
            Ast::Repeat(repeat) if repeat.min() > 0 && !matches!(repeat.ast(), Ast::Class(_)) => {
                Self::of_sequence(&parts_of(repeat.ast()), depth.checked_sub(1)?, back_end)
            }
            _ => None,
        }
    }

    /// The same where `prefix`, whose bounds are `lead`, stands before all of it.
    fn after(mut self, prefix: &[&'a Ast], lead: Lead) -> Self {
        self.prefixes.iter_mut().for_each(|inner| *inner = [prefix, inner].concat());
        if lead.reach > 0 {
            self.prefixes.push(prefix.to_vec());
        }
        Self { lead: lead.then(self.lead), ..self }
    }

    /// The expected nanoseconds for each byte of text, if going back is quick. That is what compares with
    /// having no factor, as an automaton would then read the same text.
    pub(super) fn least_cost(&self) -> f32 {
        self.price.cost + if self.lead.reach > 0 { self.price.rate * LEAD_COST } else { 0.0 }
    }

    /// The same for comparing factors. Going back over a `.*` takes the whole line, which another may spare.
    fn cost(&self) -> f32 {
        let going_back = match self.lead {
            lead if lead.is_endless() => ENDLESS_LEAD_COST,
            lead if lead.takes_a_line() => LINE_LEAD_COST,
            _ => 0.0,
        };
        let going_on = if self.has_endless_tail { ENDLESS_TAIL_COST } else { 0.0 };
        self.least_cost() + self.price.rate * (going_back + going_on)
    }
}

/// Of two that cost the same, the first.
fn cheaper<'a, P>(
    first: Option<Factor<'a, P>>,
    second: Option<Factor<'a, P>>,
) -> Option<Factor<'a, P>> {
    first.into_iter().chain(second).min_by(|a, b| a.cost().total_cmp(&b.cost()))
}

/// Whether `ast` is a loop of one class.
fn is_loop(ast: &Ast) -> bool {
    matches!(ast, Ast::Repeat(repeat) if repeat.max().is_none() && matches!(repeat.ast(), Ast::Class(_)))
}
