//! Patterns as automata: one to search with, one to find a match's start, and two for each
//! look-around. Equal look-arounds share theirs.

use std::ops::Range;

use kleene_nfa::{ClassId, Limits, Side, Symbol};
use regex_syntax_mini::Ast;
use rustc_hash::FxHashMap;

use super::relax;
use crate::captures::{Columns, Direction, Names, Program};
use crate::lazy_dfa::Goal;
use crate::text::Encoding;
use crate::{Error, PatternId};

/// The position of an automaton in [`Automata::list`].
#[derive(Clone, Copy, Debug)]
pub(super) struct AutomatonId(pub(super) usize);

/// The position of an oracle in [`Automata::oracles`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct OracleId(pub(super) usize);

#[derive(Debug)]
pub(super) struct Nfa {
    pub(super) program: Program,
    /// What each of the program's other nodes is.
    pub(super) parts: Vec<Part>,
}

#[derive(Debug)]
pub(super) enum Part {
    /// A look-around, which lets a thread pass if the oracle's answer is the one wanted.
    Ask {
        oracle: OracleId,
        wanted: bool,
    },
    Intersection(Vec<Nfa>),
    /// Of its one operand.
    Complement(Vec<Nfa>),
}

/// An NFA, and how it is run.
#[derive(Debug)]
pub(super) struct Automaton {
    pub(super) nfa: Nfa,
    pub(super) direction: Direction,
    pub(super) goal: Goal,
    pub(super) is_anchored: bool,
}

/// The body of a look-around.
#[derive(Debug)]
pub(super) struct Oracle {
    /// Reads away from one position.
    pub(super) on_the_spot: AutomatonId,
    /// Reads the whole text the other way, and matches wherever the look-around holds.
    pub(super) marking: AutomatonId,
    /// The numbers of its groups, if it is a look-ahead.
    pub(super) groups: Range<usize>,
}

#[derive(Debug)]
pub(super) struct Automata {
    pub(super) list: Vec<Automaton>,
    pub(super) oracles: Vec<Oracle>,
    pub(super) search: AutomatonId,
    pub(super) reverse: AutomatonId,
    /// For [`relax::as_product`], where that applies.
    pub(super) field: Option<AutomatonId>,
    /// The most instructions in any program.
    pub(super) most_instructions: usize,
    /// All automata share their columns. Each has a symbol to stand for it.
    pub(super) columns: Columns,
    pub(super) samples: Vec<Symbol>,
    /// For each direction and each column, the first that a state need not tell from it, once read.
    pub(super) remembered: [Vec<u32>; 2],
}

impl Automata {
    /// `patterns` have no atomic group, and are no deeper than [`Ast::MAX_DEPTH`].
    pub(super) fn new(
        patterns: &[Ast],
        names: &[Names],
        (goal, is_anchored): (Goal, bool),
        encoding: Encoding,
        limits: &Limits,
    ) -> Result<Self, Error> {
        // This also keeps the size within the limits.
        let leaves = relax::with_same_leaves(patterns);
        let leaves = kleene_nfa::thompson_with([(&leaves, PatternId::new(0))], limits)?;
        let mut compiler = Compiler::default();
        let search = compiler.automaton(patterns, names, Direction::Forward, (goal, is_anchored));
        let reverse = compiler.automaton(patterns, &[], Direction::Backward, (Goal::Ends, true));

        let field = relax::as_product(patterns)
            .map(|ast| compiler.automaton(&[ast], &[], Direction::Forward, (Goal::Ends, true)));

        let classes = leaves.classes();
        let first_symbols = classes.sets().into_iter().filter_map(|set| set.first());
        let by_column = |of_class: Vec<ClassId>| {
            let of_edge = of_class[classes.class_of(Symbol::EDGE).index()];
            Vec::from_iter(of_class.into_iter().chain([of_edge]).map(|class| class.index() as u32))
        };
        // The last symbol alone settles most questions about what is behind, so it is kept whole.
        let behind = match compiler.known.keys().any(|&(_, is_behind)| is_behind) {
            true => classes.ids().collect(),
            false => leaves.guard_representatives(Side::Behind),
        };
        Ok(Self {
            list: compiler.list,
            oracles: compiler.oracles,
            search,
            reverse,
            field,
            most_instructions: compiler.most_instructions,
            columns: Columns::new(&leaves, encoding),
            samples: first_symbols.chain([Symbol::EDGE]).collect(),
            remembered: [behind, leaves.guard_representatives(Side::Ahead)].map(by_column),
        })
    }

    #[inline]
    pub(super) fn get(&self, id: AutomatonId) -> &Automaton {
        &self.list[id.0]
    }
}

#[derive(Default)]
struct Compiler {
    list: Vec<Automaton>,
    oracles: Vec<Oracle>,
    /// The oracle of each body, looking behind or not.
    known: FxHashMap<(Ast, bool), OracleId>,
    most_instructions: usize,
}

impl Compiler {
    /// The patterns past the end of `names` set no groups.
    fn automaton(
        &mut self,
        patterns: &[Ast],
        names: &[Names],
        direction: Direction,
        (goal, is_anchored): (Goal, bool),
    ) -> AutomatonId {
        let nfa = self.nfa(patterns, names, direction);
        self.list.push(Automaton { nfa, direction, goal, is_anchored });
        AutomatonId(self.list.len() - 1)
    }

    fn nfa(&mut self, patterns: &[Ast], names: &[Names], direction: Direction) -> Nfa {
        let mut names = names.to_vec();
        names.resize_with(patterns.len(), Names::default);
        let (program, others) = Program::with_other_nodes(patterns, &names, direction);
        self.most_instructions = self.most_instructions.max(program.instructions.len());
        let mut parts = Vec::with_capacity(others.len());
        for node in others {
            parts.push(self.part(node, direction));
        }
        Nfa { program, parts }
    }

    fn part(&mut self, node: &Ast, direction: Direction) -> Part {
        if let Ast::LookAround(it) = node {
            return Part::Ask {
                oracle: self.oracle(it.ast(), it.is_behind()),
                wanted: !it.is_negative(),
            };
        }
        let mut operands = Vec::new();
        for operand in node.children() {
            operands.push(self.nfa(std::slice::from_ref(operand), &[], direction));
        }
        match node {
            Ast::Intersection(_) => Part::Intersection(operands),
            Ast::Complement(_) => Part::Complement(operands),
            _ => {
                unreachable!("an NFA of the same leaves was built, so the node is of a known kind")
            }
        }
    }

    fn oracle(&mut self, body: &Ast, is_behind: bool) -> OracleId {
        let key = (body.clone(), is_behind);
        if let Some(&known) = self.known.get(&key) {
            return known;
        }
        let (away, back, names) = match is_behind {
            true => (Direction::Backward, Direction::Forward, Names::default()),
            false => (Direction::Forward, Direction::Backward, Names::of(body)),
        };
        let number =
            |node: &Ast| if let Ast::Group(it) = node { Some(it.index() as usize) } else { None };
        let first_group = body.nodes().filter_map(number).min().unwrap_or(0).max(1);
        let (groups, body) = (first_group..names.count(), std::slice::from_ref(body));
        let on_the_spot = self.automaton(body, &[names], away, (Goal::Ends, true));
        let marking = self.automaton(body, &[], back, (Goal::Ends, false));
        self.oracles.push(Oracle { on_the_spot, marking, groups });
        *self.known.entry(key).or_insert(OracleId(self.oracles.len() - 1))
    }
}
