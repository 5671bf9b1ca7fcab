//! With long rows, `minimize` joins columns and hashes before it refines.

use kleene_minimize::{DfaBuilder, Limits, StateId, minimize, plain_hopcroft};
use quickcheck::Gen;

/// Copies of a random DFA are interwoven, so that states are equal. A chain in it makes some differ
/// only late, a trap makes some dead, and repeated columns make classes equal.
#[test]
fn the_shortcuts_change_no_result() {
    let mut random = Gen::from_size_and_seed(1, 7);
    let mut below = |end: usize| *random.choose(&Vec::from_iter(0..end)).unwrap();
    for _ in 0..150 {
        let (size, copies, columns, repeats) =
            (2 + below(30), 1 + below(3), 5 + below(4), 1 + below(6));
        let (chain, trap) = (below(size), below(size));
        let mut rows = Vec::new();
        for at in 0..size {
            let mut target = |_| match at {
                _ if at < chain => Some(at + 1),
                _ if at == trap => Some(at),
                _ => (below(12) > 0).then(|| below(size)),
            };
            let targets = Vec::from_iter((0..columns).map(&mut target));
            rows.push(((at >= chain && at != trap && below(3) == 0).then(|| below(2)), targets));
        }
        let mut builder = DfaBuilder::new();
        for (payload, targets) in rows.iter().cycle().take(copies * size) {
            let state = builder.add_state();
            payload.iter().for_each(|&payload| _ = builder.set_accepting(state, payload));
            for (column, target) in targets.iter().enumerate() {
                let Some(target) = target.map(|to| to + size * below(copies)) else { continue };
                for symbol in (column..).step_by(columns).take(repeats) {
                    builder.add_edge(state, symbol as u32, StateId::new(target));
                }
            }
        }
        builder.set_start(StateId::new(0));
        let (dfa, limits) = (builder.build().unwrap(), Limits::new());
        assert_eq!(minimize(&dfa, &limits), plain_hopcroft(&dfa, &limits), "{dfa:?}");
    }
}
