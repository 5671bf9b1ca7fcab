//! `kleene show`: one stage of a language, in any format.

use clap::{Args, ValueEnum};
use regex_syntax_mini::{Ast, Printer};

use super::Outcome;
use crate::args::{LanguageArgs, MinimalWriter, OutputArgs, StageArgs};
use crate::error::{Error, Result};
use crate::io::Output;
use crate::render::{Format, Machine, Subject, tree};

const EXAMPLES: &str = "\
Examples:
  kleene show '(a|b)*abb'
  kleene show --stage nfa --construction glushkov '(a|b)*abb'
  kleene show '(a|b)*abb' -o machine.svg
  kleene show --load homework.jff --format regex
  kleene show --load homework.jff --stage nfa -o homework.att";

#[derive(Args, Debug)]
#[command(override_usage = "kleene show [OPTIONS] LANG", after_help = EXAMPLES)]
pub(super) struct Show {
    /// The stage to show
    #[arg(long, default_value = "min")]
    stage: Stage,

    #[command(flatten)]
    stages: StageArgs,

    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten)]
    language: LanguageArgs,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Stage {
    /// The pattern's syntax tree
    Ast,
    /// The NFA, as built or loaded
    Nfa,
    /// The NFA with its ε-edges removed
    NfaNoEps,
    /// The DFA of the powerset construction
    Dfa,
    /// The minimal DFA
    Min,
}

impl Show {
    pub(super) fn run(self, out: &mut Output) -> Result<Outcome> {
        let (source, limits) = (self.language.only_source()?, self.language.limits());
        if self.stage == Stage::Ast {
            let ast = self.language.parse(&source)?.into_ast().ok_or_else(|| {
                Error::new("a loaded automaton has no syntax tree").hint("try --format regex")
            })?;
            self.output.write_text(&self.write_tree(&ast)?, out)?;
            return Ok(Outcome::Yes);
        }

        let mut language = self.language.language(&source, &self.stages)?;
        if self.stage == Stage::Min && self.output.format(Format::Table) == Format::Regex {
            MinimalWriter::new(&self.language, &language.alphabet, &self.stages, &self.output)
                .nfa(&language.nfa, out)?;
            return Ok(Outcome::Yes);
        }
        if self.stage == Stage::NfaNoEps {
            language.remove_epsilons(&limits)?;
        }
        let dfa;
        let (machine, state_names) = match self.stage {
            Stage::Ast | Stage::Nfa | Stage::NfaNoEps => {
                (Machine::Nfa(&language.nfa), language.state_names.as_deref())
            }
            Stage::Dfa => {
                dfa = self.stages.determinize(&language.nfa, &limits)?;
                (Machine::Dfa(&dfa), None)
            }
            Stage::Min => {
                dfa = self.stages.minimal_dfa(&language.nfa, &limits)?;
                (Machine::Dfa(&dfa), None)
            }
        };
        let subject = Subject {
            state_names,
            is_textbook: self.language.patterns.textbook,
            is_boolean: self.language.patterns.boolean,
            att_dialect: self.language.reading.att_dialect(),
            sketch: language.sketch.as_ref(),
            ..Subject::new(machine, &language.alphabet, &limits)
        };
        self.output.write(&subject, Format::Table, out)?;
        Ok(Outcome::Yes)
    }

    fn write_tree(&self, ast: &Ast) -> Result<String> {
        let flags = &self.language.patterns;
        let printer =
            Printer::new().bytes(flags.bytes).textbook(flags.textbook).boolean(flags.boolean);
        match self.output.format(Format::Table) {
            Format::Table => Ok(tree::write(ast, &printer)),
            Format::Dot => Ok(kleene_formats::tree_to_dot(ast, &printer)),
            Format::Svg => Ok(kleene_formats::draw_tree(ast, &printer)?.to_file()),
            Format::Regex => Ok(printer.print(ast) + "\n"),
            Format::Json => Ok(serde_json::to_string(ast).map_err(Error::new)? + "\n"),
            _ => Err(Error::new("this format holds automata, not syntax trees")
                .hint("use --format table, or another --stage")),
        }
    }
}
