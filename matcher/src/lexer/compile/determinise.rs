//! From the rules to one DFA over *previous symbol · token · next symbol*.
//!
//! Assertions at a token's ends look at its neighbours. With these made part of the string no guard
//! is left, so the result is an ordinary [`Dfa`], which any minimiser takes. A neighbour is read as
//! a [`Letter`] of its own, and only as far as some guard tells it from others. Rules without
//! assertions thus add one edge to each accepting state, however many classes there are.
//!
//! This is the powerset construction with a group of threads for each rule.

use indexmap::IndexSet;
use kleene_dfa::{Cut, Dfa, Order, RowBuilder, Successor, Threads, Transition};
use kleene_nfa::{
    Alphabet, ClassId, Classes, Context, Limit, Limits, Nfa, NfaBuilder, Side, StateId, StateSet,
    Symbol, SymbolSet,
};
use regex_syntax_mini::Ast;
use rustc_hash::FxBuildHasher;

use crate::{Error, PatternId};

/// What the DFA reads, in terms of the NFA's classes.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Letter {
    /// A symbol of the token.
    Inside(ClassId),
    /// The symbol before or after the token.
    Neighbour(ClassId),
}

/// The rules side by side in one NFA.
#[derive(Clone, Debug)]
pub(crate) struct RulesNfa {
    nfa: Nfa<PatternId>,
    starts: Threads,
    /// For each class, the one that stands for it before a token, and after one.
    pub(crate) behind: Vec<ClassId>,
    pub(crate) ahead: Vec<ClassId>,
    pub(crate) is_bytes: bool,
}

/// What the construction finds.
pub(crate) struct Determinised {
    /// Accepts with all the rules that match, in order. Its class `i` is its symbol `i`.
    pub(crate) dfa: Dfa<Vec<PatternId>>,
    /// The rules that match the empty string, which is never a token.
    pub(crate) nullable: Vec<PatternId>,
}

/// A state of the DFA, by where it stands to the token.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Place {
    Before,
    Inside { behind: ClassId, threads: Threads, is_empty: bool },
    After(Vec<PatternId>),
}

impl RulesNfa {
    pub(crate) fn new(rules: &[&Ast], is_bytes: bool, limits: &Limits) -> Result<Self, Error> {
        let (mut builder, mut starts) = (NfaBuilder::new(), Threads::new());
        for (index, &ast) in rules.iter().enumerate() {
            let rule = kleene_nfa::thompson_with([(ast, ())], limits)?;
            let copy = builder.add_copy(&rule, SymbolSet::clone);
            for state in rule.states().filter(|&state| rule.is_accepting(state)) {
                builder.set_accepting(copy(state), PatternId::new(index));
            }
            let order = if ast.has_lazy_repeat() { Order::Ranked } else { Order::Unranked };
            starts.push_group((), order, &Vec::from_iter(rule.starts().iter().map(|&s| copy(s))));
            builder.check(limits)?;
        }
        let nfa = builder.build_with(limits)?;
        let [behind, ahead] = [Side::Behind, Side::Ahead].map(|s| nfa.guard_representatives(s));
        Ok(Self { nfa, starts, behind, ahead, is_bytes })
    }

    pub(crate) fn classes(&self) -> &Classes {
        self.nfa.classes()
    }

    /// The symbols that a text can hold.
    pub(crate) fn text_symbols(&self) -> SymbolSet {
        match self.is_bytes {
            true => Alphabet::bytes().universe().clone(),
            false => Alphabet::unicode().universe().union(&Symbol::INVALID.into()),
        }
    }

    /// The classes that stand for a token's possible neighbours on `side`, in order.
    pub(crate) fn neighbours(&self, side: Side) -> Vec<ClassId> {
        let representatives = if side == Side::Behind { &self.behind } else { &self.ahead };
        let classes = self.classes().classes_of(&self.text_symbols().union(&Symbol::EDGE.into()));
        let mut kinds = Vec::from_iter(classes.iter().map(|class| representatives[class.index()]));
        kinds.sort_unstable();
        kinds.dedup();
        kinds
    }

    /// The DFA's symbol for `letter`.
    pub(crate) fn symbol(&self, letter: Letter) -> Symbol {
        Symbol::new(match letter {
            Letter::Inside(class) => class.index(),
            Letter::Neighbour(class) => self.classes().count() + class.index(),
        } as u32)
    }

    pub(crate) fn determinise(&self, limits: &Limits) -> Result<Determinised, Error> {
        let letters = (0..2 * self.classes().count() as u32).map(SymbolSet::from);
        let mut rows = RowBuilder::new(Classes::from_sets(&Vec::from_iter(letters)));
        let mut explorer = Explorer {
            rules: self,
            limits,
            aheads: self.neighbours(Side::Ahead),
            successor: Successor::new(&self.nfa, Cut::OwnGroup),
            closure: StateSet::new(self.nfa.state_count()),
            is_read: vec![false; self.classes().count()],
            places: IndexSet::from_iter([Place::Before]),
            memory: 0,
            row: Vec::new(),
            nullable: Vec::new(),
        };
        let mut done = 0;
        while let Some(place) = explorer.places.get_index(done).cloned() {
            let payload = explorer.explore(place)?;
            rows.push_state(payload, explorer.row.drain(..));
            done += 1;
        }
        let mut nullable = explorer.nullable;
        nullable.sort_unstable();
        nullable.dedup();
        Ok(Determinised { dfa: rows.build(Some(StateId::new(0)))?, nullable })
    }
}

struct Explorer<'a> {
    rules: &'a RulesNfa,
    limits: &'a Limits,
    aheads: Vec<ClassId>,
    successor: Successor,
    closure: StateSet,
    /// All false between calls of `classes_read`.
    is_read: Vec<bool>,
    places: IndexSet<Place, FxBuildHasher>,
    memory: usize,
    row: Vec<Transition>,
    nullable: Vec<PatternId>,
}

impl Explorer<'_> {
    /// Fills `row` with the transitions of `place`, and returns its payload.
    fn explore(&mut self, place: Place) -> Result<Option<Vec<PatternId>>, Error> {
        match place {
            Place::Before => {
                for behind in self.rules.neighbours(Side::Behind) {
                    let threads = self.rules.starts.clone();
                    let start = Place::Inside { behind, threads, is_empty: true };
                    self.add_edge(Letter::Neighbour(behind), start)?;
                }
            }
            Place::Inside { behind, threads, is_empty } => {
                self.go_on(behind, &threads)?;
                self.end_token(behind, &threads, is_empty)?;
            }
            Place::After(rules) => return Ok(Some(rules)),
        }
        Ok(None)
    }

    fn go_on(&mut self, behind: ClassId, from: &Threads) -> Result<(), Error> {
        for class in self.classes_read(behind, from) {
            let mut threads = Threads::new();
            self.successor.step(&self.rules.nfa, from, [behind, class], &mut threads, |(), _| ());
            if !threads.is_empty() {
                let behind = self.rules.behind[class.index()];
                let next = Place::Inside { behind, threads, is_empty: false };
                self.add_edge(Letter::Inside(class), next)?;
            }
        }
        Ok(())
    }

    fn end_token(&mut self, behind: ClassId, from: &Threads, is_empty: bool) -> Result<(), Error> {
        let mut unused = Threads::new();
        for ahead in self.aheads.clone() {
            let mut matched = Vec::new();
            let on_match = |(), &rule: &PatternId| matched.push(rule);
            self.successor.step(&self.rules.nfa, from, [behind, ahead], &mut unused, on_match);
            if is_empty {
                self.nullable.append(&mut matched);
            } else if !matched.is_empty() {
                self.add_edge(Letter::Neighbour(ahead), Place::After(matched))?;
            }
        }
        Ok(())
    }

    /// The classes that some thread may read, in order. Trying just these keeps the work in step
    /// with the edges that exist.
    fn classes_read(&mut self, behind: ClassId, threads: &Threads) -> Vec<ClassId> {
        let (nfa, mut classes) = (&self.rules.nfa, Vec::new());
        self.closure.clear();
        self.closure.extend(threads.states().iter().copied());
        for &ahead in &self.aheads {
            nfa.close(&mut self.closure, Context::between(behind, ahead));
        }
        for edge in self.closure.as_slice().iter().flat_map(|&state| nfa.edges(state)) {
            let is_new =
                |class: &&ClassId| !std::mem::replace(&mut self.is_read[class.index()], true);
            classes.extend(nfa.label_classes(edge.label()).iter().filter(is_new));
        }
        classes.sort_unstable();
        classes.iter().for_each(|class: &ClassId| self.is_read[class.index()] = false);
        classes
    }

    fn add_edge(&mut self, letter: Letter, target: Place) -> Result<(), Error> {
        /// A place's share of the index and of the DFA's tables, and the allocator's overhead.
        const BYTES_A_PLACE: usize = 128;
        let size = match &target {
            Place::Before => 0,
            Place::Inside { threads, .. } => threads.memory_usage(),
            Place::After(rules) => 2 * size_of_val(rules.as_slice()),
        };
        // A clone holds no spare capacity, so the count above is true of it.
        let known = self.places.get_index_of(&target);
        let index = known.unwrap_or_else(|| self.places.insert_full(target.clone()).0);
        self.memory += size_of::<Transition>() + known.map_or(size + BYTES_A_PLACE, |_| 0);
        let class = ClassId::new(self.rules.symbol(letter).value() as usize);
        self.row.push(Transition::new(class, StateId::new(index)));
        self.limits.check(Limit::DfaStates, self.places.len())?;
        Ok(self.limits.check(Limit::Memory, self.memory)?)
    }
}
