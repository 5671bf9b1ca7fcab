//! Decisions, beside what it costs to build the minimal DFAs.

use std::ops::ControlFlow;

use kleene_benches::compilations::{STANDARD, minimal_dfa, rewritten};
use kleene_benches::corpus;
use kleene_benches::stopwatch::{race, speedup};
use kleene_benches::table::{self, figure, ratio};
use kleene_dfa::{Limits, Nfa};

use crate::is_chosen;

pub(crate) fn run() {
    equality();
    pairs();
}

fn nfa(pattern: &str) -> Nfa {
    kleene_nfa::thompson(&regex_syntax_mini::parse(pattern).unwrap()).unwrap()
}

fn equality() {
    let columns = ["Workload", "Deciding", "Both minimal DFAs", "Deciding ÷ building"];
    table::head("Deciding that two patterns are equal, in ms", &columns);
    for case in STANDARD.iter().filter(|case| is_chosen(case.name)) {
        let (left, right) = (case.pattern.load(), rewritten(case));
        let mut decide =
            || kleene_dfa::equivalence(&nfa(&left), &nfa(&right), &Limits::new()).unwrap().holds();
        let times = race(&true, [&mut decide, &mut || minimal_dfa(&left) == minimal_dfa(&right)]);
        let [deciding, building] = times.map(|time| figure(time.as_secs_f64() * 1e3));
        table::row(&[case.name, &deciding, &building, &ratio(speedup(times[1], times[0]))]);
    }
}

fn pairs() {
    let columns = ["Routes", "Pairs found", "Finding", "Their minimal DFAs", "Finding ÷ building"];
    table::head("All pairs of routes that overlap, in ms", &columns);
    for count in [100, 1_000].into_iter().filter(|_| is_chosen("routes")) {
        let (routes, limits) = (corpus::routes(count), Limits::new());
        let dfas = Vec::from_iter(routes.iter().map(|route| minimal_dfa(route)));
        let shares = |&(i, j): &(usize, usize)| {
            let both = kleene_dfa::intersection(&dfas[i], &dfas[j], &limits).unwrap();
            both.states().any(|state| both.is_accepting(state))
        };
        let expected = (0..count).flat_map(|j| (0..j).map(move |i| (i, j))).filter(shares).count();

        let mut find = || {
            let (nfas, mut found) = (Vec::from_iter(routes.iter().map(|route| nfa(route))), 0);
            let note = |_| {
                found += 1;
                ControlFlow::<()>::Continue(())
            };
            kleene_dfa::overlapping_pairs(&nfas, &limits, note).is_ok() && found == expected
        };
        let mut build = || routes.iter().zip(&dfas).all(|(route, dfa)| minimal_dfa(route) == *dfa);
        let times = race(&true, [&mut find, &mut build]);
        let [finding, building] = times.map(|time| figure(time.as_secs_f64() * 1e3));
        let cost = ratio(speedup(times[1], times[0]));
        table::row(&[table::count(count), table::count(expected), finding, building, cost]);
    }
}
