//! `--construction`, `--reduce` and `--minimizer`, and the stages that they choose.

use clap::{Args, ValueEnum};
use kleene_dfa::Dfa;
use kleene_minimize::Minimizer;
use kleene_nfa::{Construction, Limits, Nfa};
use regex_syntax_mini::Ast;

use crate::error::Result;
use crate::io::progress;
use crate::language::Language;

// `StageArgs::default()` is the choice of a subcommand that does not have the flags.
#[derive(Args, Debug, Default)]
pub(crate) struct StageArgs {
    /// How to make a pattern's NFA [default: thompson, or derivatives if only that can]
    #[arg(long, value_name = "ALGORITHM")]
    construction: Option<ConstructionName>,

    /// Make the NFA smaller: remove ε-edges, merge states and prune edges by simulation
    #[arg(long)]
    reduce: bool,

    /// How to minimise the DFA; all give the same one
    #[arg(long, value_name = "ALGORITHM", default_value = "auto")]
    minimizer: MinimizerName,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum ConstructionName {
    /// A few states and ε-edges for each operator
    Thompson,
    /// A state for each symbol of the pattern, and no ε-edges
    Glushkov,
    /// A state for each partial derivative, and no ε-edges
    Antimirov,
    /// A state for each of Brzozowski's derivatives; deterministic, and takes every operator
    Derivatives,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
pub(crate) enum MinimizerName {
    /// The quickest for the DFA at hand
    #[default]
    Auto,
    /// Split blocks of states, working on the smaller half
    Hopcroft,
    /// Split blocks of states and of transitions by each other
    Valmari,
    /// Refine in rounds; quadratic on long chains
    Moore,
    /// Reverse and determinise, twice; can be exponential
    Brzozowski,
    /// One pass, for a finite language only
    Revuz,
    /// Hopcroft's as the book has it; slower
    PlainHopcroft,
}

impl ConstructionName {
    pub(crate) fn build<'a, E: From<kleene_nfa::Error> + From<kleene_dfa::Error>>(
        self,
        patterns: impl Iterator<Item = &'a Ast>,
        limits: &Limits,
    ) -> Result<Nfa, E> {
        let patterns = patterns.map(|ast| (ast, ()));
        let construction = match self {
            Self::Thompson => Construction::Thompson,
            Self::Glushkov => Construction::Glushkov,
            Self::Antimirov => Construction::Antimirov,
            Self::Derivatives => {
                let derive = || kleene_dfa::derivatives_with(patterns, |(), ()| (), limits);
                return Ok(progress::during("taking derivatives", derive)?.to_nfa(limits)?);
            }
        };
        Ok(progress::during("building the NFA", || construction.build(patterns, limits))?)
    }
}

impl MinimizerName {
    pub(crate) fn algorithm(self) -> Minimizer {
        match self {
            Self::Auto => Minimizer::Auto,
            Self::Hopcroft => Minimizer::Hopcroft,
            Self::Valmari => Minimizer::Valmari,
            Self::Moore => Minimizer::Moore,
            Self::Brzozowski => Minimizer::Brzozowski,
            Self::Revuz => Minimizer::Revuz,
            Self::PlainHopcroft => Minimizer::PlainHopcroft,
        }
    }
}

impl StageArgs {
    /// The same choices, but for the construction.
    pub(crate) fn with_construction(&self, construction: ConstructionName) -> Self {
        Self { construction: Some(construction), ..*self }
    }

    /// Whether the flags say how the NFA is to be made.
    pub(crate) fn chooses_nfa(&self) -> bool {
        self.construction.is_some() || self.reduce
    }

    /// The NFA for the union of `patterns`.
    pub(crate) fn construct<'a>(
        &self,
        patterns: impl Iterator<Item = &'a Ast> + Clone,
        limits: &Limits,
    ) -> Result<Nfa> {
        let usual = self.construction.unwrap_or(ConstructionName::Thompson);
        if !patterns.clone().any(Ast::is_extended) {
            return usual.build(patterns, limits);
        }
        // Many atomic groups come down to assertions, which every construction takes.
        let patterns = patterns.map(Ast::without_atomic_groups).collect::<Result<Vec<_>, _>>()?;
        let needs_derivatives =
            self.construction.is_none() && patterns.iter().any(Ast::is_extended);
        let chosen = if needs_derivatives { ConstructionName::Derivatives } else { usual };
        chosen.build(patterns.iter(), limits)
    }

    /// With `--reduce`, puts a smaller NFA in `language`. Its states are new, and have no names
    /// or places.
    pub(crate) fn reduce(&self, language: &mut Language, limits: &Limits) -> Result<()> {
        if self.reduce {
            let reduce = || kleene_nfa::reduce(&language.nfa, |(), ()| (), limits);
            language.nfa = progress::during("reducing the NFA", reduce)?;
            (language.state_names, language.sketch) = (None, None);
        }
        Ok(())
    }

    pub(crate) fn determinize(&self, nfa: &Nfa, limits: &Limits) -> Result<Dfa> {
        let powerset = || kleene_dfa::powerset_with(nfa, |(), ()| (), limits);
        Ok(progress::during("building the DFA", powerset)?)
    }

    pub(crate) fn minimize(&self, dfa: &Dfa, limits: &Limits) -> Result<Dfa> {
        let minimizer = self.minimizer.algorithm();
        Ok(progress::during("minimising", || minimizer.minimize(dfa, limits))?)
    }

    /// What [`Self::determinize`] and then [`Self::minimize`] give.
    pub(crate) fn minimal_dfa(&self, nfa: &Nfa, limits: &Limits) -> Result<Dfa> {
        if let MinimizerName::Auto = self.minimizer {
            let minimal = || kleene_minimize::minimal_dfa(nfa, |(), ()| (), limits);
            return Ok(progress::during("building the minimal DFA", minimal)?);
        }
        self.minimize(&self.determinize(nfa, limits)?, limits)
    }
}
