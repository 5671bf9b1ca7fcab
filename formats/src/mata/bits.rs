//! The transitions of `@NFA-bits`, whose labels are formulas over variables.
//!
//! Each distinct formula becomes a decision diagram. With few variables a symbol is one assignment,
//! and a label is the ranges that its diagram accepts. With more, a symbol is a class of assignments.

use indexmap::IndexMap;
use kleene_nfa::{Alphabet, Symbol, SymbolSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::diagram::{Diagrams, Id};
use super::formula::evaluate;
use super::line::{Token, tokens};
use super::partition::Partition;
use super::section::Section;
use crate::common::{Assignments, Draft, Reading, natural_order};
use crate::report::{Error, Result};
use crate::text::Text;

/// Up to here each assignment is a symbol. Tables and files list symbols, and 65,536 still fit.
const MOST_SPELT_OUT: usize = 16;
/// A machine word of bits, the widest that the public benchmarks use.
const MOST_VARIABLES: usize = 32;

/// The transitions of one file.
struct Transitions<'a> {
    file: &'a Text,
    /// Each distinct formula, and the first line that has it.
    formulas: IndexMap<Vec<Token<'a>>, usize, FxBuildHasher>,
    /// A state, and unless the line leads nowhere, the index of a formula and the target.
    edges: Vec<(&'a str, Option<(usize, &'a str)>)>,
}

impl<'a> Transitions<'a> {
    fn parse(section: &'a Section<'_>) -> Result<Self> {
        let (file, mut formulas, mut edges) = (section.file, IndexMap::default(), Vec::new());
        for line in &section.transitions {
            if line.leads_nowhere(true) {
                edges.push((&*line.words[0].text, None));
                continue;
            }
            let [Token::Name(from), ref formula @ .., Token::Name(to)] = tokens(&line.words)[..]
            else {
                return Err(file.error(line.number, "expected a state, a formula and a state"));
            };
            // The target may be written as one more conjunct.
            let formula = formula.strip_suffix(&[Token::And]).unwrap_or(formula);
            let formula = formula.iter().map(|&token| match token {
                Token::Name(word @ ("true" | "false")) => Token::Constant(word == "true"),
                other => other,
            });
            let entry = formulas.entry(formula.collect());
            edges.push((from, Some((entry.index(), to))));
            entry.or_insert(line.number);
        }
        Ok(Self { file, formulas, edges })
    }

    fn variables(&self) -> impl Iterator<Item = &'a str> {
        self.formulas.keys().flatten().filter_map(|token| match token {
            Token::Name(name) => Some(*name),
            _ => None,
        })
    }

    fn evaluate(
        &self,
        variables: &FxHashMap<&str, u8>,
        diagrams: &mut Diagrams<'_>,
    ) -> Result<Vec<Id>> {
        let one = |(formula, &line): (&Vec<_>, _)| {
            evaluate(formula, variables, diagrams).map_err(|error| self.file.locate(line, error))
        };
        self.formulas.iter().map(one).collect()
    }
}

/// The symbols are those of `section` and `partner` together.
pub(super) fn add_transitions(
    section: &Section<'_>,
    partner: Option<&Section<'_>>,
    draft: &mut Draft,
    reading: &mut Reading<'_>,
) -> Result<(Alphabet, Option<Assignments>)> {
    let (own, other) = (Transitions::parse(section)?, partner.map(Transitions::parse).transpose()?);
    if let Some(line) = section.lines_of(&["%Epsilon"]).next() {
        return Err(section
            .file
            .unsupported(line.number, "%Epsilon is not supported in @NFA-bits"));
    }
    let in_file = |error: Error| error.at(section.file.name());
    let variables = numbered(own.variables().chain(other.iter().flat_map(Transitions::variables)));
    let variables = variables.map_err(in_file)?;
    let (width, mut diagrams) = (variables.len() as u8, Diagrams::new(reading.limits));
    let formulas = own.evaluate(&variables, &mut diagrams)?;

    let (alphabet, partition) = if variables.len() <= MOST_SPELT_OUT {
        // With no variable there is still one assignment, which is called `0`.
        let alphabet = match variables.len() {
            0 => Alphabet::from_names(["0"]),
            count => Alphabet::bit_vectors(count),
        };
        (alphabet, None)
    } else {
        let mut all = formulas.clone();
        if let Some(other) = &other {
            all.extend(other.evaluate(&variables, &mut diagrams)?);
        }
        let partition = Partition::new(&all, width, &mut diagrams).map_err(in_file)?;
        let count = partition.alphabet.universe().len();
        let message = format_args!(
            "with {width} variables, a symbol is one of {count} classes of assignments, named by \
             its least; words, counts and written files have only those"
        );
        reading.note(section.transitions.first().map_or(1, |line| line.number), message);
        (partition.alphabet.clone(), Some(partition))
    };

    // The symbols of the assignments are consecutive, and in their order.
    let first = alphabet.universe().first().map_or(0, Symbol::value);
    let mut labels = Vec::with_capacity(formulas.len());
    for formula in formulas {
        let symbols =
            match &partition {
                Some(partition) => partition.satisfying(formula, &mut diagrams).map_err(in_file)?,
                None => SymbolSet::from_ranges(diagrams.ranges(formula, width).into_iter().map(
                    |range| Symbol::new(first + range.start())..=Symbol::new(first + range.end()),
                )),
            };
        labels.push(draft.builder.label(symbols));
        draft.builder.check(reading.limits)?;
    }
    for (from, edge) in own.edges {
        let from = draft.state(from);
        if let Some((formula, to)) = edge {
            let to = draft.state(to);
            draft.builder.add_labelled_edge(from, labels[formula], to);
        }
    }
    Ok((alphabet, partition.map(|partition| partition.assignments)))
}

/// The number of each variable, in the order of their names.
fn numbered<'a>(names: impl Iterator<Item = &'a str>) -> Result<FxHashMap<&'a str, u8>> {
    let mut names = Vec::from_iter(FxHashSet::from_iter(names));
    if names.len() > MOST_VARIABLES {
        let message = format!("{} variables are past the limit of {MOST_VARIABLES}", names.len());
        return Err(Error::unsupported(message));
    }
    names.sort_unstable_by(|a, b| natural_order(a, b));
    Ok(names.into_iter().zip(0..).collect())
}
