//! Seeded stand-ins for the real texts and word lists.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::ops::RangeInclusive;

use fastrand::Rng;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Script {
    Latin,
    Cyrillic,
    Han,
}

impl Script {
    /// The letters, the commonest first.
    fn letters(self) -> Vec<char> {
        match self {
            Self::Latin => "etaoinshrdlucmwfygpbvkxjqz".chars().collect(),
            Self::Cyrillic => "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэф".chars().collect(),
            Self::Han => ('一'..).step_by(5).take(3_700).collect(),
        }
    }

    /// Phrases that the workloads look for.
    fn phrases(self) -> &'static [&'static str] {
        match self {
            Self::Latin => &["Sherlock Holmes", "John Watson", "Mr. Holmes", "nothing", "221"],
            Self::Cyrillic => &["Шерлок Холмс", "Ватсон", "пожалуйста"],
            Self::Han => &["夏洛克·福尔摩斯", "约翰华生", "我们"],
        }
    }
}

/// One of `items`, the early ones far more often.
fn skewed<'a, T>(rng: &mut Rng, items: &'a [T]) -> &'a T {
    &items[(rng.f64() * rng.f64() * items.len() as f64) as usize]
}

fn word(rng: &mut Rng, letters: &[char], len: usize) -> String {
    (0..len).map(|_| skewed(rng, letters)).collect()
}

/// `count` different words, in order.
pub(crate) fn words(script: Script, count: usize, lengths: RangeInclusive<usize>) -> Vec<String> {
    let (rng, letters) = (&mut Rng::with_seed(1), script.letters());
    let mut words = BTreeSet::new();
    while words.len() < count {
        let len = rng.usize(lengths.clone());
        words.insert(word(rng, &letters, len));
    }
    words.into_iter().collect()
}

/// Short lines of made-up words, at least `len` bytes of them.
pub(crate) fn prose(script: Script, len: usize) -> String {
    let (rng, letters) = (&mut Rng::with_seed(2), script.letters());
    let (longest, gap) = if script == Script::Han { (3, "") } else { (13, " ") };
    let vocabulary: Vec<String> = (0..20_000)
        .map(|rank| {
            let len = rng.usize(1..=longest.min(3 + rank / 600));
            word(rng, &letters, len)
        })
        .collect();
    let mut text = String::new();
    while text.len() < len {
        let pick = |_| match rng.usize(..200) {
            0 => skewed(rng, script.phrases()),
            _ => skewed(rng, &vocabulary).as_str(),
        };
        let line: Vec<&str> = (0..2 + text.len() % 9).map(pick).collect();
        text += &line.join(gap);
        text += *skewed(rng, &[".\n", "?\n", ", ", "!\n"]);
    }
    text
}

/// Lines as a server logs them, at least `len` bytes of them.
pub(crate) fn log(len: usize) -> String {
    let (rng, letters) = (&mut Rng::with_seed(3), Script::Latin.letters());
    let mut text = String::new();
    while text.len() < len {
        let [day, hour, minute, second] = [28, 24, 60, 60].map(|bound| rng.u8(..bound));
        let level = skewed(rng, &["I4", "W2", "E4"]);
        let (thread, id) = (rng.u32(..), rng.u64(..));
        let message = Vec::from_iter((3..12).map(|len| word(rng, &letters, len))).join(" ");
        let peer = match rng.u8(..8) {
            0 => format!("10.0.{}.{}", rng.u8(..), rng.u8(..)),
            _ => word(rng, &letters, 8),
        };
        _ = write!(text, "2024/03/{:02} {hour:02}:{minute:02}:{second:02} ", day + 1);
        _ = writeln!(text, "{level}: [{thread}]: ({id:016x}): '{message}' {{{peer}:8080}}");
    }
    text
}

/// Records as a web service returns them, indented, at least `len` bytes of them.
pub(crate) fn json(len: usize) -> String {
    let (rng, letters) = (&mut Rng::with_seed(8), Script::Latin.letters());
    let keys = words(Script::Latin, 40, 2..=14);
    let mut text = String::from("[\n");
    while text.len() < len {
        text += "  {\n";
        for _ in 0..rng.usize(3..15) {
            let key = skewed(rng, &keys);
            let phrase =
                (0..rng.usize(1..8)).map(|at| word(rng, &letters, 2 + (at + key.len()) % 7));
            let phrase = Vec::from_iter(phrase).join(" ");
            let value = match rng.u8(..12) {
                0..3 => (rng.u32(..) >> rng.u32(..32)).to_string(),
                3 => format!("[{:.4}, {:.4}]", rng.f64() * 90.0, -rng.f64() * 180.0),
                4 | 5 => (*skewed(rng, &["false", "null", "true"])).into(),
                6 => format!(r#""\"{phrase}\" café\n""#),
                _ => format!("\"{phrase}\""),
            };
            _ = writeln!(text, "    \"{key}\": {value},");
        }
        _ = writeln!(text, "    \"id\": {}\n  }},", rng.u32(..));
    }
    text + "  null\n]\n"
}

/// The routes of a web service, with literal segments, parameters and a few catch-alls.
pub(crate) fn routes(count: usize) -> Vec<String> {
    let (rng, names) = (&mut Rng::with_seed(9), words(Script::Latin, 60, 3..=10));
    let parameters = ["[0-9]+", "[^/]+", "[a-z0-9-]+", "[0-9a-f]{8}", r"\w+"];
    let route = |_| {
        let mut route =
            format!("{}/{}", skewed(rng, &["/api/v[12]", "/api/v2", ""]), skewed(rng, &names));
        for _ in 0..rng.usize(1..5) {
            let segment =
                if rng.u8(..5) < 2 { *skewed(rng, &parameters) } else { skewed(rng, &names) };
            _ = write!(route, "/{segment}");
        }
        route + *skewed(rng, &["", "", "", "/?", r"(\.json)?", "/.*"])
    };
    (0..count).map(route).collect()
}
