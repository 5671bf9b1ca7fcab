//! `kleene explain`: every stage of a language, as one web page.

use std::ffi::OsStr;
use std::io::{self, IsTerminal};
use std::path::PathBuf;

use clap::Args;
use kleene_nfa::{AlphabetKind, Limit};

use super::Outcome;
use crate::args::{LanguageArgs, StageArgs};
use crate::error::{Error, Result};
use crate::io::{Output, write_text};
use crate::language::{Language, quoted};
use crate::page::Page;

const EXAMPLES: &str = "\
The page needs no network. It has a box for a string, which starts with STRING, and stepping
through that lights the active states.

Examples:
  kleene explain '(a|b)*abb' babb -o abb.html
  kleene explain --construction glushkov --textbook '(0 | 1 0)* (1 | ε)' -o page.html
  kleene explain --load homework.jff abb -o homework.html
  kleene explain --load grammar.att 'DET N V' -o grammar.html";

/// A page holds all three automata so that it can step through them. At these sizes it is a few
/// megabytes, and has long had tables in place of pictures.
const MOST_DFA_STATES: usize = 20_000;
const MOST_EDGES: usize = 500_000;

#[derive(Args, Debug)]
#[command(override_usage = "kleene explain [OPTIONS] LANG [STRING] -o FILE", after_help = EXAMPLES)]
pub(super) struct Explain {
    #[command(flatten)]
    stages: StageArgs,

    /// Write to FILE, which is replaced only if all goes well
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,

    #[command(flatten)]
    language: LanguageArgs,
}

impl Explain {
    pub(super) fn run(self, out: &mut Output) -> Result<Outcome> {
        let (source, strings) = self.language.source()?;
        if self.output.is_none() && io::stdout().is_terminal() {
            return Err(Error::new("the page needs a file").hint("add -o page.html"));
        }
        let (language, limits) =
            (self.language.language(&source, &self.stages)?, self.language.limits());
        let string = only_string(&strings, &language)?;
        check_edges("NFA", language.nfa.edge_count() + language.nfa.epsilon_count())?;

        let most = limits.get(Limit::DfaStates).min(MOST_DFA_STATES);
        let small = limits.clone().max_dfa_states(most);
        let (dfa, subsets) = kleene_dfa::powerset_with_subsets(&language.nfa, |(), ()| (), &small)
            .map_err(|error| match error {
                kleene_dfa::Error::Limit(reached)
                    if (reached.limit(), most) == (Limit::DfaStates, MOST_DFA_STATES) =>
                {
                    too_large("DFA", MOST_DFA_STATES, "states")
                }
                other => other.into(),
            })?;
        check_edges("DFA", dfa.transition_count())?;

        let page = Page {
            title: &source.title(),
            string,
            language: &language,
            is_textbook: self.language.patterns.textbook,
            is_boolean: self.language.patterns.boolean,
            dfa: &dfa,
            subsets: &subsets,
            minimal: &self.stages.minimize(&dfa, &limits)?,
            limits: &limits,
        };
        write_text(self.output.as_deref(), &page.write()?, out)?;
        Ok(Outcome::Yes)
    }
}

fn only_string<'a>(strings: &[&'a OsStr], language: &Language) -> Result<&'a [u8]> {
    match strings {
        [] => Ok(b""),
        [one] if one.to_str().is_some() || language.alphabet.kind() == AlphabetKind::Bytes => {
            Ok(one.as_encoded_bytes())
        }
        [_] => Err(Error::new("the string is not valid UTF-8").hint("add --bytes")),
        [_, extra, ..] => {
            let extra = quoted(&extra.to_string_lossy());
            Err(Error::new(format_args!("expected one string, but {extra} follows it"))
                .hint("quote a string that has spaces"))
        }
    }
}

fn check_edges(automaton: &str, count: usize) -> Result<()> {
    if count > MOST_EDGES { Err(too_large(automaton, MOST_EDGES, "edges")) } else { Ok(()) }
}

fn too_large(automaton: &str, most: usize, what: &str) -> Error {
    Error::new(format_args!(
        "too large for a page: the {automaton} has more than the limit of {most} {what}"
    ))
    .hint("`kleene show` prints a table, and `kleene match --trace` steps through a string")
}
