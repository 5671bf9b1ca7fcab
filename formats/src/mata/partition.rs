//! The classes of assignments that no formula tells apart, which mata calls minterms.
//!
//! One diagram takes each assignment to its class. Each formula in turn moves the assignments that
//! satisfy it out of their classes, visiting only the part of the diagram that it covers.

use kleene_nfa::{Alphabet, Symbol, SymbolSet};
use rustc_hash::FxHashMap;

use super::diagram::{Diagrams, FALSE, Id, Node, TRUE};
use crate::common::{Assignments, Decision};
use crate::report::Result;

pub(super) struct Partition {
    root: Id,
    /// The symbol of each leaf that `root` reaches.
    symbols: FxHashMap<Id, Symbol>,
    /// A class is named by its least assignment.
    pub(super) alphabet: Alphabet,
    pub(super) assignments: Assignments,
}

impl Partition {
    pub(super) fn new(formulas: &[Id], width: u8, diagrams: &mut Diagrams<'_>) -> Result<Self> {
        // Leaves 0 and 1 are the truth values, and all assignments start in the first.
        let (mut root, mut last_leaf) = (FALSE, 1);
        for &formula in formulas {
            let mut moved_to = FxHashMap::default();
            root = diagrams.combine(root, formula, |diagrams, class, formula| match formula {
                FALSE => Some(class),
                TRUE if matches!(diagrams.node(class), Node::Leaf(_)) => {
                    Some(*moved_to.entry(class).or_insert_with(|| {
                        last_leaf += 1;
                        diagrams.add(Node::Leaf(last_leaf))
                    }))
                }
                _ => None,
            })?;
        }

        let mut search =
            Search { diagrams, width, found: Vec::new(), places: FxHashMap::default() };
        search.visit(root, 0);
        let name = |least: u64| format!("{least:0width$b}", width = usize::from(width));
        let is_leaf = |id| matches!(search.diagrams.node(id), Node::Leaf(_));
        let leaves = search.found.iter().filter(|(id, _)| is_leaf(*id));
        let alphabet = Alphabet::from_names(leaves.clone().map(|&(_, least)| name(least)));
        // Names are numbered in the order given.
        let symbols =
            FxHashMap::from_iter(leaves.map(|leaf| leaf.0).zip(alphabet.universe().iter()));
        let decision = |&(id, _): &(Id, u64)| match search.diagrams.node(id) {
            Node::Leaf(_) => Decision::Class(symbols[&id]),
            Node::Test(variable, next) => Decision::Test {
                variable: variable.into(),
                next: next.map(|id| search.places[&id]),
            },
        };
        let nodes = search.found.iter().map(decision).collect();
        let assignments = Assignments { variable_count: width.into(), nodes };
        Ok(Self { root, symbols, alphabet, assignments })
    }

    /// The classes that satisfy `formula`, which is one of those that made the partition.
    pub(super) fn satisfying(&self, formula: Id, diagrams: &mut Diagrams<'_>) -> Result<SymbolSet> {
        let mut found = Vec::new();
        diagrams.combine(self.root, formula, |_, class, formula| {
            if formula != FALSE {
                // A class is wholly inside the formula or outside, so reaching its leaf is enough.
                found.push(*self.symbols.get(&class)?);
            }
            Some(FALSE)
        })?;
        Ok(found.into_iter().collect())
    }
}

/// A depth-first search that takes 0 before 1, and so comes to each node by its least assignment.
struct Search<'a> {
    diagrams: &'a Diagrams<'a>,
    width: u8,
    /// Each node after those below it, with that assignment.
    found: Vec<(Id, u64)>,
    places: FxHashMap<Id, usize>,
}

impl Search<'_> {
    fn visit(&mut self, id: Id, least: u64) {
        if self.places.contains_key(&id) {
            return;
        }
        if let Node::Test(variable, [low, high]) = self.diagrams.node(id) {
            self.visit(low, least);
            self.visit(high, least | 1 << (self.width - 1 - variable));
        }
        self.places.insert(id, self.found.len());
        self.found.push((id, least));
    }
}
