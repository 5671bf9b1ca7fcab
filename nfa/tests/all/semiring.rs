//! Kleene's algorithm over (min, +), against Bellman–Ford.

use kleene_nfa::{Distance, Error, Limit, Limits, MinPlus, Paths, StateId, all_paths};
use quickcheck::Gen;

type Edge = (usize, i64, usize);

fn distances(nodes: usize, edges: &[Edge], limits: &Limits) -> Result<Paths<Distance>, Error> {
    let edge =
        |&(from, length, to): &Edge| (StateId::new(from), Distance::new(length), StateId::new(to));
    all_paths(&mut MinPlus, nodes, edges.iter().map(edge), limits)
}

/// The shortest walks from `from` that have at most `nodes` edges, or a few more.
fn bellman_ford(nodes: usize, edges: &[Edge], from: usize) -> Vec<Option<i128>> {
    let mut best = vec![None; nodes];
    best[from] = Some(0);
    for &(from, length, to) in edges.iter().cycle().take(nodes * edges.len()) {
        let longer = best[from].map(|so_far| so_far + i128::from(length));
        best[to] = best[to].into_iter().chain(longer).min();
    }
    best
}

#[test]
fn distances_and_negative_cycles_agree_with_bellman_ford() {
    let (mut random, nodes, mut cycles) = (Gen::from_size_and_seed(1, 5), 6, 0);
    let mut below = |end| *random.choose(&Vec::from_iter(0..end)).unwrap();
    for _ in 0..300 {
        let edges: Vec<_> =
            (0..9).map(|_| (below(nodes), below(12) as i64 - 3, below(nodes))).collect();
        match distances(nodes, &edges, &Limits::new()) {
            Ok(paths) => (0..nodes).for_each(|from| {
                let row =
                    (0..nodes).map(|to| paths.get(StateId::new(from), StateId::new(to)).finite());
                assert_eq!(Vec::from_iter(row), bellman_ford(nodes, &edges, from), "{edges:?}");
            }),
            Err(Error::DivergentCycle(node)) => {
                assert!(bellman_ford(nodes, &edges, node.index())[node.index()].unwrap() < 0);
                cycles += 1;
            }
            Err(other) => panic!("{other}"),
        }
    }
    assert!((30..270).contains(&cycles));
}

#[test]
fn long_edges_do_not_overflow() {
    let paths = distances(3, &[(0, i64::MAX, 1), (1, i64::MAX, 2)], &Limits::new()).unwrap();
    assert_eq!(
        paths.get(StateId::new(0), StateId::new(2)).finite(),
        Some(2 * i128::from(i64::MAX))
    );
}

#[test]
fn a_bad_or_huge_graph_is_refused() {
    let limits = Limits::new().max_steps(100);
    assert!(distances(0, &[], &limits).is_ok());
    assert_eq!(distances(2, &[(0, 1, 2)], &limits), Err(Error::UnknownState(StateId::new(2))));
    let ring: Vec<_> = (0..50).map(|node| (node, 1, (node + 1) % 50)).collect();
    for (nodes, limit) in [(50, Limit::Steps), (usize::MAX, Limit::Memory)] {
        assert!(
            matches!(distances(nodes, &ring, &limits), Err(Error::Limit(e)) if e.limit() == limit)
        );
    }
}
