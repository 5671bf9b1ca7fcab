//! The loops of each kind of vector that this processor has, against their portable twins.

use quickcheck::{Arbitrary, Gen};

use super::*;

const BYTES: &[u8] = b"aaaaaaaaAb\xD0";

fn random_probes(g: &mut Gen) -> Probes {
    let count = 1 + usize::arbitrary(g) % MOST_PROBES;
    let offset = |g: &mut Gen| *g.choose(&[0, 1, 2, 7, 15, FURTHEST_PROBE]).unwrap();
    if bool::arbitrary(g) {
        let masked = |_| {
            let (free, byte) = (*g.choose(&[0, 0x20]).unwrap(), *g.choose(BYTES).unwrap());
            Probe { offset: offset(g), test: Masked { free, value: byte | free } }
        };
        return Probes::Masked((0..count).map(masked).collect());
    }
    let nibbles = |_| {
        let mut test = Nibbles::default();
        (0..2).for_each(|set| test.insert(*g.choose(BYTES).unwrap(), 1 << set));
        Probe { offset: offset(g), test }
    };
    Probes::Nibbles((0..count).map(nibbles).collect())
}

/// Mostly one byte, so that there are long runs and long gaps.
fn random_text(g: &mut Gen, len: usize) -> Vec<u8> {
    let rarity = *g.choose(&[1, 3, 100]).unwrap();
    let byte = |at| if at % rarity == rarity - 1 { *g.choose(BYTES).unwrap() } else { b'-' };
    (0..len).map(byte).collect()
}

#[test]
fn probing_finds_the_positions_that_pass() {
    let g = &mut Gen::from_size_and_seed(100, 1);
    for round in 0..400 {
        let (probes, text) = (random_probes(g), random_text(g, 4 * round));
        let passing = |vector: Vector| {
            let (mut at, mut found, mut hits) = (round % 5, Vec::new(), [Hits::default(); _]);
            while at + 2 * WORD < text.len() {
                let (count, next) = vector.probe(&probes, &text, at, round % 4 * 500, &mut hits);
                found.extend(
                    hits[..count].iter().flat_map(|it| ones(it.bits).map(|i| it.first + i)),
                );
                assert!(next > at);
                at = next;
            }
            found.retain(|at| at + 2 * WORD < text.len());
            found
        };
        for vector in Vector::all() {
            assert_eq!(passing(vector), passing(Vector::Portable), "{vector:?} {probes:?}");
        }

        let (text, reach) = (random_text(g, round % (3 * WORD)), FURTHEST_PROBE + 1);
        for vector in Vector::all() {
            let [fast, exact] =
                [vector, Vector::Portable].map(|it| it.probe_windows(&probes, &text, 0, reach));
            let has_all = fast.first < exact.first || fast.bits & exact.bits == exact.bits;
            let is_exact = fast == exact || matches!(probes, Probes::Nibbles(_));
            assert!(has_all && is_exact, "{vector:?} {probes:?} {text:?}");
        }
    }
}

#[test]
fn a_window_of_any_length_is_probed_to_its_end() {
    let probes = Probes::Masked(
        [(0, b'a'), (2, b'b')]
            .map(|(offset, value)| Probe { offset, test: Masked { free: 0, value } })
            .into(),
    );
    for (len, vector) in (3..=WORD).flat_map(|len| Vector::all().map(move |it| (len, it))) {
        for at in 0..len - 2 {
            let mut text = vec![b'-'; len];
            (text[at], text[at + 2]) = (b'a', b'b');
            assert_eq!(
                vector.probe_windows(&probes, &text, 0, 3),
                Hits { first: 0, bits: 1 << at },
                "{vector:?}"
            );
        }
    }
}

#[test]
fn a_bit_of_each_value_is_gathered() {
    let g = &mut Gen::from_size_and_seed(100, 2);
    let values: [[u32; WORD]; 3] =
        std::array::from_fn(|_| std::array::from_fn(|_| u32::arbitrary(g)));
    for (bit, vector) in
        [0, 26, 31].into_iter().flat_map(|bit| Vector::all().map(move |it| (bit, it)))
    {
        let mut words = [0; 3];
        vector.gather_bit(&values, bit, &mut words);
        for at in 0..3 * WORD {
            assert_eq!(
                words[at / WORD] >> (at % WORD) & 1,
                u64::from(values[at / WORD][at % WORD] >> bit & 1)
            );
        }
    }
}

#[test]
fn a_span_ends_at_the_first_byte_outside() {
    let mut dashes = Nibbles::default();
    dashes.insert_ascii(b'-');
    for len in 0..200 {
        for (from, end) in [(0, len), (len / 3, len), (0, len / 2), (len / 4, len - len / 9)] {
            let text = Vec::from_iter((0..len).map(|at| if at == end { 0xAD } else { b'-' }));
            for vector in Vector::all() {
                assert_eq!(vector.span(&dashes, &text, from), end - from, "{vector:?}");
            }
        }
    }
}
