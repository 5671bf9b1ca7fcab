//! Set operations, against sets of characters.

use std::collections::BTreeSet;

use regex_syntax_mini::Class;

/// Runs of neighbours at both ends of Unicode and across the surrogates.
const POINTS: [char; 6] = ['\0', '\x01', '\u{D7FF}', '\u{E000}', '\u{E001}', char::MAX];

fn subsets() -> impl Iterator<Item = BTreeSet<char>> {
    (0..1 << POINTS.len())
        .map(|bits| (0..POINTS.len()).filter(|i| bits >> i & 1 == 1).map(|i| POINTS[i]).collect())
}

#[test]
fn operations_agree_with_sets() {
    let of = |set: &BTreeSet<char>| set.iter().rev().copied().collect::<Class>();
    for a in subsets() {
        let class = of(&a);
        assert!(class.chars().eq(a.iter().copied()));
        assert_eq!((class.len(), class.is_empty()), (a.len(), a.is_empty()));
        assert_eq!(class.complement().len(), 0x11_0000 - 0x800 - a.len());
        assert!(POINTS.iter().all(|c| class.contains(*c) == a.contains(c)));
        assert!(POINTS.iter().all(|c| class.complement().contains(*c) != a.contains(c)));
        for b in subsets() {
            assert_eq!(class.union(&of(&b)), of(&(&a | &b)));
            assert_eq!(class.intersection(&of(&b)), of(&(&a & &b)));
            assert_eq!(class.difference(&of(&b)), of(&(&a - &b)));
            assert_eq!(class.symmetric_difference(&of(&b)), of(&(&a ^ &b)));
            assert_eq!(class.is_subset(&of(&b)), a.is_subset(&b));
        }
    }
}

#[test]
fn ranges_are_merged_even_across_the_surrogates() {
    assert_eq!(Class::new(['\u{E000}'..=char::MAX, 'a'..='z', '\0'..='\u{D7FF}']), Class::any());
    assert_eq!(Class::new([std::ops::RangeInclusive::new('z', 'a')]), Class::empty());
}
