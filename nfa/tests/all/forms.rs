//! Changing an automaton's form, or the way that it is run, changes no payload.

use kleene_nfa::{
    Automaton, BitSimulator, Error, Limit, Limits, Nfa, NfaBuilder, Simulator, glushkov,
    lower_to_utf8, remove_epsilons, remove_epsilons_with, resolve_guards, reverse, thompson, trim,
};
use quickcheck::{Arbitrary, Gen, QuickCheck};
use regex_syntax_mini::parse;

fn or(a: u8, b: &u8) -> u8 {
    a | b
}

fn payload(
    automaton: &impl Automaton<Payload = u8>,
    input: impl Iterator<Item = u32>,
) -> Option<u8> {
    let mut run = automaton.run();
    run.feed(input);
    run.payload()
}

#[test]
fn every_form_gives_the_same_payloads() {
    fn property(nfa: Nfa<u8>) {
        let limits = &Limits::new();
        let plain = remove_epsilons_with(&nfa, or, limits).unwrap();
        let (resolved, trimmed) =
            (resolve_guards(&nfa, limits).unwrap(), trim(&nfa, limits).unwrap());
        let (bytes, turned) =
            (lower_to_utf8(&nfa, limits).unwrap(), reverse(&nfa, limits).unwrap());
        let bits = BitSimulator::with_fold(&nfa, or, limits).unwrap();
        assert!(plain.epsilon_count() == 0 && !resolved.has_guards());
        assert_eq!(trim(&trimmed, limits).as_ref(), Ok(&trimmed));

        let mut strings = vec![String::new()];
        for at in 0..31 {
            strings.extend(['a', 'b', 'c', 'é', '☃'].map(|c| format!("{}{c}", strings[at])));
        }
        for string in strings {
            let chars = || string.chars().map(u32::from);
            let expected = payload(&Simulator::with_fold(&nfa, or), chars());
            for form in [&plain, &resolved, &trimmed] {
                assert_eq!(payload(&Simulator::with_fold(form, or), chars()), expected);
            }
            assert_eq!(payload(&bits, chars()), expected);
            let encoded = string.bytes().map(u32::from);
            assert_eq!(payload(&Simulator::with_fold(&bytes, or), encoded), expected);
            assert_eq!(Simulator::new(&turned).accepts(chars().rev()), expected.is_some());
        }
    }
    QuickCheck::new().rng(Gen::from_size_and_seed(8, 1)).tests(200).quickcheck(property as fn(_));
}

#[test]
fn bits_agree_with_sets_across_many_words() {
    let mut random = Gen::from_size_and_seed(1, 2);
    let text = Vec::from_iter((0..1500).map(|_| *random.choose(&['a', 'a', 'b', 'c']).unwrap()));
    for pattern in [
        ".*a.{130}",
        ".*(a|b)(a|bc?|c){70}b",
        "(.*b(a?b?c?){40}a)+",
        "(.{67}|.{3}a|(ab|c.|.b)*a.{64})*",
        ".*(aab|abc|bca|cab|aaa|bba|cca|acb|bac|cba|abab|caca|a.b.c)+",
    ] {
        let ast = parse(pattern).unwrap();
        for nfa in [thompson(&ast).unwrap(), glushkov(&ast).unwrap()] {
            let expected = Vec::from_iter(Simulator::new(&nfa).prefixes(text.iter().copied()));
            let bits = BitSimulator::new(&nfa).unwrap();
            assert!(expected.len() > 20 && expected.len() < text.len(), "{pattern}");
            assert_eq!(Vec::from_iter(bits.prefixes(text.iter().copied())), expected, "{pattern}");
        }
    }
}

#[test]
fn lowering_accepts_just_the_encodings_of_a_class() {
    let ast = parse(r"[\w\u{7F}-\u{80}\u{7FF}\u{D7FF}-\u{E000}\u{FFFF}\u{10FFFF}]").unwrap();
    let bytes = lower_to_utf8(&thompson(&ast).unwrap(), &Limits::new()).unwrap();
    let simulator = Simulator::new(&bytes);
    let edges =
        ['\u{D7FF}', '\u{E000}', '\u{E001}', '\u{FFFE}', '\u{FFFF}', '\u{10FFFE}', char::MAX];
    for text in ('\0'..'\u{1000}').chain(('\0'..).step_by(211).take(5000)).chain(edges) {
        let text = text.to_string();
        assert_eq!(simulator.accepts(text.bytes()), ast.matches(&text), "{text:?}");
    }

    let any = lower_to_utf8(&thompson(&parse("(?s).").unwrap()).unwrap(), &Limits::new()).unwrap();
    assert_eq!(any.state_count(), 9);
    for bad in [&b"\xC0\x80"[..], b"\xE0\x9F\xBF", b"\xED\xA0\x80", b"\xF4\x90\x80\x80", b"\xC3"] {
        assert!(!Simulator::new(&any).accepts(bad.iter().copied()), "{bad:?}");
    }
}

#[test]
fn only_characters_have_an_encoding() {
    let mut builder = NfaBuilder::<()>::new();
    let state = builder.add_state();
    builder.add_edge(state, 0xD800u32, state);
    let result = lower_to_utf8(&builder.build().unwrap(), &Limits::new());
    assert_eq!(result, Err(Error::NotACharacter(0xD800u32.into())));
}

#[test]
fn quadratic_results_stop_at_the_limit() {
    let (ast, limits) = (parse("(a?){5000}").unwrap(), Limits::new().max_memory(1 << 20));
    let results = [
        kleene_nfa::glushkov_with([(&ast, ())], &limits),
        remove_epsilons_with(&thompson(&ast).unwrap(), |(), ()| (), &limits),
    ];
    for result in results {
        assert!(matches!(result, Err(Error::Limit(error)) if error.limit() == Limit::Memory));
    }
    assert_eq!(glushkov(&parse("a{0,5000}").unwrap()).unwrap().edge_count(), 5000);
}

#[test]
fn the_deepest_tree_fits_a_small_stack() {
    let mut ast = regex_syntax_mini::Ast::literal("a");
    while ast.depth() < regex_syntax_mini::Ast::MAX_DEPTH {
        ast = ast.optional();
    }
    let work = move || {
        for nfa in [thompson(&ast), glushkov(&ast)] {
            assert!(Simulator::new(&remove_epsilons(&nfa.unwrap()).unwrap()).accepts(['a']));
        }
        assert!(matches!(glushkov(&ast.star()), Err(Error::TooDeep(_))));
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

#[test]
fn shrinking_makes_an_automaton_smaller() {
    let size = |nfa: &Nfa| nfa.state_count() + nfa.edge_count() + nfa.epsilon_count();
    let nfa = Nfa::arbitrary(&mut Gen::from_size_and_seed(8, 3));
    assert_eq!(nfa.shrink().filter(|smaller| size(smaller) < size(&nfa)).count(), size(&nfa));
}

#[test]
fn ranges_of_characters_in_any_order_lose_just_the_surrogates() {
    let (below, above) = ('\u{D7FF}', '\u{E000}');
    let ends = ['a', 'b', below, above, char::MAX];
    let ranges = Vec::from_iter(ends.iter().flat_map(|&first| ends.map(|last| first..=last)));
    for (a, b) in ranges.iter().flat_map(|a| ranges.iter().map(move |b| (a, b))) {
        let set = kleene_nfa::SymbolSet::from_char_ranges([a.clone(), b.clone()]);
        for code in ends.map(u32::from).into_iter().flat_map(|end| end - 1..=end + 1) {
            let is_in = char::from_u32(code).is_some_and(|c| a.contains(&c) || b.contains(&c));
            assert_eq!(set.contains(code), is_in, "{a:?} {b:?} {code:X}");
        }
    }
}
