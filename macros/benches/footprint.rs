//! The size and the compile time of small derived lexers, beside those of logos.

#[expect(dead_code, reason = "the tests use the rest")]
#[path = "../tests/all/compiler.rs"]
mod compiler;
#[path = "../tests/all/footprint.rs"]
mod footprint;

use footprint::{DERIVES, LEXERS, footprint};

const RUNS: usize = 3;

fn main() {
    println!("| Lexer | logos | `Lex` ÷ logos | `Logos` ÷ logos |\n|---|--:|--:|--:|");
    for (name, variants) in LEXERS {
        let [(size, time), ours @ ..] = DERIVES.map(|derive| {
            (0..RUNS).map(|_| footprint(derive, variants)).min().expect("there is a run")
        });
        print!("| {name} | {size} instructions, {} ms |", time.as_millis());
        for (our_size, our_time) in ours {
            let ratios = [our_size as f64 / size as f64, our_time.div_duration_f64(time)];
            print!(" {:.1}×, {:.1}× |", ratios[0], ratios[1]);
        }
        println!();
    }
}
