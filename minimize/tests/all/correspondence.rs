//! Each old state becomes the new state that accepts what it does.

use kleene_minimize::{Dfa, Error, Limits, Minimizer, StateId};

use crate::{for_all, naive};

#[test]
fn states_become_one_just_if_nothing_tells_them_apart() {
    for_all(200, 12, |dfa: Dfa<bool>| {
        let differ = naive::distinguishable(&dfa, usize::MAX);
        let mut reached = Vec::from_iter(dfa.start_state());
        for at in 0..dfa.state_count() {
            let row = reached.get(at).map_or(&[][..], |&state| dfa.transitions(state));
            for target in row.iter().map(|t| t.target()) {
                reached.extend((!reached.contains(&target)).then_some(target));
            }
        }
        for minimizer in Minimizer::ALL {
            let (minimal, became) = match minimizer.minimize_with_map(&dfa, &Limits::new()) {
                Err(Error::Cyclic) => continue,
                result => result.unwrap(),
            };
            let new = |state: Option<StateId>| became[state?.index()];
            assert_eq!(new(dfa.start_state()), minimal.start_state());
            for p in dfa.states() {
                let is_useful = reached.contains(&p) && differ.contains(&[Some(p), None]);
                assert_eq!(new(Some(p)).is_some(), is_useful);
                let Some(state) = new(Some(p)) else { continue };
                assert_eq!(minimal.payload_of(state), dfa.payload_of(p));
                for c in "abcé".chars() {
                    assert_eq!(minimal.next(state, c), new(dfa.next(p, c)));
                }
                for &q in &reached {
                    assert_eq!(new(Some(q)) != Some(state), differ.contains(&[Some(p), Some(q)]));
                }
            }
        }
    });
}
