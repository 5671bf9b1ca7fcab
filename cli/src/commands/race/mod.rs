//! `kleene stats --compare`: every algorithm of every stage, on one language.
//!
//! The algorithms of a stage all get the same input. The first result is the one that the others
//! are checked against, and that the next stage starts from.

mod heat;
mod report;
mod text;

use std::num::NonZeroU32;

use clap::ValueEnum;
use kleene_dfa::{Dfa, LazyDfa, plain_powerset, powerset_with};
use kleene_minimize::Minimizer;
use kleene_nfa::{BitSimulator, Budget, LimitError, Limits, Nfa, Simulator, Size, Work};
use regex_syntax_mini::Ast;

use crate::args::{ConstructionName, LanguageArgs, MinimizerName, Parsed, Source, StageArgs};
use crate::error::Result;
use crate::io::progress;
use heat::{Answer, Heat, Refusal};
use report::{Entry, Report, Status};
use text::Text;

/// Times each algorithm in the best of at least `runs`. It is an error if there is no NFA at all.
pub(super) fn run(
    language: &LanguageArgs,
    source: &Source<'_>,
    stages: &StageArgs,
    runs: NonZeroU32,
) -> Result<Report> {
    let race = Race { runs, limits: &language.limits() };
    let parsed = language.parse(source)?;
    let constructions = match &parsed {
        Parsed::Patterns(patterns) => {
            let asts = patterns.iter().map(|pattern| pattern.ast.without_atomic_groups());
            race.constructions(&asts.collect::<Result<Vec<_>, _>>()?)
        }
        Parsed::Automaton(_) => Vec::new(),
    };
    let mut outcomes = ConstructionName::value_variants().iter().zip(&constructions);
    let first = outcomes.find(|(_, entry)| entry.status == Status::Ok);
    let first = first.map(|(&name, _)| stages.with_construction(name));
    let nfa = language.build(parsed, first.as_ref().unwrap_or(stages))?.nfa;

    let (determinizers, dfa) = progress::during("determinising", || race.determinizers(&nfa));
    let text = Text::random(&nfa, race.limits);
    let (simulators, accepted) =
        progress::during("simulating", || race.simulators(&nfa, dfa.as_ref(), &text));
    drop(nfa);
    let minimizers = progress::during("minimising", || race.minimizers(dfa.as_ref()));

    let all = [&constructions, &determinizers, &simulators, &minimizers];
    let agree = all.into_iter().flatten().all(|entry| entry.status != Status::Disagrees);
    Ok(Report {
        agree,
        constructions,
        determinizers,
        simulators,
        minimizers,
        text_symbols: text.symbol_count(),
        accepted_prefixes: accepted.into_iter().flatten().filter(|&accepts| accepts).count(),
    })
}

struct Race<'a> {
    runs: NonZeroU32,
    limits: &'a Limits,
}

impl Race<'_> {
    fn heat<T: Answer>(&self) -> Heat<'_, T> {
        Heat::new(self.runs, self.limits)
    }

    fn constructions(&self, patterns: &[Ast]) -> Vec<Entry> {
        let mut heat = self.heat();
        for construction in ConstructionName::value_variants() {
            heat.enter(&name(construction), || construction.build(patterns.iter(), self.limits));
        }
        heat.finish().0
    }

    fn determinizers(&self, nfa: &Nfa) -> (Vec<Entry>, Option<Dfa>) {
        let mut heat = self.heat();
        heat.enter("powerset", || Ok(powerset_with(nfa, |(), ()| (), self.limits)?));
        heat.enter("plain-powerset", || Ok(plain_powerset(nfa, |(), ()| (), self.limits)?));
        heat.finish()
    }

    /// Only reading the text is timed, which includes making the lazy DFA's states.
    fn simulators(
        &self,
        nfa: &Nfa,
        dfa: Option<&Dfa>,
        text: &Text,
    ) -> (Vec<Entry>, Option<Vec<bool>>) {
        let mut heat = self.heat();
        heat.enter("sparse-sets", || Ok(text.verdicts(&Simulator::new(nfa))));
        let bits = BitSimulator::with_fold(nfa, |(), ()| (), self.limits);
        heat.enter("bit-parallel", || Ok(text.verdicts(bits.as_ref().map_err(Clone::clone)?)));
        let lazy = LazyDfa::new(nfa);
        heat.enter("lazy-dfa", || Ok(text.verdicts(&lazy)));
        heat.enter("dfa", || Ok(text.verdicts(dfa.ok_or(Refusal::NoDfa)?)));
        heat.finish()
    }

    fn minimizers(&self, dfa: Option<&Dfa>) -> Vec<Entry> {
        let mut heat = self.heat();
        for minimizer in MinimizerName::value_variants() {
            heat.enter(&name(minimizer), || {
                let dfa = dfa.ok_or(Refusal::NoDfa)?;
                if minimizer.algorithm() == Minimizer::PlainHopcroft {
                    self.check_plain_hopcroft(dfa).map_err(Refusal::Limit)?;
                }
                Ok(minimizer.algorithm().minimize(dfa, self.limits)?)
            });
        }
        heat.finish().0
    }

    /// The book's form counts no steps, and would take a minute on the largest DFAs. So its
    /// *m* log *n* operations on search trees are counted beforehand.
    fn check_plain_hopcroft(&self, dfa: &Dfa) -> Result<(), LimitError> {
        const ALLOCATIONS_AN_OPERATION: usize = 2;
        let operations = dfa.transition_count() * dfa.state_count().max(1).ilog2() as usize;
        let mut budget = Budget::new(self.limits);
        budget.spend(Work::Allocate, ALLOCATIONS_AN_OPERATION * operations);
        budget.check(Size::default())
    }
}

/// What its flag calls `choice`.
fn name(choice: &impl ValueEnum) -> String {
    choice.to_possible_value().expect("no choice is hidden").get_name().to_owned()
}
