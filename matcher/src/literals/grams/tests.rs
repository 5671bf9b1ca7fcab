//! Each sampling, by each kind of instructions, against trying every needle at every position.

use quickcheck::Gen;
use regex_syntax_mini::{Ast, Parser};

use super::hits::{Hit, Hits};
use super::layout::{Layout, samplings};
use super::needles::{Chooser, RuleId};
use super::sieve::Sieves;
use crate::literals::parts_of;
use crate::vector::Vector;

fn parse(patterns: &[String]) -> Vec<Ast> {
    patterns.iter().map(|pattern| Parser::new().bytes(true).parse(pattern).unwrap()).collect()
}

#[test]
fn every_sampling_finds_every_hit() {
    let g = &mut Gen::from_size_and_seed(100, 1);
    let mut string = |pieces: &[&str], len: usize| {
        String::from_iter((0..len).map(|_| *g.choose(pieces).unwrap()))
    };
    for shortest in [3, 5, 11] {
        let pattern =
            |index: usize| string(&["q", "q", "q", "q", "Z", "[qQ]", "[Z7]"], shortest + index % 5);
        let patterns = Vec::from_iter((0..20).map(pattern));
        let asts = parse(&patterns);
        // The generator differs on 32 bits, so matches are not left to chance.
        let matches = patterns.concat().replace("[qQ]", "Q").replace("[Z7]", "7").repeat(2);
        let text = string(&["qqq", "qqq", "q", "qq", "Q", "Z", "7"], 500) + &matches;
        let mut expected = Vec::new();
        for (index, ast) in asts.iter().enumerate() {
            let len = shortest + index % 5;
            let starts = (2..=text.len() - len).filter(|&at| ast.matches(&text[at..at + len]));
            let rule = RuleId::new(index);
            expected.extend(starts.map(|start| Hit { end: start + len, start, rule }));
        }
        expected.sort();
        assert!(expected.len() > 20);
        for sampling in samplings() {
            for vector in Vector::all() {
                let (mut chooser, mut needles) = (Chooser::new(&asts, true, false), Vec::new());
                for (index, ast) in asts.iter().enumerate() {
                    let need = chooser.need(&parts_of(ast)).unwrap();
                    needles.extend(need.needles.into_iter().map(|it| (it, RuleId::new(index))));
                }
                let layout = Layout::of_all(sampling, &needles, chooser.judge());
                let sieves = Sieves::with_layout(&needles, chooser, &layout, vector);
                let mut hits = Hits::default();
                hits.restart(2);
                let mut found =
                    Vec::from_iter(std::iter::from_fn(|| hits.next(&sieves, text.as_bytes())));
                assert!(found.is_sorted_by_key(|hit| hit.end));
                found.sort();
                assert!(found == expected, "{sampling:?} {vector:?}");
            }
        }
    }
}

#[test]
fn a_rule_is_found_by_what_the_others_do_not_spell() {
    let rule = |index: usize| format!("Mozilla/5 .*{}", ["Opera", "Safari", "Trident"][index % 3]);
    let mut patterns = Vec::from_iter((0..90).map(rule));
    patterns.push("Mozilla/5 .*Reader".into());
    let asts = parse(&patterns);
    let need = Chooser::new(&asts, true, false).need(&parts_of(&asts[90])).unwrap();
    assert_eq!(Vec::from_iter(need.needles.iter().map(|it| it.sets.len())), ["Reader".len()]);
    assert!(!need.is_at_start && need.lead.reach == usize::MAX);
}
