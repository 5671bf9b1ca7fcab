//! How the number of an NFA's paths on one text can grow.
//!
//! From Weber and Seidl, "On the degree of ambiguity of finite automata" (1991).
//!
//! ```text
//!      w ⟲ p ⟳ w            w ⟲ p ──w──▶ q ⟳ w
//!        a fork                   a link
//! ```
//!
//! The growth is exponential just if there is a *fork*: two different cycles from one state on the
//! same word. Otherwise it is the power d, where d is the length of the longest chain of *links*.
//! On wⁿ, a link can be crossed at n places. The attempts are the paths on every prefix of the
//! text, so their degree is d + 1.
//!
//! Only one attempt comes to a state that is sure to match, so no link leads through such a state.
//! With exact contexts none could, and with rough ones this makes the bound closer.
//!
//! Forks are found among pairs of paths, and links among triples, so the time is at most cubic.

use std::cmp::Reverse;

use kleene_nfa::LimitError;

use super::attempts::{Attempts, EdgeId, NodeId, Place};
use super::graph::{Components, shortest_path};
use crate::budget::{Budget, Numbered};
use crate::model::ContextId;
use crate::report::Growth;

/// A fork or a link.
#[derive(Clone)]
pub(super) struct Pumping {
    pub(super) from: NodeId,
    pub(super) to: NodeId,
    /// A cycle at each of the two, on the same word.
    pub(super) cycles: [Vec<EdgeId>; 2],
}

/// The growth of the attempts, with a fork or a longest chain of links. `None` if it is linear.
pub(super) fn worst(
    attempts: &Attempts,
    budget: &mut Budget<'_>,
) -> Result<Option<(Growth, Vec<Pumping>)>, LimitError> {
    let cycles = Cycles::new(attempts);
    if let Some(fork) = cycles.fork(budget)? {
        return Ok(Some((Growth::Exponential, vec![fork])));
    }
    let (degree, chain) = cycles.longest_chain(budget)?;
    Ok((degree > 1).then_some((Growth::Polynomial(degree), chain)))
}

/// The parts of an NFA in which a path can stay.
struct Cycles<'a> {
    nfa: &'a Attempts,
    components: Components,
    /// The nodes that lie on a cycle, and from which a path can be counted.
    nodes: Vec<NodeId>,
}

/// Pairs of cycles that read the same words.
struct Pairs {
    nodes: Numbered<[NodeId; 2]>,
    edges: Vec<Vec<([EdgeId; 2], usize)>>,
    components: Components,
}

/// A chain of links. The greater is longer, or needs a shorter text to end it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Chain {
    length: u32,
    context: Reverse<ContextId>,
    last_link: Option<usize>,
}

impl<'a> Cycles<'a> {
    fn new(nfa: &'a Attempts) -> Self {
        let targets = |node| nfa.edges_of(node).map(|(_, to)| to);
        let components = Components::new(nfa.nodes.len(), targets);
        let mut is_useful = vec![false; components.count()];
        let mut nodes: Vec<NodeId> = Vec::new();
        for component in 0..components.count() {
            let members = components.nodes(component);
            let mut reached =
                members.iter().flat_map(|&it| targets(it)).map(|it| components.of_node[it]);
            is_useful[component] = members.iter().any(|&it| nfa.nodes[it].is_counted)
                || reached.clone().any(|other| is_useful[other]);
            if is_useful[component] && reached.any(|other| other == component) {
                nodes.extend(members);
            }
        }
        // This order gives short witnesses.
        nodes.sort_unstable_by_key(|&node| (nfa.nodes[node].context, node));
        Self { nfa, components, nodes }
    }

    /// The ways in which two paths can read the same letter, and each stay in its component.
    fn steps(&self, [p, q]: [NodeId; 2]) -> impl Iterator<Item = ([EdgeId; 2], [NodeId; 2])> {
        let stays =
            |from: NodeId, to: NodeId| self.components.of_node[from] == self.components.of_node[to];
        self.nfa.edges_of(p).filter(move |&(_, to)| stays(p, to)).flat_map(move |(edge, p)| {
            let others = self.nfa.beside(edge, q).filter(move |&(_, to)| stays(q, to));
            others.map(move |(other, q)| ([edge, other], [p, q]))
        })
    }

    /// Two paths that part, and meet again in the same component.
    fn fork(&self, budget: &mut Budget<'_>) -> Result<Option<Pumping>, LimitError> {
        let path = shortest_path(
            self.nodes.iter().map(|&node| ([node, node], false)),
            |(pair, have_parted), add| {
                let mut steps = self.steps(pair);
                steps.try_for_each(|(edges, to)| {
                    add(edges, (to, have_parted || edges[0] != edges[1]))
                })
            },
            |([p, q], have_parted)| have_parted && p == q,
            budget,
        )?;
        let Some(path) = path else { return Ok(None) };
        let (([from, _], _), ([met, _], _)) = (path.from, path.to);
        let (back, _) = self.nfa.path(vec![met], |node| node == from, budget)?;
        let cycle =
            |side: usize| path.edges.iter().map(|it| it[side]).chain(back.clone()).collect();
        Ok(Some(Pumping { from, to: from, cycles: [cycle(0), cycle(1)] }))
    }

    /// The degree of the growth, and the links that make it.
    fn longest_chain(&self, budget: &mut Budget<'_>) -> Result<(u32, Vec<Pumping>), LimitError> {
        let pairs = self.pairs(budget)?;
        let candidates = self.candidates(&pairs);
        // The longest chain that leads to each component, and each link with the one before it.
        let mut chains = vec![Chain::default(); self.components.count()];
        let mut links = Vec::new();
        let mut worst = Chain::default();
        for component in (0..self.components.count()).rev() {
            for &(earlier, candidate) in &candidates[component] {
                let before = chains[earlier];
                if before.length < chains[component].length {
                    continue;
                }
                let Some(link) = self.link(&pairs, candidate, budget)? else { continue };
                let end = &self.nfa.nodes[link.to];
                let chain = Chain {
                    length: before.length + 1,
                    context: Reverse(end.context),
                    last_link: Some(links.len()),
                };
                chains[component] = chain;
                // A path that retraces a look-behind is counted once, and not at each prefix.
                let degree = chain.length + u32::from(matches!(end.place, Place::At(_)));
                worst = worst.max(Chain { length: degree, ..chain });
                links.push((link, before.last_link));
            }
            for &node in self.components.nodes(component) {
                for (_, to) in self.nfa.edges_of(node).filter(|it| !self.nfa.nodes[it.1].is_sure) {
                    let later = self.components.of_node[to];
                    chains[later] = chains[later].max(chains[component]);
                }
            }
        }
        let backward = std::iter::successors(worst.last_link, |&link| links[link].1);
        let mut chain: Vec<_> = backward.map(|link| links[link].0.clone()).collect();
        chain.reverse();
        Ok((worst.length, chain))
    }

    /// For each component, the earlier ones that may link to it, each with a component of `pairs`.
    fn candidates(&self, pairs: &Pairs) -> Vec<Vec<(usize, usize)>> {
        let mut candidates = vec![Vec::new(); self.components.count()];
        for candidate in (0..pairs.components.count()).filter(|&it| pairs.has_cycle(it)) {
            let [p, q] = pairs.nodes[pairs.components.nodes(candidate)[0]];
            candidates[self.components.of_node[q]].push((self.components.of_node[p], candidate));
        }
        candidates
    }

    /// The graph of all pairs that could be the ends of a link.
    fn pairs(&self, budget: &mut Budget<'_>) -> Result<Pairs, LimitError> {
        let context = |&node: &NodeId| self.nfa.nodes[node].context;
        let mut nodes = Numbered::default();
        for alike in self.nodes.chunk_by(|p, q| context(p) == context(q)) {
            for &p in alike {
                budget.visit(alike.len())?;
                let is_later =
                    |&&q: &&NodeId| self.components.of_node[q] < self.components.of_node[p];
                for &q in alike.iter().filter(is_later) {
                    // A pair that cannot move is on no cycle.
                    budget.visit(self.nfa.nodes[p].edges.len())?;
                    if self.steps([p, q]).next().is_some() {
                        budget.number(&mut nodes, [p, q])?;
                    }
                }
            }
        }
        let mut edges: Vec<Vec<_>> = Vec::with_capacity(nodes.len());
        for &pair in &nodes {
            let known = |(edges, to)| Some((edges, nodes.get_index_of(&to)?));
            let steps: Vec<_> = self.steps(pair).filter_map(known).collect();
            budget.store(&steps)?;
            edges.push(steps);
        }
        let components = Components::new(nodes.len(), |pair| edges[pair].iter().map(|&(_, to)| to));
        Ok(Pairs { nodes, edges, components })
    }

    /// A link whose ends are in one component of the pairs. A third path sets out with the first
    /// and must meet the second. From there it can stay with it, until both are back at the start.
    fn link(
        &self,
        pairs: &Pairs,
        component: usize,
        budget: &mut Budget<'_>,
    ) -> Result<Option<Pumping>, LimitError> {
        let members = pairs.components.nodes(component);
        let [first, last] = pairs.nodes[members[0]].map(|node| self.components.of_node[node]);
        let is_on_the_way = |&node: &NodeId| match self.components.of_node[node] {
            component if component == first => true,
            component => component >= last && !self.nfa.nodes[node].is_sure,
        };
        let crossing = shortest_path(
            members.iter().map(|&pair| (pair, pairs.nodes[pair][0])),
            |(pair, third), add| {
                for (edges, pair) in pairs.steps(pair) {
                    let targets = self.nfa.beside(edges[0], third).map(|(_, to)| to);
                    for third in targets.filter(is_on_the_way) {
                        add(edges, (pair, third))?;
                    }
                }
                Ok(())
            },
            |(pair, third)| third == pairs.nodes[pair][1],
            budget,
        )?;
        let Some(crossing) = crossing else { return Ok(None) };
        let back = shortest_path(
            [crossing.to.0],
            |pair, add| pairs.steps(pair).try_for_each(|(edges, to)| add(edges, to)),
            |pair| pair == crossing.from.0,
            budget,
        )?;
        let edges = [crossing.edges, back.expect("they are in one component").edges].concat();
        let [from, to] = pairs.nodes[crossing.from.0];
        let cycles = [0, 1].map(|side| edges.iter().map(|it| it[side]).collect());
        Ok(Some(Pumping { from, to, cycles }))
    }
}

impl Pairs {
    /// The edges of `pair` that stay in its component.
    fn steps(&self, pair: usize) -> impl Iterator<Item = ([EdgeId; 2], usize)> {
        let component = self.components.of_node[pair];
        self.edges[pair]
            .iter()
            .copied()
            .filter(move |&(_, to)| self.components.of_node[to] == component)
    }

    fn has_cycle(&self, component: usize) -> bool {
        self.steps(self.components.nodes(component)[0]).next().is_some()
    }
}
