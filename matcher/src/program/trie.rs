//! Large choices, compiled with their common beginnings shared.
//!
//! A list of 40,000 words would otherwise start 40,000 threads at each position. Branches that begin
//! with the same letter share an edge of a switch, as in a trie. The order of preference survives:
//! branches change places only when they begin with different letters, so that they cannot both match,
//! and never pass a branch whose next step is anything else.

use std::ops::Range;

use regex_syntax_mini::{Ast, Class};
use rustc_hash::FxHashMap;

use super::compile::{Branch, Compiler};
use super::instruction::{Address, Edges, Instruction};
use crate::text::Direction;
use crate::tuning::program::MOST_CASES;

/// A character in its cases, in order. The last is repeated to fill the places.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Letter([char; MOST_CASES]);

impl Letter {
    fn of_class(class: &Class) -> Option<Self> {
        let mut chars = class.chars();
        let mut last = chars.clone().next()?;
        let cases = std::array::from_fn(|_| {
            last = chars.next().unwrap_or(last);
            last
        });
        chars.next().is_none().then_some(Self(cases))
    }

    fn cases(self) -> impl Iterator<Item = char> {
        (0..MOST_CASES)
            .filter(move |&at| at == 0 || self.0[at] != self.0[at - 1])
            .map(move |at| self.0[at])
    }
}

/// What is left of one branch: the rest of a literal, and then whole nodes.
#[derive(Clone, Copy)]
struct Rest<'a> {
    text: &'a str,
    nodes: &'a [Ast],
    branch: u32,
    /// The letter just taken off, if what stood there could be shared.
    taken: Option<Letter>,
}

/// Some branches that have come as far as an edge together.
struct Node {
    rests: Range<usize>,
    edge: (Edges, Letter),
}

struct Trie<'a, 'b> {
    branches: &'b [Branch<'a>],
    rests: Vec<Rest<'a>>,
    pending: Vec<Node>,
    /// The letter that first had each character. Only these are shared, so that any two shared
    /// letters are equal or have no character in common.
    owners: FxHashMap<char, Letter>,
}

impl<'a> Compiler<'a> {
    /// Compiles a choice between `branches`, and returns where it begins.
    pub(super) fn trie(&mut self, branches: &[Branch<'a>]) -> Address {
        let whole = |(it, branch): (&Branch<'a>, u32)| Rest {
            text: "",
            nodes: std::slice::from_ref(it.ast),
            branch,
            taken: None,
        };
        let rests = branches.iter().zip(0..).map(whole).collect();
        let trie = &mut Trie { branches, rests, pending: Vec::new(), owners: FxHashMap::default() };
        let root = self.trie_node(trie, 0..branches.len());
        while let Some(Node { rests, edge: (edges, letter) }) = trie.pending.pop() {
            let target = self.trie_node(trie, rests);
            let edges = &mut self.builder.program.edges[edges.first as usize..edges.end as usize];
            for c in letter.cases() {
                edges[edges.partition_point(|edge| edge.0 < c)].1 = target;
            }
        }
        root
    }

    /// Compiles one step of the branches `rests`, and leaves what follows it pending.
    fn trie_node(&mut self, trie: &mut Trie<'a, '_>, rests: Range<usize>) -> Address {
        if rests.len() == 1 {
            return self.unshared(trie, rests.start);
        }
        for rest in &mut trie.rests[rests.clone()] {
            rest.taken = self.take_letter(rest, &mut trie.owners);
        }
        let (mut starts, mut at) = (Vec::new(), rests.start);
        while at < rests.end {
            let run = trie.rests[at..rests.end].iter().take_while(|it| it.taken.is_some()).count();
            starts.push(match run {
                0 => self.unshared(trie, at),
                _ => self.switch(trie, at..at + run),
            });
            at += run.max(1);
        }
        self.builder.choice(starts)
    }

    /// A switch with an edge for each letter that the branches `run` have just taken.
    fn switch(&mut self, trie: &mut Trie<'a, '_>, run: Range<usize>) -> Address {
        let mut first = run.start;
        let run = &mut trie.rests[run];
        run.sort_by_key(|rest| rest.taken);
        let alike = run.chunk_by(|a, b| a.taken == b.taken);
        let alike = alike.filter_map(|rests| Some((rests[0].taken?, rests.len())));
        let characters = alike.clone().flat_map(|(letter, _)| letter.cases());
        let edges = self.builder.edges(characters.map(|c| (c, Address::default())));
        for (letter, count) in alike {
            trie.pending.push(Node { rests: first..first + count, edge: (edges, letter) });
            first += count;
        }
        self.builder.push(Instruction::Switch(edges))
    }

    /// Compiles what is left of a branch that shares no more.
    fn unshared(&mut self, trie: &Trie<'a, '_>, rest: usize) -> Address {
        let rest = trie.rests[rest];
        let branch = trie.branches[rest.branch as usize];
        self.pattern = branch.pattern;
        let next = self.sequence(rest.nodes, branch.next);
        self.literal(rest.text, next)
    }

    /// Takes the letter that is read next off `rest`, if that is one that may be shared.
    fn take_letter(
        &self,
        rest: &mut Rest<'a>,
        owners: &mut FxHashMap<char, Letter>,
    ) -> Option<Letter> {
        let is_forward = self.builder.program.direction == Direction::Forward;
        let mut is_owner = |letter: Letter| {
            letter.cases().all(|c| *owners.entry(c).or_insert(letter) == letter).then_some(letter)
        };
        while rest.text.is_empty() {
            match if is_forward { rest.nodes.split_first() } else { rest.nodes.split_last() }? {
                (Ast::Literal(text), others) => (rest.text, rest.nodes) = (text, others),
                (only @ Ast::Concat(_), []) => rest.nodes = only.children(),
                (only @ Ast::Group(_), []) if !self.is_saving => rest.nodes = only.children(),
                (Ast::Class(class), others) => {
                    let letter = is_owner(Letter::of_class(class)?)?;
                    rest.nodes = others;
                    return Some(letter);
                }
                _ => return None,
            }
        }
        let mut chars = rest.text.chars();
        let c = if is_forward { chars.next() } else { chars.next_back() }?;
        is_owner(Letter([c; _])).inspect(|_| rest.text = chars.as_str())
    }
}
