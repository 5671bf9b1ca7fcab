//! Random trees for property tests, with shrinking.
//!
//! They draw on a few characters, so that random strings over the same few often match.

use quickcheck::{Arbitrary, Gen};

use crate::class::Class;
use crate::tree::{Assertion, Ast, Look, WordChars};

/// Letters of one to four bytes, and what word boundaries and line anchors tell apart.
const CHARS: [char; 16] =
    ['a', 'a', 'a', 'a', 'b', 'b', 'b', 'c', 'A', '0', ' ', '\n', '\r', 'é', '☃', '𝒳'];

/// With counts of up to 4, this keeps a tree's automaton small enough to test quickly.
const MAX_LEAVES: usize = 12;

fn below(g: &mut Gen, limit: usize) -> usize {
    // `choose` is uniform, where `usize::arbitrary` favours the extremes.
    *g.choose(&Vec::from_iter(0..limit)).expect("the limit is not 0")
}

fn character(g: &mut Gen) -> char {
    CHARS[below(g, CHARS.len())]
}

fn leaf(g: &mut Gen) -> Ast {
    match below(g, 20) {
        0 => Ast::Nothing,
        1 => Ast::Empty,
        2..=4 => Ast::Assertion(Assertion::arbitrary(g)),
        5..=9 => Ast::class(Class::arbitrary(g)),
        _ => Ast::Literal(character(g).into()),
    }
}

/// A tree of `leaves` leaves, before literals are joined. `groups` counts the groups so far.
fn tree(g: &mut Gen, leaves: usize, groups: &mut u32) -> Ast {
    match below(g, 12) {
        0 => {
            *groups += 1;
            let index = *groups;
            tree(g, leaves, groups).group(index, None)
        }
        1..=3 => {
            let counts = [(0, None), (0, None), (1, None), (0, Some(1)), (0, Some(1)), (2, None)];
            let (min, more) = (below(g, 3) as u32, below(g, 3) as u32);
            let (min, max) = counts.get(below(g, 8)).copied().unwrap_or((min, Some(min + more)));
            tree(g, leaves, groups).repeated(min, max, below(g, 4) > 0)
        }
        _ if leaves == 1 => leaf(g),
        choice => {
            let left = 1 + below(g, leaves - 1);
            let parts = [tree(g, left, groups), tree(g, leaves - left, groups)];
            if choice < 7 { Ast::alternation(parts) } else { Ast::concat(parts) }
        }
    }
}

/// A tree of up to 12 leaves, and no more than the generator's size. It has every kind of node
/// but those that [`ExtendedAst`] adds, and its literals are drawn from `a b c A 0 é ☃ 𝒳`, the
/// space, `\n` and `\r`.
impl Arbitrary for Ast {
    fn arbitrary(g: &mut Gen) -> Ast {
        let leaves = 1 + below(g, g.size().clamp(1, MAX_LEAVES));
        tree(g, leaves, &mut 0)
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Ast>> {
        let smaller: Box<dyn Iterator<Item = Ast>> = match self.clone() {
            Ast::Nothing | Ast::Empty => return quickcheck::empty_shrinker(),
            Ast::Literal(text) => {
                let chars: Vec<char> = text.chars().collect();
                let without = move |i| {
                    Ast::literal(&String::from_iter([&chars[..i], &chars[i + 1..]].concat()))
                };
                Box::new((0..text.chars().count()).map(without))
            }
            Ast::Class(class) => Box::new(class.shrink().map(Ast::class)),
            Ast::Assertion(assertion) => Box::new(assertion.shrink().map(Ast::Assertion)),
            Ast::Concat(parts) => Box::new(parts.shrink().map(Ast::concat)),
            Ast::Alternation(branches) => Box::new(branches.shrink().map(Ast::alternation)),
            Ast::Intersection(parts) => Box::new(parts.shrink().map(Ast::intersection)),
            node @ (Ast::LookAround(_) | Ast::Atomic(_) | Ast::Complement(_)) => {
                Box::new(node.children()[0].shrink().map(move |ast| node.with_children(vec![ast])))
            }
            Ast::Group(group) => Box::new(
                group.ast().shrink().map(move |ast| ast.group(group.index(), group.name())),
            ),
            Ast::Repeat(repeat) => {
                let (min, max, greedy) = (repeat.min(), repeat.max(), repeat.is_greedy());
                let fewer = [
                    min.checked_sub(1).map(|min| (min, max, greedy)),
                    max.filter(|&max| max > min).map(|max| (min, Some(max - 1), greedy)),
                    (!greedy).then_some((min, max, true)),
                ];
                let bodies = repeat.ast().shrink().map(move |ast| ast.repeated(min, max, greedy));
                let recount =
                    move |(min, max, greedy)| repeat.ast().clone().repeated(min, max, greedy);
                Box::new(fewer.into_iter().flatten().map(recount).chain(bodies))
            }
        };
        Box::new([&[Ast::Empty], self.children()].concat().into_iter().chain(smaller))
    }
}

/// A random tree that may also have look-around of any length, atomic groups, `&` and `~`, which
/// not every construction takes. Its groups are numbered as the parser would number them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExtendedAst(pub Ast);

impl Arbitrary for ExtendedAst {
    fn arbitrary(g: &mut Gen) -> ExtendedAst {
        let leaves = 1 + below(g, g.size().clamp(1, MAX_LEAVES));
        ExtendedAst(extended_tree(g, leaves, &mut 0))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = ExtendedAst>> {
        Box::new(self.0.shrink().map(ExtendedAst))
    }
}

fn extended_tree(g: &mut Gen, leaves: usize, groups: &mut u32) -> Ast {
    match below(g, 24) {
        0..=2 => Look::ALL[below(g, Look::ALL.len())].at(extended_tree(g, leaves, groups)),
        3 | 4 => extended_tree(g, leaves, groups).atomic(),
        5 => extended_tree(g, leaves, groups).complement(),
        6 => {
            *groups += 1;
            let index = *groups;
            extended_tree(g, leaves, groups).group(index, None)
        }
        7..=9 => {
            let counts = [(0, None), (1, None), (0, Some(1)), (1, Some(3)), (2, Some(2))];
            let (min, max) = counts[below(g, counts.len())];
            extended_tree(g, leaves, groups).repeated(min, max, below(g, 4) > 0)
        }
        choice if leaves == 1 || choice == 10 => tree(g, leaves, groups),
        choice => {
            let left = 1 + below(g, leaves - 1);
            let parts = [extended_tree(g, left, groups), extended_tree(g, leaves - left, groups)];
            match choice {
                11 => Ast::intersection(parts),
                12..=15 => Ast::alternation(parts),
                _ => Ast::concat(parts),
            }
        }
    }
}

/// `\w`, `\d`, `\s` or a few ranges, or the complement of one of those.
impl Arbitrary for Class {
    fn arbitrary(g: &mut Gen) -> Class {
        let class = match below(g, 10) {
            0 => Class::word(),
            1 => Class::digit(),
            2 => Class::space(),
            3 | 4 => {
                let (a, b) = (character(g), character(g));
                Class::new([a.min(b)..=a.max(b)])
            }
            _ => (0..=below(g, 3)).map(|_| character(g)).collect(),
        };
        if below(g, 4) == 0 { class.complement() } else { class }
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Class>> {
        let smaller = match self.pairs() {
            [] => vec![],
            [(first, last)] if first == last => vec![],
            &[(first, last)] => vec![Class::from(first), Class::from(last)],
            pairs => pairs.chunks(pairs.len().div_ceil(2)).map(Class::from_sorted).collect(),
        };
        Box::new(smaller.into_iter())
    }
}

/// Any kind of assertion. One in four is look-around, which the `regex` crate lacks.
impl Arbitrary for Assertion {
    fn arbitrary(g: &mut Gen) -> Assertion {
        use Assertion::*;
        let boundaries =
            [WordBoundary, NotWordBoundary, WordStart, WordEnd, WordStartHalf, WordEndHalf];
        match below(g, 8) {
            0..=2 => [StartText, EndText, StartLine, EndLine, StartLineCrlf, EndLineCrlf]
                [below(g, 6)]
            .clone(),
            3 => boundaries[below(g, 6)](WordChars::Ascii),
            4 | 5 => boundaries[below(g, 6)](WordChars::Unicode),
            _ => [LookBehind, NotLookBehind, LookAhead, NotLookAhead][below(g, 4)](
                Class::arbitrary(g),
            ),
        }
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Assertion>> {
        match self {
            Assertion::LookBehind(class) => Box::new(class.shrink().map(Assertion::LookBehind)),
            Assertion::NotLookBehind(class) => {
                Box::new(class.shrink().map(Assertion::NotLookBehind))
            }
            Assertion::LookAhead(class) => Box::new(class.shrink().map(Assertion::LookAhead)),
            Assertion::NotLookAhead(class) => Box::new(class.shrink().map(Assertion::NotLookAhead)),
            _ => quickcheck::empty_shrinker(),
        }
    }
}
