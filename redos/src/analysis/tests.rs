//! A verdict of linear often rests on a bound alone, so the bounds are tested against the exact growth.

#[path = "../../tests/all/patterns.rs"]
#[expect(dead_code)]
mod patterns;

use kleene_nfa::Limits;

use super::analyse;
use crate::budget::Budget;
use crate::model::{Reading, compile};
use crate::report::Growth;
use crate::search::{EmptyRound, Search};

fn growth(search: Search<'_>, reading: Reading) -> Option<Growth> {
    let limits = Limits::new().max_steps(5_000_000);
    let mut budget = Budget::new(&limits);
    let program = compile(search, reading, &mut budget).ok()?;
    Some(analyse(&program, &mut budget).ok()?.map_or(Growth::Linear, |it| it.growth))
}

#[test]
fn no_bound_is_below_the_exact_growth() {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut slow = 0;
    for _ in 0..patterns::rounds(1000) {
        let size = rng.usize(4..14);
        let pattern =
            patterns::random(&mut rng, size) + rng.choice(["", "$", "b+", "a*b?"]).unwrap();
        let ast = regex_syntax_mini::parse(&pattern).unwrap();
        let empty_round = rng.choice([EmptyRound::Fails, EmptyRound::IsLast]).unwrap();
        let search = Search { ast: &ast, is_anchored: rng.bool(), is_bytes: false, empty_round };
        let Some(exact) = growth(search, Reading::EXACT).filter(|&it| it > Growth::Linear) else {
            continue;
        };
        slow += 1;
        for reading in [Reading::Rough(u32::MAX), Reading::Rough(1), Reading::Wary(1)] {
            let bound = growth(search, reading).unwrap_or(exact);
            assert!(
                bound >= exact,
                "{pattern} is {exact}, and {bound} by {reading:?}, {empty_round:?}"
            );
        }
    }
    assert!(slow > 50);
}
