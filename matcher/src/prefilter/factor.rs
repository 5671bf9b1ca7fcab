//! Choosing the part of a pattern to search for: its start, its end, or somewhere between.

use regex_syntax_mini::Ast;

use super::byte_set::ByteSet;
use super::literals::Strands;
use super::probes::Choice;

// In nanoseconds, as the costs of probes are.
/// Running the automaton at a place where the factor stands, and first going back from there.
const FORWARD_COST: f32 = 35.0;
const BACKWARD_COST: f32 = 35.0;
/// People look for what is there, so no factor is as rare as its bytes suggest.
const LEAST_CHANCE: f32 = 0.0003;

// These bound the planning, not what can be searched for.
const MOST_PARTS: usize = 24;
const MOST_BRANCHES: usize = 32;
const DEEPEST: usize = 3;

/// Something that every match contains.
#[derive(Clone, Debug)]
pub(super) struct Factor<'a> {
    pub(super) strands: Strands,
    /// What stands before it in a match: one of these sequences.
    pub(super) before: Vec<Vec<&'a Ast>>,
    /// Whether the strands are those of the whole pattern.
    pub(super) is_whole_pattern: bool,
    pub(super) choice: Choice,
}

impl<'a> Factor<'a> {
    /// The cheapest factor of a choice between `patterns`.
    pub(super) fn best(patterns: &[&'a Ast], bytes: bool) -> Option<Self> {
        Self::of_choice(patterns, bytes, DEEPEST)
    }

    fn new(strands: Strands, before: Vec<Vec<&'a Ast>>, is_whole_pattern: bool) -> Option<Self> {
        let choice = strands.is_useful().then(|| Choice::new(&strands.list))?;
        Some(Self { strands, before, is_whole_pattern, choice })
    }

    fn of_choice(branches: &[&'a Ast], bytes: bool, depth: usize) -> Option<Self> {
        let starts = Self::new(Strands::of_choice(branches.iter().copied(), bytes), vec![], true);
        let of_each = || {
            let (first, rest) =
                branches.split_first().filter(|_| branches.len() <= MOST_BRANCHES)?;
            let mut all = Self::inside(first, bytes, depth)?;
            for branch in rest {
                let factor = Self::inside(branch, bytes, depth)?;
                all.strands.add(factor.strands);
                all.before.extend(factor.before);
            }
            Self::new(all.strands, all.before, false)
        };
        // The strands of a few literals cannot be bettered.
        if starts.as_ref().is_some_and(|f| f.strands.is_exact() && f.strands.list.len() == 1) {
            return starts;
        }
        cheapest(starts.into_iter().chain(of_each()))
    }

    fn inside(ast: &'a Ast, bytes: bool, depth: usize) -> Option<Self> {
        let mut parts = Vec::new();
        flatten(ast, &mut parts);
        let at_part = |at: usize| {
            let from_here = Strands::of_sequence(parts[at..].iter().copied(), bytes);
            let nested = match parts[at] {
                _ if depth == 0 => None,
                Ast::Alternation(branches) if branches.len() <= MOST_BRANCHES => {
                    Self::of_choice(&Vec::from_iter(branches), bytes, depth - 1)
                }
                Ast::Repeat(repeat) if repeat.min() > 0 && !repeat.ast().children().is_empty() => {
                    Self::inside(repeat.ast(), bytes, depth - 1)
                }
                _ => None,
            };
            let factors = Self::new(from_here, vec![], false).into_iter().chain(nested);
            let lead = &parts[..at];
            factors.map(move |mut factor| {
                factor.is_whole_pattern = false;
                factor.before.iter_mut().for_each(|inner| *inner = [lead, inner].concat());
                if lead.iter().any(|part| !matches!(part, Ast::Assertion(_))) {
                    factor.before.push(lead.to_vec());
                }
                factor
            })
        };
        cheapest((0..parts.len().min(MOST_PARTS)).flat_map(at_part))
    }

    /// The expected time for each byte of the text.
    pub(super) fn cost(&self) -> f32 {
        let chance = |sets: &[ByteSet]| sets.iter().map(|s| s.chance()).product::<f32>().powf(0.8);
        let strands = &self.strands.list;
        let shortest = strands.iter().map(|strand| strand.sets.len()).min().unwrap_or(1) as f32;
        let rate = strands.iter().map(|strand| chance(&strand.sets)).sum::<f32>()
            + LEAST_CHANCE * (1.0 + 2.0 / shortest);
        let each = match (self.is_whole_pattern && self.strands.is_exact(), self.before.is_empty())
        {
            (true, _) => 0.0,
            (false, true) => FORWARD_COST,
            (false, false) => FORWARD_COST + BACKWARD_COST,
        };
        self.choice.cost + rate * each
    }
}

fn cheapest<'a>(factors: impl Iterator<Item = Factor<'a>>) -> Option<Factor<'a>> {
    factors.map(|factor| (factor.cost(), factor)).min_by(|a, b| a.0.total_cmp(&b.0)).map(|f| f.1)
}

/// The parts of `ast` in order, seen through its groups. Bounded by [`Ast::MAX_DEPTH`].
fn flatten<'a>(ast: &'a Ast, parts: &mut Vec<&'a Ast>) {
    match ast {
        Ast::Concat(_) | Ast::Group(_) => ast.children().iter().for_each(|a| flatten(a, parts)),
        _ => parts.push(ast),
    }
}
