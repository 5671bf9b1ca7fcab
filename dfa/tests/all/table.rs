//! A `Table` against the `Dfa` that it was made from, and its stored form against damage.

use kleene_dfa::{
    Automaton, Dfa, DfaBuilder, Error, Limit, Limits, StateId, Symbol, SymbolSet, Table, TableError,
};
use quickcheck::Gen;

/// Each end of each length of UTF-8, and of the surrogates.
const CHARACTERS: [char; 14] = [
    '\0',
    'a',
    'b',
    '\x7F',
    '\u{80}',
    'é',
    'ÿ',
    '\u{7FF}',
    '\u{800}',
    '\u{D7FF}',
    '\u{E000}',
    '\u{FFFF}',
    '\u{10000}',
    char::MAX,
];

fn pick<T: Copy>(random: &mut Gen, choices: &[T]) -> T {
    *random.choose(choices).unwrap()
}

/// The ranges between some of [`CHARACTERS`] go to random states, or in some states nearly all loop.
fn random_dfa(random: &mut Gen) -> Dfa<u32> {
    let mut builder = DfaBuilder::new();
    let states = Vec::from_iter((0..pick(random, &[1, 2, 3, 6])).map(|_| builder.add_state()));
    builder.set_start(states[0]);
    let gaps = pick(random, &[&[false][..], &[true, false, false, false, false, false]]);
    for &state in &states {
        if let Some(payload) = pick(random, &[None, Some(0), Some(7), Some(u32::MAX)]) {
            builder.set_accepting(state, payload);
        }
        let mut rest = SymbolSet::from(Symbol::new(0)..=Symbol::new(u32::MAX - 2));
        let loops = pick(random, &[true, false]);
        for _ in 0..pick(random, &[0, 1, 2, 3, 4]) {
            let first = pick(random, &CHARACTERS);
            let last = if loops { first } else { pick(random, &CHARACTERS) };
            let symbols = rest.intersection(&(first..=last).into());
            rest = rest.difference(&symbols);
            if !pick(random, gaps) {
                builder.add_edge(state, symbols, pick(random, &states));
            }
        }
        builder.add_edge(state, rest, if loops { state } else { pick(random, &states) });
    }
    builder.build().unwrap()
}

/// Runs of one symbol, short and long, so that there is something to skip.
fn random_text(random: &mut Gen) -> String {
    let runs = (0..pick(random, &[0, 1, 2, 3, 9])).map(|_| {
        let c = if pick(random, &[true, false]) { 'x' } else { pick(random, &CHARACTERS) };
        String::from(c).repeat(pick(random, &[1, 1, 1, 2, 15, 17, 200]))
    });
    runs.collect()
}

fn payload<A: Automaton>(
    automaton: &A,
    input: impl IntoIterator<Item: Into<Symbol>>,
) -> Option<A::Payload> {
    let mut run = automaton.run();
    run.feed(input);
    run.payload()
}

fn in_pieces(table: &Table<'_>, text: &[u8], len: usize) -> Option<u32> {
    let mut state = table.start();
    text.chunks(len)
        .all(|piece| table.feed(&mut state, piece))
        .then(|| table.payload(&mut state))?
}

#[test]
fn a_table_gives_the_payload_that_its_dfa_gives() {
    let (mut random, limits, mut accepted) = (Gen::from_size_and_seed(8, 1), Limits::new(), 0);
    for round in 0..200 {
        let dfa = random_dfa(&mut random);
        let built = [
            Table::over_chars(&dfa, |&p| p, &limits).unwrap(),
            Table::over_bytes(&dfa, |&p| p, &limits).unwrap(),
        ];
        // Loaded from each alignment in turn.
        let stored =
            built.each_ref().map(|table| [&[0; 4][..round % 4], table.as_bytes()].concat());
        let [chars, bytes] =
            stored.each_ref().map(|all| Table::from_bytes(&all[round % 4..]).unwrap());
        assert_eq!([&chars, &bytes], built.each_ref());
        for _ in 0..20 {
            let (text, len) = (random_text(&mut random), pick(&mut random, &[1, 3, 17, 100]));
            let expected = payload(&dfa, text.chars());
            let found = [
                chars.lookup(&text),
                payload(&chars, text.chars()),
                in_pieces(&chars, text.as_bytes(), len),
            ];
            assert_eq!(found, [expected; 3], "{dfa:?} on {text:?}");
            assert_eq!(chars.accepts(text.chars()), expected.is_some());
            accepted += usize::from(expected.is_some());

            let found = [
                bytes.lookup(&text),
                payload(&bytes, text.bytes()),
                in_pieces(&bytes, text.as_bytes(), len),
            ];
            assert_eq!(found, [payload(&dfa, text.bytes()); 3], "{dfa:?} on the bytes of {text:?}");
        }
    }
    assert!((1000..3500).contains(&accepted), "{accepted} of 4000 were accepted");
}

fn dfa_of(pattern: &str) -> Dfa {
    let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse(pattern).unwrap()).unwrap();
    kleene_dfa::powerset(&nfa).unwrap()
}

#[test]
fn a_table_over_characters_accepts_nothing_but_utf8() {
    let table = Table::over_chars(&dfa_of("(?s).*"), |()| 0, &Limits::new()).unwrap();
    let bytes = [
        0, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC1, 0xC2, 0xE0, 0xED, 0xF0, 0xF4, 0xF5, 0xFF,
    ];
    for digits in 0..1 << 16 {
        let text = [0, 4, 8, 12].map(|shift| bytes[digits >> shift & 15]);
        assert_eq!(table.lookup(text).is_some(), str::from_utf8(&text).is_ok(), "{text:X?}");
    }
    assert!(!table.accepts([Symbol::INVALID]) && !table.accepts([0xD800u32]));
}

#[test]
fn symbols_that_a_table_cannot_have_are_rejected() {
    let table = Table::over_bytes(&dfa_of("(?s)."), |()| 0, &Limits::new()).unwrap();
    assert!(table.accepts(['ÿ']) && !table.accepts(['Ā']));
    let nothing = Table::over_chars(&Dfa::<()>::default(), |()| 0, &Limits::new()).unwrap();
    assert_eq!(Table::from_bytes(nothing.as_bytes()).unwrap().lookup(""), None);
}

#[test]
fn a_table_keeps_to_the_memory_limit() {
    for pattern in ["[a-z]{1,900}", r"\w{9}"] {
        let built = Table::over_chars(&dfa_of(pattern), |()| 0, &Limits::new().max_memory(10_000));
        assert!(matches!(built, Err(Error::Limit(error)) if error.limit() == Limit::Memory));
    }
}

/// Over bytes: digits give 1, and a quoted text 2. The state inside the quotes is accelerated.
fn stored_dfa() -> Dfa<u32> {
    let mut builder = DfaBuilder::new();
    let [start, digits, inside, after]: [StateId; 4] = std::array::from_fn(|_| builder.add_state());
    builder.set_start(start).set_accepting(digits, 1).set_accepting(after, 2);
    builder.add_edge(start, b'0'..=b'9', digits).add_edge(digits, b'0'..=b'9', digits);
    builder.add_edge(start, b'"', inside).add_edge(inside, b'"', after);
    builder.add_edge(inside, SymbolSet::from(0..=u8::MAX).difference(&b'"'.into()), inside);
    builder.build().unwrap()
}

const STORED: &[u8] = include_bytes!("../data/version-1.table");

#[test]
fn version_1_is_read_for_good() {
    let table = Table::from_bytes(STORED).unwrap();
    assert!(std::ptr::eq(table.as_bytes(), STORED));
    let texts =
        [&b"2024"[..], b"\"a text long enough to be skipped: \xFF\"", b"\"a\"b", b"", b"\""];
    assert_eq!(texts.map(|text| table.lookup(text)), [Some(1), Some(2), None, None, None]);
    assert_eq!(
        table.into_owned(),
        Table::over_bytes(&stored_dfa(), |&p| p, &Limits::new()).unwrap()
    );
}

#[test]
fn any_flipped_bit_or_wrong_length_is_refused() {
    for at in 0..STORED.len() {
        assert!(Table::from_bytes(&STORED[..at]).is_err());
        for bit in 0..8 {
            let mut damaged = STORED.to_vec();
            damaged[at] ^= 1 << bit;
            assert!(Table::from_bytes(&damaged).is_err(), "bit {bit} of byte {at}");
        }
    }
    let (expected, longer) = (STORED.len() as u64, [STORED, &[0]].concat());
    assert_eq!(
        Table::from_bytes(&longer),
        Err(TableError::WrongLength { expected, found: longer.len() })
    );
    let later = [&STORED[..8], &[2], &STORED[9..]].concat();
    assert_eq!(Table::from_bytes(&later), Err(TableError::UnknownVersion(2)));
}

/// The CRC-32, a bit at a time.
fn crc(bytes: &[u8]) -> u32 {
    let shift = |crc: u32, _| (crc >> 1) ^ ((crc & 1) * 0xEDB8_8320);
    !bytes.iter().fold(u32::MAX, |crc, &byte| (0..8).fold(crc ^ u32::from(byte), shift))
}

#[test]
fn a_forged_checksum_gives_an_error_or_a_table_that_runs() {
    let (mut refused, mut run) = (0, 0);
    for at in 0..STORED.len() - 4 {
        for change in [1, 2, 8, 24, 48, 128] {
            let mut forged = STORED[..STORED.len() - 4].to_vec();
            forged[at] ^= change;
            forged.extend(crc(&forged).to_le_bytes());
            let Ok(table) = Table::from_bytes(&forged) else {
                refused += 1;
                continue;
            };
            for text in ["", "77\"", "\"\"7", "\"a text that is long enough to be skipped 0\""] {
                assert_eq!(table.lookup(text), payload(&table, text.bytes()), "byte {at}");
            }
            run += 1;
        }
    }
    assert!(refused > 1000 && run > 10, "{refused} refused and {run} run");
}
