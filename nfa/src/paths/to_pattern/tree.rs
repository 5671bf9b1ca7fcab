//! Writing a term out as a syntax tree, with a count wherever that is shorter than copies.

use regex_syntax_mini::{Ast, Printer};
use rustc_hash::FxHashMap;

use super::terms::{Counts, MAX_NESTING, Node, PARENTHESES, Term, Terms};
use crate::error::Error;
use crate::limits::{Limit, Limits};

/// The most parts in a block whose copies are looked for. The search takes this many steps a part.
const LONGEST_BLOCK: usize = 64;

/// A class of so few ranges is short, and is counted as one character until the whole is printed.
const MOST_RANGES_UNMEASURED: usize = 8;

pub(super) fn write(terms: &Terms, term: Term, limits: &Limits) -> Result<Ast, Error> {
    if term == Term::TOO_LONG {
        limits.check(Limit::PatternLength, usize::MAX)?;
    }
    let mut writer = Writer { terms, class_lengths: FxHashMap::default(), length: 0 };
    let ast = writer.term(term);
    if term == Term::TOO_DEEP || nesting(&ast) > MAX_NESTING {
        return Err(Error::TooDeep(MAX_NESTING));
    }
    // The classes come first: if they are too long together, printing the whole could be enormous.
    limits.check(Limit::PatternLength, writer.length)?;
    let length = Printer::new().plain_parentheses(true).print(&ast).chars().count();
    limits.check(Limit::PatternLength, length)?;
    Ok(ast)
}

struct Writer<'a> {
    terms: &'a Terms,
    class_lengths: FxHashMap<Term, usize>,
    /// At most the characters that the classes so far take in print.
    length: usize,
}

impl Writer<'_> {
    fn term(&mut self, term: Term) -> Ast {
        match self.terms.node(term) {
            Node::Constant(Term::EMPTY) => Ast::Empty,
            Node::Constant(_) => Ast::Nothing,
            Node::Class(class) => {
                let printed = || Printer::new().print_class(class).chars().count();
                self.length += match class.ranges().len() {
                    0..=MOST_RANGES_UNMEASURED => 1,
                    _ => *self.class_lengths.entry(term).or_insert_with(printed),
                };
                Ast::class(class.clone())
            }
            Node::Concat(parts) => self.sequence(parts),
            Node::Union(branches) => Ast::alternation(branches.iter().map(|&t| self.term(t))),
            &Node::Repeat(body, counts) => self.repeat(body, counts),
        }
    }

    fn repeat(&mut self, body: Term, counts: Counts) -> Ast {
        let ast = self.term(body);
        // A doubled letter reads better as `ss?` or `ss+` than with a count.
        match (self.terms.facts(body).size, counts.min, counts.max) {
            (1, 1, 2) => Ast::concat([ast.clone(), ast.optional()]),
            (1, 2, Counts::UNBOUNDED) => Ast::concat([ast.clone(), ast.plus()]),
            _ => counted(ast, counts),
        }
    }

    fn sequence(&mut self, mut parts: &[Term]) -> Ast {
        let mut written = Vec::new();
        while let Some(&first) = parts.first() {
            let (block, copies) = self.best_run(parts).unwrap_or((1, 1));
            written.push(match copies {
                1 => self.term(first),
                _ => counted(self.sequence(&parts[..block]), Counts::exactly(copies as u64)),
            });
            parts = &parts[block * copies..];
        }
        Ast::concat(written)
    }

    /// The length and the number of the copies at the start of `parts` whose count saves the most.
    fn best_run(&self, parts: &[Term]) -> Option<(usize, usize)> {
        let (mut best, mut most_saved) = (None, 0);
        for block in (1..=LONGEST_BLOCK.min(parts.len() / 2)).filter(|&at| parts[at] == parts[0]) {
            let copies = parts.chunks_exact(block).take_while(|c| *c == &parts[..block]).count();
            let size: usize = parts[..block].iter().map(|&t| self.terms.size_as_part(t)).sum();
            let added =
                Counts::exactly(copies as u64).size() + if block > 1 { PARENTHESES } else { 0 };
            let saved = (size * (copies - 1)).saturating_sub(added);
            if saved > most_saved {
                (best, most_saved) = (Some((block, copies)), saved);
            }
        }
        best
    }
}

fn counted(ast: Ast, counts: Counts) -> Ast {
    let max = (counts.max != Counts::UNBOUNDED).then_some(counts.max as u32);
    ast.repeat(counts.min as u32, max).expect("counts are in order")
}

/// The depth of `ast` in print, where a pair of parentheses is a level too.
fn nesting(ast: &Ast) -> usize {
    let level = |child: &Ast| {
        let is_enclosed = matches!(ast, Ast::Repeat(_)) || matches!(child, Ast::Alternation(_));
        nesting(child) + usize::from(is_enclosed)
    };
    1 + ast.children().iter().map(level).max().unwrap_or(0)
}
