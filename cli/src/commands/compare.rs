//! `kleene equiv`, `subset` and `overlap`: a yes or a no, and the string that proves it.

use std::io::Write;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use clap::Args;
use kleene_dfa::{Operand, OverlappingPair, Verdict};
use kleene_nfa::{Alphabet, AlphabetKind, Limits, Nfa, Symbol};
use serde::Serialize;

use super::Outcome;
use crate::args::{LanguageArgs, read_patterns};
use crate::error::{Error, Result};
use crate::io::Output;
use crate::language::{quoted, to_bytes, to_text};

const EQUIV_EXAMPLES: &str = r"Examples:
  kleene equiv '(a|b)*' '(a*b*)*'
  kleene equiv --json '\d' '[0-9]'
  kleene equiv --load homework.jff '(a|b)*abb'";

const SUBSET_EXAMPLES: &str = r"Examples:
  kleene subset '[0-9]{4}' '\d+'
  kleene subset -f old.txt -f new.txt";

const OVERLAP_EXAMPLES: &str = "\
Examples:
  kleene overlap '/users/[^/]+' '/[a-z]+/me'
  kleene overlap --pairs routes.txt";

#[derive(Args, Debug)]
#[command(override_usage = "kleene equiv [OPTIONS] LANG LANG", after_help = EQUIV_EXAMPLES)]
pub(super) struct Equiv {
    #[command(flatten)]
    question: Question,
}

#[derive(Args, Debug)]
#[command(override_usage = "kleene subset [OPTIONS] LANG LANG", after_help = SUBSET_EXAMPLES)]
pub(super) struct Subset {
    #[command(flatten)]
    question: Question,
}

#[derive(Args, Debug)]
#[command(
    override_usage = "kleene overlap [OPTIONS] LANG LANG\n       kleene overlap [OPTIONS] --pairs FILE",
    after_help = OVERLAP_EXAMPLES
)]
pub(super) struct Overlap {
    /// Print every pair of the file's patterns, one a line, that share a string
    #[arg(long, value_name = "FILE")]
    pairs: Option<PathBuf>,

    #[command(flatten)]
    question: Question,
}

#[derive(Args, Debug)]
struct Question {
    /// Print each answer as a JSON object
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    languages: LanguageArgs,
}

#[derive(Serialize)]
struct Answer {
    holds: bool,
    witness: Option<String>,
    only_in: Option<&'static str>,
}

#[derive(Serialize)]
struct Pair {
    left: usize,
    right: usize,
    witness: String,
}

impl Equiv {
    pub(super) fn run(self, out: &mut Output) -> Result<Outcome> {
        let otherwise = "equal: both accept the same strings";
        self.question.ask(kleene_dfa::equivalence, "not equal", otherwise, out)
    }
}

impl Subset {
    pub(super) fn run(self, out: &mut Output) -> Result<Outcome> {
        let otherwise = "a subset: the right accepts every string that the left does";
        self.question.ask(kleene_dfa::inclusion, "not a subset", otherwise, out)
    }
}

impl Overlap {
    pub(super) fn run(self, out: &mut Output) -> Result<Outcome> {
        if let Some(path) = &self.pairs {
            return self.question.all_pairs(path, out);
        }
        let otherwise = "no overlap: no string is accepted by both";
        self.question.ask(kleene_dfa::overlap, "they overlap", otherwise, out)
    }
}

type Decision = fn(&Nfa, &Nfa, &Limits) -> Result<Verdict, kleene_dfa::Error>;

impl Question {
    /// `finding` is what a witness proves, and `otherwise` what is said where there is none.
    fn ask(
        &self,
        decide: Decision,
        finding: &str,
        otherwise: &str,
        out: &mut Output,
    ) -> Result<Outcome> {
        let (left, right) = self.languages.two()?;
        let limits = self.languages.limits();
        let verdict =
            crate::io::progress::during("comparing", || decide(&left.nfa, &right.nfa, &limits))?;
        out.outlast_reader();
        let sides = verdict.only_in().map(|side| match side {
            Operand::Left => ("left", "right"),
            Operand::Right => ("right", "left"),
        });
        if self.json {
            let witness = verdict.witness().map(|word| to_text(word, &left.alphabet));
            out.json_line(&Answer {
                holds: verdict.holds(),
                witness,
                only_in: sides.map(|s| s.0),
            })?;
        } else {
            match (verdict.witness().map(|word| shown(word, &left.alphabet)), sides) {
                (Some(word), Some((one, other))) => {
                    writeln!(out, "{finding}: the {one} accepts {word}, and the {other} does not")
                }
                (Some(word), None) => writeln!(out, "{finding}: both accept {word}"),
                (None, _) => writeln!(out, "{otherwise}"),
            }?;
        }
        Ok(verdict.holds().into())
    }

    fn all_pairs(&self, path: &Path, out: &mut Output) -> Result<Outcome> {
        if self.languages.has_operands() {
            return Err(Error::new("--pairs takes all its patterns from the file")
                .hint("leave out --pairs to compare two languages"));
        }
        let limits = self.languages.limits();
        let patterns = read_patterns(path, self.languages.parser()?)?;
        let (mut nfas, mut alphabet, mut states) = (Vec::new(), Alphabet::unicode(), 0);
        for pattern in &patterns {
            let language = self.languages.of_pattern(pattern);
            let language = language.map_err(|e| e.at_line(path.display(), pattern.line))?;
            states += language.nfa.state_count();
            limits.check(kleene_nfa::Limit::NfaStates, states)?;
            nfas.push(language.nfa);
            alphabet = language.alphabet;
        }

        let mut has_pairs = false;
        let mut print = |pair: OverlappingPair| {
            has_pairs = true;
            let (left, right) = (&patterns[pair.left()], &patterns[pair.right()]);
            if self.json {
                let witness = to_text(pair.witness(), &alphabet);
                return out.json_line(&Pair { left: left.line, right: right.line, witness });
            }
            let [left, right] =
                [left, right].map(|p| format!("line {} {}", p.line, quoted(p.text())));
            writeln!(out, "{left} and {right} both accept {}", shown(pair.witness(), &alphabet))
        };
        let visit = |pair| print(pair).map_or_else(ControlFlow::Break, ControlFlow::Continue);
        if let Some(failure) = kleene_dfa::overlapping_pairs(&nfas, &limits, visit)? {
            return Err(failure.into());
        }
        if !has_pairs && !self.json {
            writeln!(out, "no overlap: no string is accepted by two of the patterns")?;
        }
        Ok(has_pairs.into())
    }
}

/// `word` for a sentence: in quotes, with whatever could not be seen escaped.
fn shown(word: &[Symbol], alphabet: &Alphabet) -> String {
    match alphabet.kind() {
        _ if word.is_empty() => "the empty string".to_owned(),
        AlphabetKind::Bytes => format!("\"{}\"", to_bytes(word, alphabet).escape_ascii()),
        _ => format!("{:?}", to_text(word, alphabet)),
    }
}
