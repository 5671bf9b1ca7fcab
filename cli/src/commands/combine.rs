//! `kleene union`, `intersect`, `minus`, `complement` and `reverse`: a new language.

use clap::Args;
use kleene_dfa::Dfa;
use kleene_nfa::{Alphabet, Limits, Nfa, reverse};
use regex_syntax_mini::Ast;

use super::Outcome;
use crate::args::{LanguageArgs, MinimalWriter, OutputArgs, StageArgs};
use crate::error::Result;
use crate::io::Output;
use crate::language::Language;

macro_rules! subcommand {
    ($name:ident, $usage:literal, $($example:literal),+) => {
        #[derive(Args, Debug)]
        #[command(override_usage = $usage, after_help = concat!("Examples:" $(, "\n  ", $example)+))]
        pub(super) struct $name {
            #[command(flatten)]
            operation: Operation,
        }
    };
}

subcommand!(
    Union,
    "kleene union [OPTIONS] LANG LANG",
    "kleene union 'a+' 'a*b'",
    "kleene union --load one.jff --load two.jff -o both.jff"
);
subcommand!(
    Intersect,
    "kleene intersect [OPTIONS] LANG LANG",
    "kleene intersect '(aa)*' '(aaa)*'",
    r"kleene intersect '\w{8,}' '.*\d.*' --format table"
);
subcommand!(
    Minus,
    "kleene minus [OPTIONS] LANG LANG",
    "kleene minus '[a-z]+' 'if|else'",
    "kleene minus -f old.txt -f new.txt"
);
subcommand!(
    Complement,
    "kleene complement [OPTIONS] LANG",
    "kleene complement --alphabet ab '.*ab.*'",
    "kleene complement --load machine.jff -o others.jff"
);
subcommand!(
    Reverse,
    "kleene reverse [OPTIONS] LANG",
    "kleene reverse 'ab+c?'",
    "kleene reverse --load machine.jff --format table"
);

#[derive(Args, Debug)]
struct Operation {
    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten)]
    languages: LanguageArgs,

    #[arg(skip)]
    stages: StageArgs,
}

impl Union {
    pub(super) fn run(self, out: &mut Output) -> Result<Outcome> {
        let (left, right) = self.operation.languages.two()?;
        let writer = self.operation.writer(&left.alphabet);
        writer.nfa(&kleene_nfa::union(&left.nfa, &right.nfa, &writer.limits)?, out)?;
        Ok(Outcome::Yes)
    }
}

impl Intersect {
    pub(super) fn run(self, out: &mut Output) -> Result<Outcome> {
        let (left, right) = self.operation.languages.two()?;
        let writer = self.operation.writer(&left.alphabet);
        if let [Some(a), Some(b)] = [&left, &right].map(|it| self.operation.short(it)) {
            return writer.pattern(&Ast::intersection([a, b]), out).map(|()| Outcome::Yes);
        }
        let limits = &writer.limits;
        match (writer.modest_dfa(&left.nfa)?, writer.modest_dfa(&right.nfa)?) {
            (Some(a), Some(b)) => writer.dfa(&kleene_dfa::intersection(&a, &b, limits)?, out),
            (a, b) => {
                let (a, b) = (simplest(a, left.nfa, limits)?, simplest(b, right.nfa, limits)?);
                writer.nfa(&kleene_nfa::intersection(&a, &b, limits)?, out)
            }
        }?;
        Ok(Outcome::Yes)
    }
}

impl Minus {
    pub(super) fn run(self, out: &mut Output) -> Result<Outcome> {
        let (left, right) = self.operation.languages.two()?;
        let writer = self.operation.writer(&left.alphabet);
        if let [Some(a), Some(b)] = [&left, &right].map(|it| self.operation.short(it)) {
            let rest = Ast::intersection([a, b.complement()]);
            return writer.pattern(&rest, out).map(|()| Outcome::Yes);
        }
        let limits = &writer.limits;
        match (writer.modest_dfa(&left.nfa)?, writer.modest_dfa(&right.nfa)?) {
            (Some(a), Some(b)) => writer.dfa(&kleene_dfa::difference(&a, &b, limits)?, out),
            (a, b) => {
                let a = simplest(a, left.nfa, limits)?;
                // Only what the right shares with the left matters, and that may have a small DFA.
                let shared = || kleene_nfa::intersection(&a, &right.nfa, limits);
                let b = b.map_or_else(|| writer.stages.minimal_dfa(&shared()?, limits), Ok)?;
                let others = kleene_dfa::complement(&b, &left.alphabet, limits)?.to_nfa(limits)?;
                writer.nfa(&kleene_nfa::intersection(&a, &others, limits)?, out)
            }
        }?;
        Ok(Outcome::Yes)
    }
}

impl Complement {
    pub(super) fn run(self, out: &mut Output) -> Result<Outcome> {
        let language = self.operation.languages.one()?;
        let writer = self.operation.writer(&language.alphabet);
        if let Some(ast) = self.operation.short(&language) {
            return writer.pattern(&ast.complement(), out).map(|()| Outcome::Yes);
        }
        let limits = &writer.limits;
        let complement = |dfa| kleene_dfa::complement(&dfa, &language.alphabet, limits);
        let dfa = writer.attempt(&language.nfa)?;
        // Complement commutes with reversal, and the reverse may have a small DFA.
        if dfa.is_err()
            && let Some(reversed) = writer.modest_dfa(&reverse(&language.nfa, limits)?)?
        {
            writer.nfa(&reverse(&complement(reversed)?.to_nfa(limits)?, limits)?, out)?;
        } else {
            let in_full = || writer.stages.determinize(&language.nfa, limits);
            let dfa = dfa.or_else(|blow_up| blow_up.retry(in_full))?;
            writer.dfa(&complement(dfa)?, out)?;
        }
        Ok(Outcome::Yes)
    }
}

impl Reverse {
    pub(super) fn run(self, out: &mut Output) -> Result<Outcome> {
        let language = self.operation.languages.one()?;
        let writer = self.operation.writer(&language.alphabet);
        writer.nfa(&reverse(&language.nfa, &writer.limits)?, out)?;
        Ok(Outcome::Yes)
    }
}

impl Operation {
    /// The pattern of an operand, if the answer may be put together from it with `&` and `~`.
    fn short(&self, operand: &Language) -> Option<Ast> {
        let wants_pattern = self.writer(&operand.alphabet).wants_pattern();
        self.languages.boolean_operand(operand).filter(|_| wants_pattern)
    }

    fn writer<'a>(&'a self, alphabet: &'a Alphabet) -> MinimalWriter<'a> {
        MinimalWriter::new(&self.languages, alphabet, &self.stages, &self.output)
    }
}

/// `dfa` if there is one, and otherwise the `nfa` that was too hard to determinise.
fn simplest(dfa: Option<Dfa>, nfa: Nfa, limits: &Limits) -> Result<Nfa> {
    Ok(dfa.map_or(Ok(nfa), |dfa| dfa.to_nfa(limits))?)
}
