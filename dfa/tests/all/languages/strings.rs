//! Listing, counting and sampling, against trying every short string.

use kleene_dfa::{Automaton, Limit, Limits, Nfa, powerset, restrict_length, words};

use super::{Random, limit_of, nfa, strings_up_to, text};

fn listed(nfa: &Nfa, length: Option<usize>) -> impl Iterator<Item = String> + use<> {
    words(nfa, length, &Limits::new()).unwrap().map(|word| text(&word.unwrap()))
}

#[test]
fn strings_come_by_length_and_then_by_symbol() {
    let (mut random, strings) = (Random::new(7), strings_up_to(5));
    for _ in 0..200 {
        let nfa = random.nfa();
        let dfa = powerset(&nfa).unwrap();
        let mut expected: Vec<_> =
            strings.iter().filter(|s| dfa.accepts(s.chars())).cloned().collect();
        assert_eq!(
            Vec::from_iter(listed(&nfa, None).take_while(|s| s.chars().count() <= 5)),
            expected
        );
        expected.retain(|string| string.chars().count() == 3);
        assert_eq!(Vec::from_iter(listed(&nfa, Some(3))), expected);
        let cut = restrict_length(&nfa, 3, &Limits::new()).unwrap();
        assert!(strings.iter().filter(|s| cut.accepts(s.chars())).eq(&expected));
    }
}

#[test]
fn dead_ends_and_missing_lengths_cost_little() {
    // Without a memory of dead ends, the length 44 would take 2³⁹ tries.
    assert_eq!(listed(&nfa("[ab]{39}(|c|cccccc)"), Some(44)).next(), None);
    let lengths =
        listed(&nfa("(a{1000})*|(b{999})*"), None).map(|s| s.len()).take(4).collect::<Vec<_>>();
    assert_eq!(lengths, [0, 999, 1000, 1998]);
    assert_eq!(listed(&nfa("(aa)*"), Some(usize::MAX)).next(), None);

    let second = listed(&nfa("[ab]*a[ab]{99}"), None).nth(1);
    assert_eq!(second, Some("a".repeat(99) + "b"));

    let mut huge = words(&nfa("a*"), Some(usize::MAX), &Limits::new()).unwrap();
    assert_eq!(limit_of(huge.next().unwrap()), Some(Limit::Memory));
    assert_eq!(huge.next(), None);
}

#[cfg(feature = "counting")]
mod counting {
    use std::collections::BTreeMap;

    use kleene_dfa::{Count, Error, count_words, finiteness, sample_words};

    use super::super::dfa;
    use super::*;

    #[test]
    fn counts_agree_with_enumeration() {
        let (mut random, limits) = (Random::new(8), Limits::new());
        for _ in 0..200 {
            let nfa = random.nfa();
            let dfa = powerset(&nfa).unwrap();
            let is_finite = finiteness(&nfa, &limits).unwrap().holds();
            for length in (0..6).map(Some).chain([None]) {
                let count = || Count::from(listed(&nfa, length).count() as u128);
                let expected = (is_finite || length.is_some()).then(count);
                assert_eq!(count_words(&dfa, length, &limits), Ok(expected));
            }
        }
    }

    #[test]
    fn squaring_agrees_with_counting_by_layers() {
        let (mut random, limits, mut squared) = (Random::new(10), Limits::new(), 0);
        for length in 1024..1124 {
            let nfa = random.nfa();
            let dfa = powerset(&nfa).unwrap();
            if (2..=4).contains(&dfa.state_count()) {
                let layers = restrict_length(&nfa, length, &limits).unwrap();
                assert_eq!(
                    count_words(&dfa, Some(length), &limits),
                    count_words(&layers, None, &limits)
                );
                squared += 1;
            }
        }
        assert!(squared > 20);
        let count = count_words(&dfa("a*b*c*"), Some(1 << 30), &limits);
        assert_eq!(count, Ok(Some((((1 << 30) + 1) * ((1 << 30) + 2) / 2).into())));
    }

    fn draw(pattern: &str, length: Option<usize>, count: usize) -> Result<Vec<String>, Error> {
        let cut = |length| restrict_length(&nfa(pattern), length, &Limits::new()).unwrap();
        let dfa = length.map_or_else(|| dfa(pattern), cut);
        Ok(sample_words(&dfa, 1)?.take(count).map(|word| text(&word)).collect())
    }

    #[test]
    fn long_strings_are_drawn_in_proportion() {
        // Three quarters of these 2¹⁰² strings begin with `y`.
        let drawn = draw("x[ab]{100}|y[c-e][ab]{100}", None, 1200).unwrap();
        assert!((840..960).contains(&drawn.iter().filter(|s| s.starts_with('y')).count()));
    }

    #[test]
    fn counts_are_exact_however_large_within_limits() {
        let count = |pattern, length, limits| count_words(&dfa(pattern), length, &limits);
        let power = count(r"[0-9]{300}", None, Limits::new()).unwrap().unwrap();
        assert_eq!((power.to_string(), power.to_u128()), (format!("1{}", "0".repeat(300)), None));
        assert_eq!(count("[0-9]*", Some(300), Limits::new()), Ok(Some(power)));
        assert_eq!(count("(?s).", None, Limits::new()), Ok(Some(1_112_064.into())));
        assert_eq!(
            limit_of(count(".*", Some(9999), Limits::new().max_steps(99_999))),
            Some(Limit::Steps)
        );
        assert_eq!(
            limit_of(count(".*", Some(999), Limits::new().max_memory(999))),
            Some(Limit::Memory)
        );
    }

    #[test]
    fn every_string_is_drawn_about_equally_often() {
        for (pattern, length) in [("|a|[bd-f][xz]{1,2}", None), ("(0|10)*1?|x+", Some(6))] {
            let (mut all, mut drawn) =
                (Vec::from_iter(listed(&nfa(pattern), length)), BTreeMap::new());
            for string in draw(pattern, length, 400 * all.len()).unwrap() {
                *drawn.entry(string).or_insert(0) += 1;
            }
            all.sort();
            assert!(drawn.keys().eq(&all));
            // Four standard deviations.
            assert!(drawn.values().all(|times| (320..480).contains(times)), "{drawn:?}");
        }
    }

    /// This is a promise to users. If it fails, mend the code and not the strings.
    #[test]
    fn a_seed_gives_the_same_strings_in_every_release() {
        assert_eq!(draw("[a-z][0-9]{0,3}", None, 2).unwrap(), ["a768", "w617"]);
        assert_eq!(
            draw("[a-z]*", Some(30), 2).unwrap(),
            ["dgrbmuccyhtcjjqcrjapfwaovmzgfd", "ekznvniryoxsxsnfkqexxwxkuwekna"]
        );
    }

    #[test]
    fn there_must_be_finitely_many_strings_to_draw_from() {
        assert_eq!(draw("a*", None, 1), Err(Error::InfiniteLanguage));
        assert_eq!(draw(r"a*[^\s\S]", None, 1), Ok(vec![]));
        assert_eq!(draw("|a|a{6}", Some(3), 1), Ok(vec![]));
    }
}
