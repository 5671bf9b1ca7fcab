//! `kleene stats`: the size and time of each stage.

use std::fmt::Display;
use std::io::Write;
use std::num::NonZeroU32;
use std::time::Instant;

use clap::Args;
use serde::Serialize;

use super::{Outcome, plan, race};
use crate::args::{LanguageArgs, Source, StageArgs};
use crate::error::Result;
use crate::io::Output;

const EXAMPLES: &str = "\
Examples:
  kleene stats '(a|b)*a(a|b){10}'
  kleene stats --json --runs 5 -F -f words.txt
  kleene stats --construction glushkov --minimizer moore '(ab|b)*abb'
  kleene stats --compare '(a|b)*a(a|b){10}'
  kleene stats --plan '\\w+@\\w+'
  kleene stats --load machine.jff";

#[derive(Args, Debug)]
#[command(override_usage = "kleene stats [OPTIONS] LANG", after_help = EXAMPLES)]
pub(super) struct Stats {
    /// Print one JSON object
    #[arg(long)]
    json: bool,

    /// Give each stage's best time in N builds, each from scratch
    #[arg(long, value_name = "N", default_value = "1")]
    runs: NonZeroU32,

    /// Race every algorithm of every stage on this language, and check that they agree
    #[arg(long, conflicts_with_all = ["construction", "minimizer"])]
    compare: bool,

    /// Say how a search for the pattern would run, and why; this builds no full DFA
    #[arg(long, conflicts_with_all = ["construction", "minimizer", "compare", "runs"])]
    plan: bool,

    #[command(flatten)]
    stages: StageArgs,

    #[command(flatten)]
    language: LanguageArgs,
}

#[derive(Serialize)]
struct Report {
    nfa_states: usize,
    dfa_states: usize,
    min_states: usize,
    /// The classes of the NFA that hold a symbol of the alphabet.
    classes: usize,
    nfa_edges: usize,
    dfa_edges: usize,
    min_edges: usize,
    ms: Times,
}

/// In milliseconds.
#[derive(Serialize)]
struct Times {
    parse: f64,
    nfa: f64,
    dfa: f64,
    min: f64,
}

impl Stats {
    pub(super) fn run(self, out: &mut Output) -> Result<Outcome> {
        let source = self.language.only_source()?;
        if self.plan {
            return plan::print(&self.language, &source, self.json, out).map(|()| Outcome::Yes);
        }
        if self.compare {
            let report = race::run(&self.language, &source, &self.stages, self.runs)?;
            if self.json { out.json_line(&report) } else { report.print(out) }?;
            return Ok(report.agree.into());
        }
        let mut report = self.build(&source)?;
        for _ in 1..self.runs.get() {
            let (best, next) = (&mut report.ms, self.build(&source)?.ms);
            best.parse = best.parse.min(next.parse);
            best.nfa = best.nfa.min(next.nfa);
            best.dfa = best.dfa.min(next.dfa);
            best.min = best.min.min(next.min);
        }
        if self.json { out.json_line(&report) } else { report.print(out) }?;
        Ok(Outcome::Yes)
    }

    /// Each stage is dropped once the next is made, so the peak is that of a real use.
    fn build(&self, source: &Source<'_>) -> Result<Report> {
        let limits = self.language.limits();
        let (parsed, parse_ms) = timed(|| self.language.parse(source))?;
        let (mut language, nfa_ms) = timed(|| self.language.build(parsed, &self.stages))?;
        language.ast = None;
        let nfa = language.nfa;
        let classes = nfa.classes().classes_of(language.alphabet.universe()).len();
        let (nfa_states, nfa_edges) = (nfa.state_count(), nfa.edge_count() + nfa.epsilon_count());
        let (dfa, dfa_ms) = timed(|| self.stages.determinize(&nfa, &limits))?;
        drop(nfa);
        let (min, min_ms) = timed(|| self.stages.minimize(&dfa, &limits))?;
        Ok(Report {
            nfa_states,
            dfa_states: dfa.state_count(),
            min_states: min.state_count(),
            classes,
            nfa_edges,
            dfa_edges: dfa.transition_count(),
            min_edges: min.transition_count(),
            ms: Times { parse: parse_ms, nfa: nfa_ms, dfa: dfa_ms, min: min_ms },
        })
    }
}

/// The result of `stage`, and its time in milliseconds.
fn timed<T>(stage: impl FnOnce() -> Result<T>) -> Result<(T, f64)> {
    const NANOS_A_MILLI: f64 = 1e6;
    let start = Instant::now();
    Ok((stage()?, start.elapsed().as_nanos() as f64 / NANOS_A_MILLI))
}

impl Report {
    fn print(&self, out: &mut Output) -> std::io::Result<()> {
        let mut row = |stage: &str, states: &dyn Display, edges: &dyn Display, ms: &str| {
            writeln!(out, "{stage:<12}{states:>10}{edges:>11}{ms:>11}")
        };
        row("stage", &"states", &"edges", "ms")?;
        row("parse", &"", &"", &format!("{:.3}", self.ms.parse))?;
        for (stage, states, edges, ms) in [
            ("NFA", self.nfa_states, self.nfa_edges, self.ms.nfa),
            ("DFA", self.dfa_states, self.dfa_edges, self.ms.dfa),
            ("minimal DFA", self.min_states, self.min_edges, self.ms.min),
        ] {
            row(stage, &states, &edges, &format!("{ms:.3}"))?;
        }
        writeln!(out, "symbol classes: {}", self.classes)
    }
}
