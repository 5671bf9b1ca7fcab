//! Searching with automata that the caller built, against the patterns that they came from.

use kleene_matcher::{Limits, LineRegex, MatchKind, Regex, RegexSet};
use kleene_nfa::{NfaBuilder, Symbol, SymbolSet};
use quickcheck::Gen;
use regex_syntax_mini::Ast;

use crate::{random_patterns, random_text};

#[test]
fn any_automaton_of_a_language_finds_what_its_pattern_finds() {
    let (mut random, limits, mut minimised) = (Gen::from_size_and_seed(6, 12), Limits::new(), 0);
    for _ in 0..150 {
        let (asts, text) = (random_patterns(&mut random), random_text(&mut random, 40));
        let matches = |regex: Result<Regex, _>| Vec::from_iter(regex.unwrap().find_iter(&text));
        let ends = |set: Result<RegexSet, _>| Vec::from_iter(set.unwrap().ends(&text));
        let lines = |it: Result<LineRegex, _>| Vec::from_iter(it.unwrap().matching_lines(&text));
        let [first, longest] = [MatchKind::LeftmostFirst, MatchKind::LeftmostLongest]
            .map(|kind| Regex::builder().match_kind(kind));
        let (set, by_line) = (RegexSet::builder(), LineRegex::builder());

        let nfas = Vec::from_iter(asts.iter().map(|ast| kleene_nfa::thompson(ast).unwrap()));
        let expected = matches(longest.build_from_asts(&asts));
        assert_eq!(matches(Regex::builder().build_from_nfas(&nfas)), expected, "{asts:?}");
        assert_eq!(matches(first.build_from_nfas(&nfas)), matches(first.build_from_asts(&asts)));
        assert_eq!(ends(set.build_from_nfas(&nfas)), ends(set.build_from_asts(&asts)));
        assert_eq!(lines(by_line.build_from_nfas(&nfas)), lines(by_line.build_from_asts(&asts)));

        // A DFA is of whole strings, in which an assertion sees no text around the match.
        if asts.iter().flat_map(Ast::nodes).all(|node| !matches!(node, Ast::Assertion(_))) {
            let dfas = nfas.iter().map(|nfa| kleene_dfa::powerset(nfa).unwrap());
            let dfas =
                Vec::from_iter(dfas.map(|it| kleene_minimize::minimize(&it, &limits).unwrap()));
            assert_eq!(matches(Regex::builder().build_from_dfas(&dfas)), expected, "{asts:?}");
            assert_eq!(ends(set.build_from_dfas(&dfas)), ends(set.build_from_asts(&asts)));
            minimised += 1;
        }
    }
    assert!(minimised > 30, "{minimised}");
}

#[test]
fn an_edge_on_every_symbol_reads_neither_the_end_of_the_text_nor_a_broken_byte() {
    let mut builder = NfaBuilder::new();
    let [start, end] = builder.add_states();
    let everything = || SymbolSet::from_ranges([Symbol::new(0)..=Symbol::EDGE]);
    builder.add_start(start).set_accepting(end, ());
    builder.add_edge(start, everything(), end).add_edge(end, everything(), end);
    let regex = Regex::builder().build_from_nfas([&builder.build().unwrap()]).unwrap();
    assert_eq!(Vec::from_iter(regex.find_iter(b"ab\xFFc").map(|it| it.range())), [0..2, 3..4]);
}
