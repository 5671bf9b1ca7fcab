//! Daciuk's algorithm against the minimised trie.

use kleene_minimize::{Dfa, Error, Limit, Limits, NfaBuilder, daciuk, daciuk_with, plain_hopcroft};

use crate::{for_all, strings};

#[test]
fn a_sorted_list_gives_the_minimal_dfa_with_its_payloads() {
    for_all(300, 30, |picks: Vec<(u8, bool)>| {
        let (all, limits, or) = (strings("abé", 4), Limits::new(), |a: u8, b: &u8| a | b);
        let entry =
            |&(pick, tag): &(u8, bool)| (&all[usize::from(pick) % all.len()], 1 << u8::from(tag));
        let mut entries = Vec::from_iter(picks.iter().map(entry));
        entries.sort();

        let mut builder = NfaBuilder::new();
        for &(word, payload) in &entries {
            let mut at = builder.add_state();
            builder.add_start(at);
            for c in word.chars() {
                let next = builder.add_state();
                builder.add_edge(at, c, next);
                at = next;
            }
            builder.set_accepting(at, payload);
        }
        let trie = kleene_dfa::plain_powerset(&builder.build().unwrap(), or, &limits).unwrap();
        let words = entries.iter().map(|&(word, payload)| (word.chars(), payload));
        assert_eq!(daciuk_with(words, or, &limits), plain_hopcroft(&trie, &limits));
    });
}

#[test]
fn a_word_out_of_order_is_named() {
    let of = |words: &[&str]| daciuk(words.iter().map(|word| word.chars()), &Limits::new());
    assert_eq!(of(&["a", "c", "b"]), Err(Error::Unsorted(2)));
    assert_eq!(of(&["ab", "a"]), Err(Error::Unsorted(1)));
    assert_eq!(
        of(&["a", ""]).unwrap_err().to_string(),
        "the words are not sorted: number 2 belongs before number 1"
    );
    assert_eq!(of(&[]), Ok(Dfa::default()));
}

#[test]
fn memory_follows_the_result_and_not_the_list() {
    let numbers = || (0..20_000).map(|number| format!("{number:05}").into_bytes());
    let dfa = daciuk(numbers(), &Limits::new().max_memory(4000).max_dfa_states(6));
    assert_eq!(dfa.unwrap().state_count(), 6);
    let refused = daciuk(numbers(), &Limits::new().max_dfa_states(4));
    assert!(matches!(refused, Err(Error::Limit(error)) if error.limit() == Limit::DfaStates));
}
