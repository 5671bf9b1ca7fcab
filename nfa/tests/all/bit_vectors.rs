//! An alphabet of bit vectors acts as the one that lists their names.

use kleene_nfa::{Alphabet, Limits, NfaBuilder, SymbolSet};

fn listed(width: usize) -> Alphabet {
    Alphabet::from_names((0..1u32 << width).map(|bits| format!("{bits:0width$b}")))
}

#[test]
fn names_and_symbols_are_those_of_the_list() {
    for width in 1..6 {
        let (implicit, listed) = (Alphabet::bit_vectors(width), listed(width));
        assert_eq!(implicit, listed);
        assert_ne!(implicit, Alphabet::bit_vectors(width + 1));
        for name in ["", "0", "01", "+1", "101", "102", "1111", "00000", "é"] {
            assert_eq!(implicit.symbol(name), listed.symbol(name), "{name} of {width}");
        }
        assert!(
            listed.universe().iter().all(|symbol| implicit.name(symbol) == listed.name(symbol))
        );
        let json = serde_json::to_string(&implicit).unwrap();
        assert_eq!(serde_json::from_str::<Alphabet>(&json).unwrap(), implicit);
    }
}

#[test]
fn joining_gives_what_joining_the_lists_gives() {
    let both_ways = |width| [Alphabet::bit_vectors(width), listed(width)];
    let mut pairs = vec![both_ways(1), both_ways(2), both_ways(3)];
    for alphabet in [Alphabet::unicode(), Alphabet::from_names(["NOUN", "101", "11", "a"])] {
        pairs.push([alphabet.clone(), alphabet]);
    }
    let joined = |alphabets: [&Alphabet; 3]| {
        let mut joint = alphabets[0].clone();
        let nfas = alphabets.map(|other| {
            let mut builder = NfaBuilder::<()>::new();
            let state = builder.add_state();
            builder.add_edge(
                state,
                SymbolSet::from_iter(other.universe().iter().skip(1).take(5)),
                state,
            );
            joint.join(other, &builder.build().unwrap(), &Limits::new()).unwrap()
        });
        (joint, nfas)
    };
    for a in &pairs {
        for b in &pairs {
            for c in &pairs {
                assert_eq!(joined([&a[0], &b[0], &c[0]]), joined([&a[1], &b[1], &c[1]]));
            }
        }
    }
}
