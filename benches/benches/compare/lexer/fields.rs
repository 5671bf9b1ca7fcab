//! `full_match!` beside the `regex` crate's `is_match`, on short fields of which a quarter are spoilt.

use fastrand::Rng;
use kleene_benches::stopwatch::{race, speedup};
use kleene_benches::table::{self, figure, ratio};
use kleene_macros::full_match;

use crate::is_chosen;

const FIELDS: usize = 20_000;

macro_rules! race_tests {
    ($name:literal, $pattern:tt, $field:expr) => {
        is_chosen($name).then(|| row($name, $pattern, full_match!($pattern), $field))
    };
}

pub(super) fn run() {
    table::head("Testing a whole field, in ns", &["Field", "`full_match!`", "`regex`", "Speed-up"]);
    let word = |rng: &mut Rng| String::from_iter((0..rng.usize(2..10)).map(|_| rng.lowercase()));
    let hex = |rng: &mut Rng, len| String::from_iter((0..len).map(|_| rng.digit(16)));
    let ratios = [
        race_tests!("date", "[0-9]{4}-[0-9]{2}-[0-9]{2}", |rng| {
            format!("{}-{:02}-{:02}", rng.u32(1900..2100), rng.u8(1..13), rng.u8(1..29))
        }),
        race_tests!("number", r"-?(0|[1-9][0-9]*)(\.[0-9]+)?", |rng| {
            (f64::from(rng.i32(..) >> rng.u32(..32)) / 100.0).to_string()
        }),
        race_tests!("name", r"[\p{XID_Start}_]\p{XID_Continue}*", |rng| word(rng)
            + "_"
            + &word(rng)),
        race_tests!("e-mail", r"[a-z0-9._%+-]+@[a-z0-9.-]+\.[a-z]{2,}", |rng| {
            format!("{}.{}@{}.org", word(rng), word(rng), word(rng))
        }),
        race_tests!(
            "IPv4",
            r"((25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])",
            |rng| { std::net::Ipv4Addr::from(rng.u32(..)).to_string() }
        ),
        race_tests!("UUID", "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}", |rng| {
            [8, 4, 4, 4, 12].map(|len| hex(rng, len)).join("-")
        }),
    ];
    table::summary(2, &[&Vec::from_iter(ratios.into_iter().flatten())]);
}

fn row(
    name: &str,
    pattern: &str,
    ours: impl Fn(&str) -> bool,
    field: impl Fn(&mut Rng) -> String,
) -> f64 {
    let rng = &mut Rng::with_seed(1);
    let mut fields = Vec::from_iter((0..FIELDS).map(|_| field(rng)));
    for field in &mut fields {
        if rng.u8(..4) == 0 {
            let at = rng.usize(..field.len());
            field.replace_range(at..=at, "?");
        }
    }
    let regex = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
    let mut by_regex = || fields.iter().filter(|field| regex.is_match(field)).count();
    let mut by_macro = || fields.iter().filter(|field| ours(field)).count();
    let times = race(&by_regex(), [&mut by_macro, &mut by_regex]);
    let [ours, theirs] = times.map(|time| figure(time.as_secs_f64() * 1e9 / FIELDS as f64));
    table::row(&[name, &ours, &theirs, &ratio(speedup(times[0], times[1]))]);
    speedup(times[0], times[1])
}
