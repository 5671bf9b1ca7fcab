//! Reads an automaton in any format, and prints its DFA as AT&T text.
//!
//! `cargo run -p kleene-formats --example convert -- FILE`; without a file it takes a sample.

use kleene_formats::{Format, Limits, Reader, Text, Writer};

/// Strings over `a` and `b` that end in `a`.
const SAMPLE: &str = "@NFA-explicit\n%Initial p\n%Final q\np a p\np b p\np a q\n";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = match std::env::args().nth(1) {
        Some(path) => Text::decode(&path, std::fs::read(&path)?)?,
        None => Text::decode("sample", SAMPLE)?,
    };
    let limits = Limits::new();
    let loaded = Reader::new(&text).read(&limits)?;
    for warning in &loaded.warnings {
        eprintln!("warning: {warning}");
    }
    let dfa = kleene_dfa::powerset(&loaded.nfa)?;
    print!("{}", Writer::dfa(&dfa, &loaded.alphabet).write(Format::Att, &limits)?);
    Ok(())
}
