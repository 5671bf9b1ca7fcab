//! Derived lexers, generated lexers and `Lexer`, beside logos with the same tokens.

mod fields;
mod queries;

use kleene_benches::corpus::{self, Text};
use kleene_benches::stopwatch::{race, speedup, throughput};
use kleene_benches::table::{self, figure, ratio};
use kleene_matcher::Lexer;
use logos::Logos;

use crate::is_chosen;
use queries::{Query, queries};

mod ours {
    use kleene_macros::Lex as Derive;
    use rust_lexer::Lexer;
    include!("lexer/tokens.rs");
}

mod theirs {
    use logos::{Lexer, Logos as Derive};
    include!("lexer/tokens.rs");
}

/// Depends on the number of tokens, and on the kind and the end of each.
type Digest = (usize, usize);
type Runner = fn(Digest, &str) -> Digest;

#[inline]
fn add_token((count, sum): Digest, (kind, end): (usize, usize)) -> Digest {
    (count + 1, sum.wrapping_add(end << 4 ^ kind))
}

/// The rules that skip come last in each file, so a rule's number is that of its kind.
struct Language {
    rules: &'static str,
    derived: Runner,
    generated: Runner,
    logos: Runner,
}

macro_rules! by_enum {
    ($tokens:ty) => {
        |digest, text| {
            let tokens = <$tokens>::lexer(text).spanned();
            tokens
                .filter_map(|(kind, span)| Some((kind.ok()? as usize, span.end)))
                .fold(digest, add_token)
        }
    };
}

macro_rules! language {
    ($folder:literal, $name:literal, $derived:ty, $logos:expr) => {{
        mod generated {
            include!(concat!(env!("OUT_DIR"), "/", $name, ".rs"));
        }
        Language {
            rules: include_str!(concat!("../../", $folder, "/", $name, ".lex")),
            derived: by_enum!($derived),
            generated: |digest, text| {
                let tokens = generated::Tokens::new(text).flatten();
                tokens.map(|token| (token.kind as usize, token.end)).fold(digest, add_token)
            },
            logos: $logos,
        }
    }};
}

pub(crate) fn run() {
    let query = language!("rules", "query", Query, queries::by_logos);
    let log = language!("rules", "log", ours::Log, by_enum!(theirs::Log));
    let json = language!("../matcher/examples", "json", ours::Json, by_enum!(theirs::Json));
    let rust = language!("../matcher/examples", "rust", ours::Rust, by_enum!(theirs::Rust));
    let mut rows = vec![
        ("short", &query, queries(20_000, 10, ";")),
        ("modes", &query, vec![queries(7_000, 28, r" 'it\'s here';").concat()]),
        ("fall-back", &log, vec![corpus::generated_log()]),
        ("json", &json, vec![corpus::json()]),
        ("rust", &rust, vec![corpus::rust()]),
    ];
    rows.extend(corpus::folder().map(|_| ("log", &log, vec![Text::Log.load()])));

    let columns =
        ["Text", "logos, in MB/s", "Derived ÷ logos", "Generated ÷ logos", "`Lexer` ÷ logos"];
    table::head("Lexing", &columns);
    let mut ratios = [Vec::new(), Vec::new(), Vec::new()];
    for (name, language, texts) in rows.into_iter().filter(|row| is_chosen(row.0)) {
        let lexer = Lexer::new(language.rules).unwrap();
        let by = |runner: Runner| texts.iter().fold((0, 0), |digest, text| runner(digest, text));
        let lex = |digest, text: &String| {
            let tokens = lexer.tokens(text).flatten();
            tokens.map(|token| (token.rule().index(), token.end())).fold(digest, add_token)
        };
        let mut by_lexer = || texts.iter().fold((0, 0), lex);
        let [ours @ .., theirs] = race(
            &by(language.logos),
            [
                &mut || by(language.derived),
                &mut || by(language.generated),
                &mut by_lexer,
                &mut || by(language.logos),
            ],
        );
        let len = texts.iter().map(String::len).sum();
        let mut cells = vec![name.to_owned(), figure(throughput(len, theirs))];
        for (ratios, time) in ratios.iter_mut().zip(ours) {
            ratios.push(speedup(time, theirs));
            cells.push(ratio(speedup(time, theirs)));
        }
        table::row(&cells);
    }
    table::summary(1, &ratios.each_ref().map(Vec::as_slice));
    fields::run();
}
