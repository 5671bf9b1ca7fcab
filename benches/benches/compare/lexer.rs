//! Generated lexers and `Lexer`, beside logos with the same tokens.

mod logos_rules;

use kleene_benches::corpus::{self, Text};
use kleene_benches::stopwatch::{geometric_mean, race, speedup, throughput};
use kleene_benches::table::{self, figure, ratio};
use kleene_matcher::Lexer;
use logos::Logos;

use crate::is_chosen;

/// Depends on the kind and the end of every token.
fn digest(tokens: impl Iterator<Item = (usize, usize)>) -> (usize, usize) {
    tokens.fold((0, 0), |(count, sum), (kind, end)| (count + 1, sum.wrapping_add(end << 4 ^ kind)))
}

/// The rules that skip come last in each file, so a rule's number is that of its kind.
macro_rules! race_lexers {
    ($name:literal, $rules:literal, $logos:ty, $text:expr) => {{
        mod generated {
            include!(concat!(env!("OUT_DIR"), "/", $name, ".rs"));
        }
        let (text, lexer): (String, _) = ($text, Lexer::new(include_str!($rules)).unwrap());
        let mut by_logos = || {
            let tokens = <$logos>::lexer(&text).spanned();
            digest(tokens.filter_map(|(kind, span)| Some((kind.ok()? as usize, span.end))))
        };
        let mut by_generated =
            || digest(generated::Tokens::new(&text).flatten().map(|t| (t.kind as usize, t.end)));
        let mut by_lexer =
            || digest(lexer.tokens(&text).flatten().map(|t| (t.rule().index(), t.end())));
        ($name, text.len(), race(&by_logos(), [&mut by_generated, &mut by_lexer, &mut by_logos]))
    }};
}

pub(crate) fn run() {
    let columns = ["Text", "Generated", "`Lexer`", "logos", "Generated ÷ logos", "`Lexer` ÷ logos"];
    table::head("Lexing, in MB/s", &columns);
    let json = || {
        race_lexers!(
            "json",
            "../../../matcher/examples/json.lex",
            logos_rules::Json,
            corpus::json()
        )
    };
    let rust = || {
        race_lexers!(
            "rust",
            "../../../matcher/examples/rust.lex",
            logos_rules::Rust,
            corpus::rust()
        )
    };
    let log = || race_lexers!("log", "../../rules/log.lex", logos_rules::Log, Text::Log.load());
    let results =
        [is_chosen("json").then(json), is_chosen("rust").then(rust), is_chosen("log").then(log)];

    let mut ratios = [Vec::new(), Vec::new()];
    for (name, len, times) in results.into_iter().flatten() {
        let mut cells = vec![name.to_owned()];
        cells.extend(times.map(|time| figure(throughput(len, time))));
        for (ratios, time) in ratios.iter_mut().zip(times) {
            ratios.push(speedup(time, times[2]));
            cells.push(ratio(speedup(time, times[2])));
        }
        table::row(&cells);
    }
    let [generated, at_run_time] = ratios.map(|ratios| ratio(geometric_mean(&ratios)));
    table::row(&["geometric mean", "", "", "", &generated, &at_run_time]);
}
