//! Each witness is real, shortest and readable, by trying every short string.

use std::ops::ControlFlow;

use kleene_dfa::{
    Automaton, Dfa, Limit, Limits, Nfa, Operand, Verdict, emptiness, equivalence, finiteness,
    inclusion, overlap, overlapping_pairs, powerset,
};

use super::{Random, limit_of, nfa, strings_up_to, text};

const LONGEST: usize = 5;

/// The length, and then whether something is invisible, or failing that not ASCII.
fn cost(string: &str) -> (usize, bool, bool) {
    (string.chars().count(), string.contains('\n'), string.contains(['\n', 'é']))
}

/// `proofs` are all the strings that could be the witness.
#[track_caller]
fn assert_best(witness: Option<String>, proofs: &Dfa, strings: &[String]) {
    let best = strings.iter().filter(|s| proofs.accepts(s.chars())).map(|s| cost(s)).min();
    assert_eq!(witness.is_some(), proofs.states().any(|state| proofs.is_accepting(state)));
    if let Some(witness) = witness {
        assert!(proofs.accepts(witness.chars()), "{witness:?}");
        assert_eq!(Some(cost(&witness)).filter(|cost| cost.0 <= LONGEST), best, "{witness:?}");
    }
}

fn witness(verdict: &Verdict) -> Option<String> {
    verdict.witness().map(text)
}

#[test]
fn witnesses_are_real_shortest_and_readable() {
    let (mut random, strings, limits) = (Random::new(3), strings_up_to(LONGEST), &Limits::new());
    for round in 0..400 {
        let (mut left, mut right) = (random.nfa(), random.nfa());
        if round % 2 == 0 {
            // Languages with much in common have longer witnesses.
            let shared = random.nfa();
            left = kleene_nfa::concat(&shared, &left, limits).unwrap();
            right = kleene_nfa::concat(&shared, &right, limits).unwrap();
        }
        let (a, b) = (powerset(&left).unwrap(), powerset(&right).unwrap());

        let equal = equivalence(&left, &right, limits).unwrap();
        assert_best(
            witness(&equal),
            &kleene_dfa::symmetric_difference(&a, &b, limits).unwrap(),
            &strings,
        );
        let side =
            |word: String| if a.accepts(word.chars()) { Operand::Left } else { Operand::Right };
        assert_eq!(equal.only_in(), witness(&equal).map(side));

        let included = inclusion(&left, &right, limits).unwrap();
        assert_best(witness(&included), &kleene_dfa::difference(&a, &b, limits).unwrap(), &strings);
        let overlapping = overlap(&left, &right, limits).unwrap();
        assert_best(
            witness(&overlapping),
            &kleene_dfa::intersection(&a, &b, limits).unwrap(),
            &strings,
        );
        let empty = emptiness(&left, limits).unwrap();
        assert_best(witness(&empty), &a, &strings);

        assert_eq!(overlapping.holds(), overlapping.witness().is_some());
        assert!([equal, included, empty].iter().all(|v| v.holds() == v.witness().is_none()));
    }
}

#[test]
fn a_class_is_spelt_by_its_most_readable_symbol() {
    for (pattern, expected) in [
        (r"(?s).\W\s[^a-z]", "a! 0"),
        (r"[^\x00-\x7F][\d--0-9][\x00-\x1F]", "¡٠\t"),
        (r"a\x00|bb", "bb"),
        (r"[\tx]\n", "x\n"),
    ] {
        assert_eq!(witness(&emptiness(&nfa(pattern), &Limits::new()).unwrap()).unwrap(), expected);
    }
}

#[test]
fn an_answer_does_not_need_the_full_dfa() {
    let limits = Limits::new().max_dfa_states(50_000);
    let base = nfa("(a|b)*a(a|b){30}");
    assert!(equivalence(&base, &nfa("(a*b*)*a[ab]{30}"), &limits).unwrap().holds());
    for (other, length, side) in [
        ("[ab]*a[ab]{30}|b{40}", 40, Operand::Right),
        ("[ab]*a[ab]{29}a|b{40}", 31, Operand::Left),
        ("[ab]*a[ab]{29}a|b{20}", 20, Operand::Right),
    ] {
        let verdict = equivalence(&base, &nfa(other), &limits).unwrap();
        assert_eq!((verdict.witness().unwrap().len(), verdict.only_in()), (length, Some(side)));
    }
    let verdict = overlap(&base, &nfa("(a|b)*b(a|b){29}"), &limits).unwrap();
    assert_eq!(witness(&verdict).unwrap(), format!("ab{}", "a".repeat(29)));
}

#[test]
fn what_is_hard_forwards_is_answered_backwards() {
    let (all, limits) = (nfa("[ab]*"), Limits::new().max_dfa_states(50_000));
    let hard = |rest: &str| nfa(&format!("[ab]*(a[ab]{{30}}|b[ab]{{30}})|{rest}"));
    assert!(inclusion(&all, &hard("[ab]{0,30}"), &limits).unwrap().holds());
    let verdict = inclusion(&all, &hard("[ab]{0,29}|a[ab]{29}|[ab]{29}b"), &limits).unwrap();
    assert_eq!(witness(&verdict).unwrap(), format!("b{}", "a".repeat(29)));
}

#[test]
fn inclusion_in_a_large_dfa_outgrows_the_antichains() {
    let (all, limits) = (nfa("a*"), Limits::new().max_steps(20_000_000));
    assert!(inclusion(&all, &nfa("(a{9000})*a{0,8999}"), &Limits::new()).is_ok_and(|v| v.holds()));
    assert_eq!(inclusion(&all, &nfa("a{0,9000}"), &limits).unwrap().witness().unwrap().len(), 9001);
}

#[test]
fn a_hard_question_stops_at_each_limit() {
    let (all, hard) = (nfa("[ab]*"), nfa("[ab]*(a[ab]{20}|b[ab]{20})|[ab]{0,20}"));
    let (states, memory) = (Limits::new().max_dfa_states(50), Limits::new().max_memory(2000));
    for decide in [inclusion, equivalence] {
        assert_eq!(limit_of(decide(&all, &hard, &states)), Some(Limit::DfaStates));
        assert_eq!(limit_of(decide(&all, &hard, &memory)), Some(Limit::Memory));
    }
    assert_eq!(
        limit_of(inclusion(&all, &hard, &Limits::new().max_steps(9999))),
        Some(Limit::Steps)
    );
    assert_eq!(limit_of(overlap(&hard, &nfa("[ab]*c"), &states)), Some(Limit::DfaStates));
}

#[test]
fn all_pairs_agree_with_each_pair() {
    let (mut random, limits) = (Random::new(4), Limits::new());
    for _ in 0..8 {
        let prefixes = ["", "a", "ab+", "[ab]+é", "(ab)*"];
        let mut nfas = Vec::from_iter(
            (0..15).map(|i| nfa(&(prefixes[i % 5].to_owned() + &random.pattern(2)))),
        );
        nfas.extend((0..10).map(|_| random.nfa()));
        let mut expected = Vec::new();
        for (i, j) in (0..nfas.len()).flat_map(|i| (i + 1..nfas.len()).map(move |j| (i, j))) {
            let word = witness(&overlap(&nfas[i], &nfas[j], &limits).unwrap());
            expected.extend(word.map(|word| (i, j, cost(&word))));
        }
        let mut found = Vec::new();
        let run = overlapping_pairs(&nfas, &limits, |pair| {
            let (i, j, word) = (pair.left(), pair.right(), text(pair.witness()));
            assert!([i, j].iter().all(|&at| accepts(&nfas[at], &word)));
            found.push((i, j, cost(&word)));
            ControlFlow::<()>::Continue(())
        });
        assert_eq!((run, found), (Ok(None), expected));
    }
}

fn accepts(nfa: &Nfa, string: &str) -> bool {
    kleene_nfa::Simulator::new(nfa).accepts(string.chars())
}

#[test]
fn an_infinite_language_has_a_shortest_string_to_pump() {
    let (mut random, strings, limits) = (Random::new(5), strings_up_to(LONGEST), Limits::new());
    for _ in 0..200 {
        let nfa = random.nfa();
        let dfa = powerset(&nfa).unwrap();
        let verdicts =
            [&nfa, &dfa.to_nfa(&limits).unwrap()].map(|nfa| finiteness(nfa, &limits).unwrap());
        // By the pumping lemma.
        let mut lengths = dfa.state_count()..2 * dfa.state_count();
        let is_infinite =
            lengths.any(|n| kleene_dfa::words(&nfa, Some(n), &limits).unwrap().next().is_some());
        for verdict in &verdicts {
            assert_eq!(verdict.holds(), !is_infinite);
            if let Some((word, cycle)) = verdict.witness().zip(verdict.cycle()) {
                let (before, after) = (&word[..cycle.start], &word[cycle.end..]);
                let pumped = |times| [before, &word[cycle.clone()].repeat(times), after].concat();
                assert!(!cycle.is_empty() && (0..4).all(|times| dfa.accepts(pumped(times))));
            }
        }
        let has_cycle = |string: &&String| {
            let run =
                |from: &mut Option<_>, c| Some(std::mem::replace(from, dfa.next((*from)?, c)));
            let path: Vec<_> = string.chars().chain(['a']).scan(dfa.start_state(), run).collect();
            dfa.accepts(string.chars()) && (1..path.len()).any(|at| path[..at].contains(&path[at]))
        };
        let found = witness(&verdicts[1]).map(|word| cost(&word)).filter(|cost| cost.0 <= LONGEST);
        assert_eq!(found, strings.iter().filter(has_cycle).map(|string| cost(string)).min());
    }
}

#[test]
fn patterns_that_differ_only_at_their_ends_are_paired_too() {
    let rule = |i: usize| {
        format!(r"[a-z0-9]{{0,30}}k{}[a-z0-9]{{0,15}}[=\n][a-f]{{{}}}", i % 5, 4 + i % 11)
    };
    let nfas = Vec::from_iter((0..24).map(|i| nfa(&rule(i))));
    let mut expected = Vec::new();
    for (i, j) in (0..nfas.len()).flat_map(|i| (i + 1..nfas.len()).map(move |j| (i, j))) {
        let word = witness(&overlap(&nfas[i], &nfas[j], &Limits::new()).unwrap());
        expected.extend(word.map(|word| (i, j, word)));
    }
    let mut found = Vec::new();
    let run = overlapping_pairs(&nfas, &Limits::new(), |pair| {
        found.push((pair.left(), pair.right(), text(pair.witness())));
        ControlFlow::<()>::Continue(())
    });
    assert_eq!(expected.len(), 15);
    assert_eq!((run, found), (Ok(None), expected));
}
