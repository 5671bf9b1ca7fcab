//! Overlap: a search of the product of two NFAs, whose states are the pairs of a state of each.
//!
//! No set of states is ever made, so the time is at most the product of the automata's sizes. The
//! pairs that one string is the first to reach are followed together, so that strings come up in
//! order of length and then of readability.

use std::ops::{ControlFlow, Range};

use kleene_nfa::{ClassId, Label, Limits, Nfa, Size, StateId, resolve_guards, table_bytes};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Verdict;
use super::witness::{Choice, Scope, Spelling, Trail, Via, most_readable};
use crate::error::Error;

/// Do `left` and `right` have a string in common? If so, it is the witness.
///
/// ```
/// # let nfa = |p| kleene_nfa::thompson(&regex_syntax_mini::parse(p).unwrap());
/// let (user, own) = (nfa("/users/[^/]+")?, nfa("/[a-z]+/me")?);
/// let verdict = kleene_dfa::overlap(&user, &own, &Default::default())?;
/// let url: String = verdict.witness().unwrap().iter().filter_map(|s| s.to_char()).collect();
/// assert_eq!(url, "/users/me");
/// # Ok::<(), kleene_dfa::Error>(())
/// ```
pub fn overlap(left: &Nfa, right: &Nfa, limits: &Limits) -> Result<Verdict, Error> {
    let (left, right) = (resolve_guards(left, limits)?, resolve_guards(right, limits)?);
    let mut product = Product::new(&left, &right);
    let found = most_readable(|scope| {
        let mut found = None;
        product.search(
            left.starts(),
            scope,
            limits,
            |_| true,
            |_, trail, string| {
                found = Some((trail.word(string), ()));
                Ok(ControlFlow::Break(()))
            },
        )?;
        Ok(found)
    })?;
    Ok(Verdict { holds: found.is_some(), ..Verdict::unless(found.map(|(word, ())| word)) })
}

type Pair = (StateId, StateId);

/// Two NFAs without guards, and the scratch space to search their product many times.
pub(super) struct Product<'a, P, Q> {
    left: &'a Nfa<P>,
    right: &'a Nfa<Q>,
    labels: Labels,
    seen: FxHashSet<Pair>,
    trail: Trail,
    /// The part of `pairs` that each string of the trail is the first to reach.
    strings: Vec<Range<usize>>,
    pairs: Vec<Pair>,
    pending: Vec<Pair>,
}

/// What the labels on the left have in common with the right, worked out when first needed.
struct Labels {
    spelling: Spelling,
    /// The classes on the right that each label meets, with the best symbol of both.
    classes: Vec<Vec<(ClassId, Choice)>>,
    /// The best symbol of a label on the left and one on the right.
    shared: FxHashMap<(Label, Label), Option<Choice>>,
    memory: usize,
}

impl<'a, P, Q> Product<'a, P, Q> {
    pub(super) fn new(left: &'a Nfa<P>, right: &'a Nfa<Q>) -> Self {
        let labels = Labels {
            spelling: Spelling::new(left.classes(), right.classes()),
            classes: vec![Vec::new(); left.label_count()],
            shared: FxHashMap::default(),
            memory: 0,
        };
        let (seen, trail) = Default::default();
        Self { left, right, labels, seen, trail, strings: vec![], pairs: vec![], pending: vec![] }
    }

    /// Searches from `starts` on the left. For each pair in which both states accept, `on_accept`
    /// gets the payload on the right, and the first string that leads there. A pair is dropped if
    /// `follows` refuses its state on the right.
    pub(super) fn search(
        &mut self,
        starts: &[StateId],
        scope: Scope,
        limits: &Limits,
        mut follows: impl FnMut(StateId) -> bool,
        mut on_accept: impl FnMut(&Q, &Trail, usize) -> Result<ControlFlow<()>, Error>,
    ) -> Result<(), Error> {
        self.seen.clear();
        self.trail.clear();
        self.strings.clear();
        self.pairs.clear();
        Size::dfa(starts.len().saturating_mul(self.right.starts().len()), 0).check(limits)?;
        for &start in starts {
            self.pending.extend(self.right.starts().iter().map(|&other| (start, other)));
        }
        self.visit_pending(None, limits)?;

        let (mut string, mut moves) = (0, Vec::new());
        while let Some(pairs) = self.strings.get(string).cloned() {
            for &(p, q) in self.pairs[pairs].iter().filter(|&&(_, q)| follows(q)) {
                if let Some(payload) =
                    self.right.payload_of(q).filter(|_| self.left.is_accepting(p))
                    && on_accept(payload, &self.trail, string)?.is_break()
                {
                    return Ok(());
                }
                for edge in self.left.edges(p) {
                    self.labels.meet(self.left, edge.label(), self.right, q, |choice, target| {
                        moves.push((choice, (edge.target(), target)));
                    });
                    Size::bytes(self.labels.memory + size_of_val(&moves[..])).check(limits)?;
                }
            }
            if self.trail.length(string) < scope.max_length {
                moves.sort_unstable_by_key(|&(choice, _)| choice);
                for same in moves.chunk_by(|a, b| a.0 == b.0).filter(|m| scope.allows(m[0].0)) {
                    self.pending.extend(same.iter().map(|&(_, pair)| pair));
                    self.visit_pending(Some((string, same[0].0.symbol)), limits)?;
                }
            }
            moves.clear();
            string += 1;
        }
        Ok(())
    }

    /// Adds the new ones of the pending pairs and of those that ε-edges lead to, as one string's.
    fn visit_pending(&mut self, via: Via, limits: &Limits) -> Result<(), Error> {
        let (first, mut pending) = (self.pairs.len(), std::mem::take(&mut self.pending));
        while let Some((p, q)) = pending.pop() {
            if !self.seen.insert((p, q)) {
                continue;
            }
            pending.extend(self.left.epsilons(p).iter().map(|edge| (edge.target(), q)));
            // The right waits until the left can use it, or every order of their moves is tried.
            if self.left.is_accepting(p) || !self.left.edges(p).is_empty() {
                pending.extend(self.right.epsilons(q).iter().map(|edge| (p, edge.target())));
                self.pairs.push((p, q));
            }
            let lists = size_of_val(&self.pairs[..]) + size_of_val(&self.strings[..]);
            let bytes = table_bytes::<Pair>(self.seen.len()) + lists + self.trail.memory_usage();
            Size::dfa(self.seen.len(), bytes).check(limits)?;
        }
        self.pending = pending;
        if self.pairs.len() > first {
            self.trail.push(via);
            self.strings.push(first..self.pairs.len());
        }
        Ok(())
    }
}

impl Labels {
    /// Calls `visit` for the edges of `state` on the right that share a symbol with `label`.
    #[inline]
    fn meet<P, Q>(
        &mut self,
        left: &Nfa<P>,
        label: Label,
        right: &Nfa<Q>,
        state: StateId,
        mut visit: impl FnMut(Choice, StateId),
    ) {
        let Self { spelling: Spelling { joint, choices }, classes, shared, memory } = self;
        let classes = &mut classes[label.index()];
        if classes.is_empty() {
            let inside = left.label_classes(label).iter().flat_map(|&c| joint.inside_left(c));
            classes.extend(inside.map(|&class| (joint.right_class(class), choices[class])));
            classes.sort_unstable();
            classes.dedup_by_key(|&mut (class, _)| class);
            *memory += size_of_val(classes.as_slice());
        }
        // Go through whichever is fewer: the label's classes, or the state's edges.
        if classes.len() <= right.edges(state).len() {
            for &(class, choice) in classes.iter() {
                right.for_each_target(state, class, |target| visit(choice, target));
            }
            return;
        }
        for edge in right.edges(state) {
            let best = shared.entry((label, edge.label())).or_insert_with(|| {
                *memory += table_bytes::<((Label, Label), Choice)>(1);
                let find = |class| classes.binary_search_by_key(class, |c| c.0).ok();
                right
                    .label_classes(edge.label())
                    .iter()
                    .filter_map(find)
                    .map(|at| classes[at].1)
                    .min()
            });
            if let Some(choice) = *best {
                visit(choice, edge.target());
            }
        }
    }
}
