//! `kleene match`: whether whole strings are in a language.

use std::ffi::OsStr;
use std::io::Write;
use std::path::Path;

use clap::{Args, ValueEnum};
use kleene_dfa::LazyDfa;
use kleene_matcher::Regex;
use kleene_nfa::{AlphabetKind, Automaton, BitSimulator, Limits, Simulator, Symbol};
use regex_syntax_mini::{Assertion, Ast, Parser};
use serde::Serialize;

use super::Outcome;
use crate::args::{LanguageArgs, StageArgs};
use crate::error::{Error, Result};
use crate::io::{Chunk, Chunks, Decoding, Output, STDIN_NAME, Terminator, TextReader};
use crate::language::{Language, Promoted, Trace};

const EXAMPLES: &str = "\
Prints `accept` or `reject`, a tab and the string, for each STRING or else for each line of
standard input. Exits with 0 if all are accepted.

Examples:
  kleene match '(a|b)*abb' babb abba
  kleene match -i '[a-z]+' < words.txt
  kleene match --trace --load homework.jff abb
  kleene match --load grammar.att 'DET N V'";

#[derive(Args, Debug)]
#[command(override_usage = "kleene match [OPTIONS] LANG [STRING]...", after_help = EXAMPLES)]
pub(super) struct Match {
    /// How to decide; all give the same answer
    #[arg(long, default_value = "lazy")]
    engine: Engine,

    /// Show the states after each symbol: the DFA's for `dfa` and `min`, else the NFA's
    #[arg(long)]
    trace: bool,

    /// Print a line of JSON for each string
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    stages: StageArgs,

    #[command(flatten)]
    language: LanguageArgs,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Engine {
    /// Straight from the pattern's syntax tree
    Definition,
    /// The NFA, on sparse sets of states
    Nfa,
    /// The NFA, on a row of bits
    Bitset,
    /// A DFA that is built on demand
    Lazy,
    /// The full DFA
    Dfa,
    /// The minimal DFA, as a dense table once the input is long enough
    Min,
}

#[derive(Serialize)]
struct Verdict<'a> {
    string: &'a str,
    accepted: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    trace: Option<Trace>,
}

/// Says whether a string is accepted.
type Judge<'a> = Box<dyn FnMut(&[Symbol]) -> bool + 'a>;

impl Match {
    pub(super) fn run(self, out: &mut Output) -> Result<Outcome> {
        let (source, strings) = self.language.source()?;
        let needs_only_tree = match self.engine {
            Engine::Definition => !self.trace,
            Engine::Lazy => !self.trace && !self.stages.chooses_nfa(),
            _ => false,
        };
        let language = match needs_only_tree {
            true => self.language.unbuilt_if_extended(&source, &self.stages),
            false => self.language.language(&source, &self.stages),
        };
        let (language, limits) = (language?, self.language.limits());
        let dfa = match self.engine {
            Engine::Dfa => Some(self.stages.determinize(&language.nfa, &limits)?),
            Engine::Min => Some(self.stages.minimal_dfa(&language.nfa, &limits)?),
            _ => None,
        };
        let is_extended = language.ast.as_ref().is_some_and(Ast::is_extended);
        let (simulator, bits, lazy);
        let mut accepts = match (&dfa, self.engine) {
            (Some(dfa), _) => by_running(dfa),
            (None, Engine::Definition) => by_definition(&language)?,
            (None, Engine::Nfa) => {
                simulator = Simulator::new(&language.nfa);
                by_running(&simulator)
            }
            (None, Engine::Bitset) => {
                bits = BitSimulator::with_fold(&language.nfa, |(), ()| (), &limits)?;
                by_running(&bits)
            }
            (None, _) if needs_only_tree && is_extended => by_search(&language, &limits)?,
            (None, _) => {
                lazy = LazyDfa::new(&language.nfa);
                by_running(&lazy)
            }
        };

        // A trace needs the symbols, and takes far longer than any engine.
        let minimal = dfa.as_ref().filter(|_| self.engine == Engine::Min && !self.trace);
        let mut promoted = minimal.map(|dfa| Promoted::new(dfa, &language.alphabet, &limits));
        let mut symbols = Vec::new();
        let is_raw = language.alphabet.kind() == AlphabetKind::Bytes;
        let mut has_matched = false;
        let outcome = judge_all(&strings, is_raw, out, |string, out| {
            let accepted = match promoted.as_mut().and_then(|promoted| promoted.table_for(string)) {
                Some(table) => table.lookup(string).is_some(),
                None => {
                    symbols.clear();
                    language.push_symbols(string, &mut symbols);
                    accepts(&symbols)
                }
            };
            has_matched |= accepted;
            let trace = self.trace.then(|| match &dfa {
                Some(dfa) => Trace::of_dfa(dfa, &symbols),
                None => Trace::of_nfa(&language, &symbols),
            });
            if self.json {
                let string = &String::from_utf8_lossy(string);
                out.json_line(&Verdict { string, accepted, trace })?;
                return Ok(accepted);
            }
            for part in [if accepted { b"accept\t" } else { b"reject\t" }, string, b"\n"] {
                out.write_all(part)?;
            }
            if let Some(trace) = trace {
                trace.print(&symbols, &language.alphabet, out)?;
            }
            Ok(accepted)
        })?;
        if outcome == Outcome::No && !has_matched {
            source.advise_on_trailing_space(&self.language.patterns);
        }
        Ok(outcome)
    }
}

/// One run serves all the strings, so a lazy DFA keeps its cache.
fn by_running<A: Automaton>(automaton: &A) -> Judge<'_> {
    let mut run = automaton.run();
    Box::new(move |symbols| {
        run.restart();
        run.feed(symbols.iter().copied()) && run.is_accepting()
    })
}

fn by_definition(language: &Language) -> Result<Judge<'_>> {
    let ast = language.ast.as_ref().ok_or_else(|| {
        Error::new("--engine definition needs a pattern, not an automaton").hint("try --engine nfa")
    })?;
    Ok(Box::new(move |symbols| to_text(symbols, language).is_some_and(|text| ast.matches(&text))))
}

/// An extended pattern has no NFA but its full DFA. The search runs it lazily.
fn by_search<'a>(language: &'a Language, limits: &Limits) -> Result<Judge<'a>> {
    let is_bytes = language.alphabet.kind() == AlphabetKind::Bytes;
    let [start, end] = [Assertion::StartText, Assertion::EndText].map(Ast::from);
    let whole = Ast::concat([start].into_iter().chain(language.ast.clone()).chain([end]));
    let builder = Regex::builder().syntax(Parser::new().bytes(is_bytes)).limits(limits.clone());
    let regex = builder.build_from_asts([&whole])?;
    Ok(Box::new(move |symbols| match to_text(symbols, language) {
        Some(text) if is_bytes => regex.is_match(&Vec::from_iter(text.chars().map(|c| c as u8))),
        Some(text) => regex.is_match(&text),
        None => false,
    }))
}

/// The symbols as characters, if they are all in the alphabet.
fn to_text(symbols: &[Symbol], language: &Language) -> Option<String> {
    let universe = language.alphabet.universe();
    symbols.iter().map(|&symbol| symbol.to_char().filter(|&c| universe.contains(c))).collect()
}

/// Judges the arguments, or if there are none the lines of standard input. Unless `is_raw`, a
/// byte-order mark says how to decode those, and CRLF ends one too.
fn judge_all(
    arguments: &[&OsStr],
    is_raw: bool,
    out: &mut Output,
    mut judge: impl FnMut(&[u8], &mut Output) -> Result<bool>,
) -> Result<Outcome> {
    out.outlast_reader();
    let mut are_all_accepted = true;
    if !arguments.is_empty() {
        for string in arguments {
            are_all_accepted &= judge(string.as_encoded_bytes(), out)?;
        }
        return Ok(are_all_accepted.into());
    }
    let (decoding, terminator) = match is_raw {
        true => (Decoding::None, Terminator::Lf),
        false => (Decoding::DEFAULT, Terminator::LfOrCrLf),
    };
    let mut input = TextReader::open(Path::new("-"), decoding)?;
    let mut chunks = Chunks::new(terminator, usize::MAX);
    while let Chunk::Lines { lines, .. } =
        chunks.next(&mut input).map_err(|error| Error::in_file(STDIN_NAME, &error))?
    {
        if out.is_unread() && (input.is_live || !are_all_accepted) {
            return Ok(Outcome::cut_short(!are_all_accepted));
        }
        for line in terminator.lines(lines) {
            are_all_accepted &= judge(terminator.strip(&lines[line]), out)?;
        }
        // Whoever is sending may be waiting for the answers so far.
        out.flush()?;
    }
    Ok(are_all_accepted.into())
}
