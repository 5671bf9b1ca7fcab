//! Large alternations, built with their common prefixes shared.
//!
//! A list of 40,000 words would otherwise put 40,000 states in the start's closure. Branches that
//! begin with the same symbols share an edge, as in a trie. The order of preference survives:
//! branches change places only when they begin with different symbols, so cannot both match, and
//! never pass a branch whose next step is anything else.

use std::ops::Range;

use regex_syntax_mini::{Ast, Class};
use rustc_hash::FxHashMap;

use super::Thompson;
use crate::construct::leaves::ASCII_COUNT;
use crate::graph::{Label, StateId};

/// Classes up to this size are shared as characters are. It covers every letter's case variants.
const LARGEST_SHARED_CLASS: usize = 4;

/// What is left of one branch: the rest of a literal, then whole nodes.
#[derive(Clone, Copy)]
struct Rest<'a> {
    text: &'a str,
    nodes: &'a [Ast],
    branch: u32,
    /// The edge just taken off the front, if what stood there could be shared.
    taken: Option<Label>,
}

/// The label that first used each character. Only these labels are shared, so that any two shared
/// labels are equal or have no symbol in common.
struct Owners {
    ascii: [Option<Label>; ASCII_COUNT],
    others: FxHashMap<char, Label>,
}

impl Owners {
    fn owns(&mut self, label: Label, c: char) -> bool {
        label
            == *match self.ascii.get_mut(c as usize) {
                Some(slot) => slot.get_or_insert(label),
                None => self.others.entry(c).or_insert(label),
            }
    }
}

impl<'a, P> Thompson<'a, P> {
    /// Builds a choice of `branches` onto `root`, and returns the end of each.
    pub(super) fn trie(&mut self, branches: &[&'a Ast], root: StateId) -> Vec<StateId> {
        let whole = |(&ast, branch)| Rest {
            text: "",
            nodes: std::slice::from_ref(ast),
            branch,
            taken: None,
        };
        let mut rests: Vec<Rest<'a>> = branches.iter().zip(0..).map(whole).collect();
        let mut owners =
            Box::new(Owners { ascii: [None; ASCII_COUNT], others: FxHashMap::default() });
        let mut ends = vec![root; branches.len()];
        // Each is a state, and the branches that have come as far as it together.
        let mut pending = vec![(root, 0..rests.len())];
        while let Some((state, Range { start: first, end })) = pending.pop() {
            if end - first == 1 {
                ends[rests[first].branch as usize] = self.finish(rests[first], state);
                continue;
            }
            for rest in &mut rests[first..end] {
                rest.taken = self.take_shared(rest, &mut owners);
            }
            let mut at = first;
            while at < end {
                let run = rests[at..end].iter().take_while(|rest| rest.taken.is_some()).count();
                // A state prefers reading to its ε-edges, so only the first run can read from it.
                let from = if at == first && run > 0 { state } else { self.fork(state) };
                if run == 0 {
                    ends[rests[at].branch as usize] = self.finish(rests[at], from);
                    at += 1;
                } else {
                    self.split(from, &mut rests[at..at + run], at, &mut pending);
                    at += run;
                }
            }
        }
        ends
    }

    /// Adds one edge for each label that `run`, which begins at `offset`, has just taken.
    fn split(
        &mut self,
        from: StateId,
        run: &mut [Rest<'a>],
        mut offset: usize,
        pending: &mut Vec<(StateId, Range<usize>)>,
    ) {
        run.sort_by_key(|rest| rest.taken);
        for same in run.chunk_by(|a, b| a.taken == b.taken) {
            if let Some(label) = same[0].taken {
                pending.push((self.read(from, label), offset..offset + same.len()));
            }
            offset += same.len();
        }
    }

    /// Builds what is left of a branch that shares no more.
    fn finish(&mut self, rest: Rest<'a>, from: StateId) -> StateId {
        let at = self.literal(rest.text, from);
        self.sequence(rest.nodes, at)
    }

    /// Takes one symbol's worth off the front of `rest`, if its label may be shared.
    fn take_shared(&mut self, rest: &mut Rest<'a>, owners: &mut Owners) -> Option<Label> {
        while rest.text.is_empty() {
            match rest.nodes {
                [Ast::Literal(text), nodes @ ..] => (rest.text, rest.nodes) = (text, nodes),
                [only @ (Ast::Concat(_) | Ast::Group(_))] => rest.nodes = only.children(),
                [Ast::Class(class), nodes @ ..] => {
                    let label = self.shared_class(class, owners)?;
                    rest.nodes = nodes;
                    return Some(label);
                }
                _ => return None,
            }
        }
        let mut chars = rest.text.chars();
        let c = chars.next()?;
        let label = self.leaves.char(&mut self.builder, c);
        owners.owns(label, c).then(|| {
            rest.text = chars.as_str();
            label
        })
    }

    fn shared_class(&mut self, class: &Class, owners: &mut Owners) -> Option<Label> {
        let mut chars = class.ranges().flatten();
        if chars.clone().nth(LARGEST_SHARED_CLASS).is_some() {
            return None;
        }
        let label = self.builder.label(class);
        chars.all(|c| owners.owns(label, c)).then_some(label)
    }
}
