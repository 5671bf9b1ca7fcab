//! Patterns and texts to test with.

use fastrand::Rng;

/// Every text of exactly `length` of these letters.
pub(crate) fn texts(letters: &str, length: usize) -> Vec<String> {
    let longer = |texts: Vec<String>, _| {
        texts.iter().flat_map(|text| letters.chars().map(move |c| format!("{text}{c}"))).collect()
    };
    (0..length).fold(vec![String::new()], longer)
}

/// Every text of up to `length` of these letters.
pub(crate) fn texts_up_to(letters: &str, length: usize) -> Vec<String> {
    (0..=length).flat_map(|length| texts(letters, length)).collect()
}

/// `usual`, or that many times `KLEENE_ROUNDS`.
pub(crate) fn rounds(usual: usize) -> usize {
    usual * std::env::var("KLEENE_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}

/// Every pattern of `size` nodes. They tell only `a` from other characters.
pub(crate) fn of_size(size: usize) -> Vec<String> {
    if size == 1 {
        return ["a", "(?s:.)", "^", "$"].map(String::from).to_vec();
    }
    let mut patterns = Vec::new();
    for x in of_size(size - 1) {
        patterns.extend(["*", "+", "*?"].map(|operator| format!("(?:{x}){operator}")));
        patterns.extend(["?!", "?<=", "?>"].map(|mark| format!("({mark}{x})")));
    }
    for left in 1..size - 1 {
        for (x, y) in of_size(left)
            .iter()
            .flat_map(|x| of_size(size - 1 - left).into_iter().map(move |y| (x, y)))
        {
            patterns.extend([format!("{x}{y}"), format!("(?:{x}|{y})")]);
        }
    }
    patterns
}

/// A pattern of `size` nodes, which tells apart only `a`, `b` and other characters.
pub(crate) fn random(rng: &mut Rng, size: usize) -> String {
    const ATOMS: [&str; 10] = ["a", "a", "b", "ab", "[ab]", "[^a]", "(?s:.)", "^", "$", "(?:)"];
    const OPERATORS: [&str; 9] = ["*", "*", "+", "+", "?", "*?", "+?", "{2}", "{0,2}"];
    const MARKS: [&str; 7] = ["", "", "?=", "?!", "?<=", "?<!", "?>"];
    if size == 1 {
        return rng.choice(ATOMS).unwrap().to_owned();
    }
    match rng.u8(..if size == 2 { 4 } else { 10 }) {
        0..3 => format!("(?:{}){}", random(rng, size - 1), rng.choice(OPERATORS).unwrap()),
        3 => format!("({}{})", rng.choice(MARKS).unwrap(), random(rng, size - 1)),
        kind => {
            let left = rng.usize(1..size - 1);
            let (x, y) = (random(rng, left), random(rng, size - 1 - left));
            if kind < 8 { format!("{x}{y}") } else { format!("(?:{x}|{y})") }
        }
    }
}
