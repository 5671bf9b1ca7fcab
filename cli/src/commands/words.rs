//! `kleene words`: list, count or sample the strings of a language.

use std::hash::{BuildHasher, RandomState};
use std::io::{self, IsTerminal, Write};

use clap::Args;
use kleene_dfa::{Count, Dfa, count_words};
use kleene_nfa::{Alphabet, AlphabetKind, Limits, Nfa, Symbol};
use serde_json::json;

use super::Outcome;
use crate::args::{LanguageArgs, StageArgs};
use crate::error::{Error, Result};
use crate::io::{Output, warn};
use crate::language::{printable, to_bytes, to_text};

const EXAMPLES: &str = "\
Examples:
  kleene words --limit 5 'b|a+b?'
  kleene words --count '[0-9a-f]{40}'
  kleene words --count --length 20 '(0|10)*1?'
  kleene words --random 3 --seed 1 --length 12 '[a-z]+@[a-z]+'";

#[derive(Args, Debug)]
#[command(override_usage = "kleene words [OPTIONS] LANG", after_help = EXAMPLES)]
pub(super) struct Words {
    /// Print at most N strings
    #[arg(long, value_name = "N", default_value = "20", conflicts_with = "random")]
    limit: usize,

    /// Print all the strings, which may be endless
    #[arg(long, conflicts_with_all = ["limit", "count", "random"])]
    all: bool,

    /// Take only the strings of N symbols
    #[arg(long, value_name = "N")]
    length: Option<usize>,

    /// Print the exact number of strings, or `infinite`
    #[arg(long, conflicts_with = "random")]
    count: bool,

    /// Print N strings, each drawn uniformly; an infinite language needs --length
    #[arg(long, value_name = "N")]
    random: Option<usize>,

    /// Draw the same strings on every run
    #[arg(long, value_name = "S", requires = "random")]
    seed: Option<u64>,

    /// Print a JSON object a line, which holds any string exactly
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    language: LanguageArgs,
}

impl Words {
    pub(super) fn run(self, out: &mut Output) -> Result<Outcome> {
        let (language, limits) = (self.language.one()?, self.language.limits());
        if self.count {
            let count = self.count(&language.nfa, &limits)?;
            let count = count.map_or_else(|| "infinite".to_owned(), |count| count.to_string());
            if self.json {
                out.json_line(&json!({ "count": count }))
            } else {
                writeln!(out, "{count}")
            }?;
        } else if let Some(wanted) = self.random {
            // Minimal, so that a seed's strings depend on the language and not on how it is written.
            let dfa = StageArgs::default().minimize(&self.dfa(&language.nfa, &limits)?, &limits)?;
            let seed = self.seed.unwrap_or_else(|| RandomState::new().hash_one(()));
            let samples = kleene_dfa::sample_words(&dfa, seed)?;
            if self.print(samples.take(wanted).map(Ok), &language.alphabet, out)? < wanted {
                let which = self.length.map(|n| format!(" of length {n}")).unwrap_or_default();
                return Err(Error::new(format_args!("the language has no string{which} to draw")));
            }
        } else {
            let words = kleene_dfa::words(&language.nfa, self.length, &limits)?;
            let wanted = if self.all { usize::MAX } else { self.limit };
            self.print(words.take(wanted), &language.alphabet, out)?;
        }
        Ok(Outcome::Yes)
    }

    /// The DFA to draw from.
    fn dfa(&self, nfa: &Nfa, limits: &Limits) -> Result<Dfa> {
        match self.length {
            Some(length) => Ok(kleene_dfa::restrict_length(nfa, length, limits)?),
            None if is_infinite(nfa, limits) => Err(kleene_dfa::Error::InfiniteLanguage.into()),
            None => StageArgs::default().determinize(nfa, limits),
        }
    }

    fn count(&self, nfa: &Nfa, limits: &Limits) -> Result<Option<Count>> {
        if self.length.is_none() && is_infinite(nfa, limits) {
            return Ok(None);
        }
        match (StageArgs::default().minimal_dfa(nfa, limits), self.length) {
            (Ok(dfa), length) => Ok(count_words(&dfa, length, limits)?),
            // The DFA for one length can be far smaller.
            (Err(_), Some(_)) => Ok(count_words(&self.dfa(nfa, limits)?, None, limits)?),
            (Err(error), None) => Err(error),
        }
    }

    /// Prints a string a line, and returns how many there were.
    fn print(
        &self,
        words: impl Iterator<Item = Result<Vec<Symbol>, kleene_dfa::Error>>,
        alphabet: &Alphabet,
        out: &mut Output,
    ) -> Result<usize> {
        let (is_terminal, mut has_warned, mut printed) = (io::stdout().is_terminal(), false, 0);
        for word in words {
            let word = word?;
            printed += 1;
            if self.json {
                out.json_line(&json!({ "string": to_text(&word, alphabet) }))?;
                continue;
            }
            let exact = to_bytes(&word, alphabet);
            let line =
                if is_terminal { for_terminal(&exact, alphabet) } else { on_one_line(&exact) };
            if line != exact && !is_terminal && !std::mem::replace(&mut has_warned, true) {
                warn(r"line ends inside strings are written as \n and \r; --json is exact");
            }
            out.write_all(&line)?;
            out.write_all(b"\n")?;
        }
        Ok(printed)
    }
}

/// Whether `nfa` itself shows that, so that no DFA is built in vain.
fn is_infinite(nfa: &Nfa, limits: &Limits) -> bool {
    kleene_dfa::finiteness(nfa, limits).is_ok_and(|finite| !finite.holds())
}

/// With everything escaped that could upset a terminal.
fn for_terminal(string: &[u8], alphabet: &Alphabet) -> Vec<u8> {
    match alphabet.kind() {
        AlphabetKind::Bytes => string.escape_ascii().collect(),
        _ => printable(&String::from_utf8_lossy(string)).into_bytes(),
    }
}

/// With only the line ends escaped, so that another program reads the rest as it is.
fn on_one_line(string: &[u8]) -> Vec<u8> {
    let mut line = Vec::with_capacity(string.len());
    for &byte in string {
        if matches!(byte, b'\n' | b'\r') {
            line.extend(byte.escape_ascii())
        } else {
            line.push(byte)
        }
    }
    line
}
