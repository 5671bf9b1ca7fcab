//! `@NFA-bits` formulas, against evaluating them on one assignment.

use kleene_formats::{ErrorKind, Limits, Loaded, Reader};
use kleene_nfa::{Automaton, Simulator};
use quickcheck::{Arbitrary, Gen};

use crate::support::{pick, read, refusal, seeded, text};

/// A formula, and its value on each of `samples`. The first variable is a sample's highest bit.
fn random_formula(
    random: &mut Gen,
    width: usize,
    samples: &[u32],
    depth: usize,
) -> (String, Vec<bool>) {
    if depth == 0 {
        let variable = usize::arbitrary(random) % width;
        let values = samples.iter().map(|bits| bits >> (width - 1 - variable) & 1 == 1);
        return (format!("a{variable}"), values.collect());
    }
    let [(a, x), (b, y), (c, z)] =
        [(); 3].map(|()| random_formula(random, width, samples, depth - 1));
    let all = |value: fn(bool, bool, bool) -> bool| {
        (0..x.len()).map(|i| value(x[i], y[i], z[i])).collect()
    };
    match pick(random, &[0, 1, 2, 3]) {
        0 => (format!("({a} | !{b} & {c})"), all(|x, y, z| x || !y && z)),
        1 => (format!("!({a}&{b}|{c})"), all(|x, y, z| !(x && y || z))),
        2 => (format!(r"({a} & \true & !!{b})"), all(|x, y, _| x && y)),
        _ => (format!(r"(!{a} | \false)"), all(|x, _, _| !x)),
    }
}

fn all_variables(width: usize, joint: &str) -> String {
    Vec::from_iter((0..width).map(|variable| format!("a{variable}"))).join(joint)
}

fn accepts(loaded: &Loaded, names: &[&str]) -> bool {
    let symbol = |name: &&str| match &loaded.assignments {
        Some(assignments) => assignments.symbol(name).unwrap(),
        None => loaded.alphabet.symbol(name).unwrap(),
    };
    Simulator::new(&loaded.nfa).accepts(names.iter().map(symbol))
}

#[test]
fn an_edge_reads_the_assignments_that_satisfy_its_formula() {
    let mut random = seeded(1);
    for width in [1, 2, 3, 7, 12, 16, 17, 24, 32].repeat(6) {
        let samples = Vec::from_iter((0..40).map(|_| u32::arbitrary(&mut random) >> (32 - width)));
        let [(first, x), (second, y)] =
            [(); 2].map(|()| random_formula(&mut random, width, &samples, 2));
        let every = all_variables(width, "&");
        let loaded = read(&format!(
            "@NFA-bits\n%Initial p\n%Final r\np {first} q\nq {second} r\ns {every} s\n"
        ));
        assert_eq!(loaded.assignments.is_some(), width > 16);
        let names = Vec::from_iter(samples.iter().map(|bits| format!("{bits:0width$b}")));
        for at in 1..samples.len() {
            let found = accepts(&loaded, &[&names[at - 1], &names[at]]);
            assert_eq!(found, x[at - 1] && y[at], "{first} then {second} at {at} of {names:?}");
        }
    }
}

#[test]
fn a_class_is_named_by_its_least_assignment() {
    let parity = r"a30 & !a31 | !a30 & a31";
    let loaded =
        read(&format!("@NFA-bits\n%Initial p\np {parity} p\np {} p\n", all_variables(32, "&")));
    let names =
        loaded.alphabet.universe().iter().map(|symbol| loaded.alphabet.name(symbol).unwrap());
    assert_eq!(Vec::from_iter(names), [0, 1, u32::MAX].map(|bits| format!("{bits:032b}")));
    assert!(loaded.warnings[0].to_string().contains("one of 3 classes"));
    assert_eq!(loaded.assignments.unwrap().symbol("01"), None);
}

#[test]
fn two_wide_files_share_their_classes() {
    let file = |formula: &str| text(&format!("@NFA-bits\n%Initial p\n%Final q\np {formula} q\n"));
    let (all, last, limits) = (file(&all_variables(20, "&")), file("a19"), Limits::new());
    let left = Reader::new(&all).beside(&last).read(&limits).unwrap();
    let right = Reader::new(&last).beside(&all).read(&limits).unwrap();
    assert_eq!(left.alphabet, right.alphabet);
    assert!(kleene_dfa::inclusion(&left.nfa, &right.nfa, &limits).unwrap().holds());
    assert!(!kleene_dfa::inclusion(&right.nfa, &left.nfa, &limits).unwrap().holds());
}

#[test]
fn too_many_variables_or_classes_are_refused() {
    let wide = refusal(&format!("@NFA-bits\n%Initial p\np {} q\n", all_variables(33, "|")));
    assert!(wide.to_string().contains("33 variables are past the limit of 32"));
    let independent =
        text(&format!("@NFA-bits\n%Initial p\np {} p\n", all_variables(32, " p\np ")));
    let error = Reader::new(&independent).read(&Limits::new().max_memory(1 << 20)).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::Limit(_)));
}
