//! The subcommands, a file each.

mod combine;
mod compare;
mod completions;
mod explain;
mod find;
mod grep;
mod lex;
mod matching;
mod plan;
mod race;
mod redos;
mod replace;
mod search;
mod show;
mod stats;
mod translate;
mod words;

use clap::{CommandFactory, Parser, Subcommand};

use crate::args::getopt;
use crate::error::{Outcome, Result};
use crate::io::Output;
#[cfg(fuzzing)]
pub use search::check_finder;

/// Search with, compare, minimise and draw regular languages
#[derive(Debug, Parser)]
#[command(name = "kleene", version, after_help = EXAMPLES, args_override_self = true)]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: Command,
}

const EXAMPLES: &str = "\
A LANG is a pattern, -e PATTERN, -f FILE (one pattern per line) or --load FILE (an automaton).
The exit code is 0 for yes or found, 1 for no or not found, and 2 for an error.

Examples:
  kleene match '(a|b)*abb' babb
  kleene show '(a|b)*abb'
  kleene equiv --load homework.jff '(a|b)*abb'
  kleene grep 'Holmes\\b.*\\bWatson' book.txt";

// `defer` builds the flags of only the subcommand that is run. The line that `kleene --help` shows
// for each must therefore be here; its usage and examples are on its struct.
#[derive(Debug, Subcommand)]
#[command(defer = true)]
enum Command {
    /// Test whether whole strings are in a language
    Match(matching::Match),
    /// Print the matches in a text
    Find(find::Find),
    /// Print the lines that contain a match
    Grep(grep::Grep),
    /// Print a text with each match replaced
    Replace(replace::Replace),
    /// Split a text into tokens, or check or compile a lexer's rules
    Lex(lex::Lex),
    /// Print the size and time of each stage
    Stats(stats::Stats),
    /// Print or save one stage of a language
    Show(show::Show),
    /// Write a web page that steps through every stage
    Explain(explain::Explain),
    /// Test whether two languages are equal
    Equiv(compare::Equiv),
    /// Test whether every string of one language is in another
    Subset(compare::Subset),
    /// Find a string that two languages share
    Overlap(compare::Overlap),
    /// Make the language of the strings in either of two
    Union(combine::Union),
    /// Make the language of the strings in both of two
    Intersect(combine::Intersect),
    /// Make the language of the strings in one and not in another
    Minus(combine::Minus),
    /// Make the language of all other strings
    Complement(combine::Complement),
    /// Make the language of the strings read backwards
    Reverse(combine::Reverse),
    /// List, count or sample a language's strings
    Words(words::Words),
    /// Test whether a pattern can stall a backtracking engine
    Redos(redos::Redos),
    /// Rewrite a pattern so that it means the same in another engine
    Translate(translate::Translate),
    /// Print completions for a shell
    Completions(completions::Completions),
}

impl Cli {
    /// Reads the process's arguments. A fault in them, or a request for help, ends the process.
    pub(crate) fn from_arguments() -> Self {
        let arguments = getopt::respell(std::env::args_os().collect(), Self::command);
        Self::try_parse_from(arguments).unwrap_or_else(|error| getopt::with_safe_tip(error).exit())
    }

    pub(crate) fn run(self, out: &mut Output) -> Result<Outcome> {
        match self.command {
            Command::Match(command) => command.run(out),
            Command::Find(command) => command.run(out),
            Command::Grep(command) => command.run(out),
            Command::Replace(command) => command.run(out),
            Command::Lex(command) => command.run(out),
            Command::Stats(command) => command.run(out),
            Command::Show(command) => command.run(out),
            Command::Explain(command) => command.run(out),
            Command::Equiv(command) => command.run(out),
            Command::Subset(command) => command.run(out),
            Command::Overlap(command) => command.run(out),
            Command::Union(command) => command.run(out),
            Command::Intersect(command) => command.run(out),
            Command::Minus(command) => command.run(out),
            Command::Complement(command) => command.run(out),
            Command::Reverse(command) => command.run(out),
            Command::Words(command) => command.run(out),
            Command::Redos(command) => command.run(out),
            Command::Translate(command) => command.run(out),
            Command::Completions(command) => command.run(out),
        }
    }
}
