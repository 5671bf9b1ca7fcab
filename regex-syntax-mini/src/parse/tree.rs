//! The main loop, which joins atoms into repeats, sequences, alternations and groups.
//!
//! ```text
//! alternation = sequence ("|" sequence)*
//! sequence    = (atom quantifier*)*
//! atom        = character | class | assertion | "(" alternation ")"
//! ```
//!
//! It does not recurse. The finished atoms and branches of all the open groups lie on two stacks,
//! and each group remembers where its own begin.

use std::mem;

use super::escape::Escape;
use super::group::Opening;
use super::repeat::Quantifier;
use super::{Flags, Reader};
use crate::class::Class;
use crate::error::{Error, ErrorKind};
use crate::tree::Ast;

/// The tree so far.
#[derive(Default)]
struct Tree<'a> {
    /// Literal characters that follow `atoms`, and are not yet a node.
    text: String,
    atoms: Vec<Ast>,
    branches: Vec<Ast>,
    last: Last,
    level: Level,
    open: Vec<OpenGroup<'a>>,
}

/// What a repeat operator would apply to.
#[derive(Clone, Copy, Default)]
enum Last {
    #[default]
    Nothing,
    /// The end of `text`, from this offset.
    Text(usize),
    /// The last of `atoms`, which is at most this deep.
    Atom(usize),
}

/// The part of the tree inside one pair of parentheses.
#[derive(Clone, Copy, Default)]
struct Level {
    first_atom: usize,
    first_branch: usize,
    /// Bounds on the depth of the atoms of the current branch, and of the finished branches.
    atom_depth: usize,
    branch_depth: usize,
}

struct OpenGroup<'a> {
    start: usize,
    opening: Opening<'a>,
    outer_flags: Flags,
    outer_level: Level,
}

impl Tree<'_> {
    /// Adds `text`, of which a repeat would take the last `unit` bytes.
    fn push_text(&mut self, text: &str, unit: usize) {
        self.text.push_str(text);
        self.last = Last::Text(self.text.len() - unit);
    }

    fn push_atom(&mut self, atom: Ast, depth: usize) -> Result<(), ErrorKind> {
        self.flush_text();
        self.atoms.push(atom);
        self.last = Last::Atom(depth);
        self.level.atom_depth = self.level.atom_depth.max(depth);
        check_depth(depth)
    }

    /// Adds an atom whose depth has to be measured.
    fn push_tree(&mut self, atom: Ast) -> Result<(), ErrorKind> {
        let depth = if atom.children().is_empty() { 1 } else { atom.depth() };
        self.push_atom(atom, depth)
    }

    fn flush_text(&mut self) {
        if !self.text.is_empty() {
            // A copy is of just the right size, and the buffer is kept for the next literal.
            self.atoms.push(Ast::Literal(self.text.clone()));
            self.text.clear();
        }
        self.last = Last::Nothing;
    }

    fn repeat_last(
        &mut self,
        Quantifier { min, max, greedy }: Quantifier,
    ) -> Result<(), ErrorKind> {
        let (atom, depth) = match self.last {
            Last::Nothing => return Err(ErrorKind::NothingToRepeat),
            Last::Text(from) => (Ast::Literal(self.text.drain(from..).collect()), 1),
            Last::Atom(depth) => (self.atoms.pop().expect("there is a last atom"), depth),
        };
        self.push_atom(atom.repeated(min, max, greedy), depth + 1)
    }

    fn end_branch(&mut self) {
        self.flush_text();
        let branch = join(&mut self.atoms, self.level.first_atom, |atoms| Ast::concat(atoms));
        let depth = mem::take(&mut self.level.atom_depth).max(1)
            + usize::from(matches!(branch, Ast::Concat(_)));
        self.level.branch_depth = self.level.branch_depth.max(depth);
        self.branches.push(branch);
    }

    /// The alternation of the current level, and a bound on its depth.
    fn end_level(&mut self) -> (Ast, usize) {
        self.end_branch();
        let is_choice = self.branches.len() - self.level.first_branch > 1;
        let ast = join(&mut self.branches, self.level.first_branch, |branches| {
            Ast::alternation(branches)
        });
        (ast, self.level.branch_depth + usize::from(is_choice))
    }
}

/// Takes the trees from `first` on off the stack, and makes them one.
fn join(stack: &mut Vec<Ast>, first: usize, many: impl Fn(std::vec::Drain<'_, Ast>) -> Ast) -> Ast {
    let is_alone = stack.len() == first + 1;
    stack.pop_if(|_| is_alone).unwrap_or_else(|| many(stack.drain(first..)))
}

fn check_depth(depth: usize) -> Result<(), ErrorKind> {
    if depth > Ast::MAX_DEPTH { Err(ErrorKind::TreeTooDeep) } else { Ok(()) }
}

/// The bytes that mean more than themselves outside brackets.
static IS_SPECIAL: [bool; 256] = {
    let (mut table, mut special) = ([false; 256], br"\.+*?()|[{^$".as_slice());
    while let [byte, rest @ ..] = special {
        table[*byte as usize] = true;
        special = rest;
    }
    table
};

impl<'a> Reader<'a> {
    /// Reads the whole pattern.
    pub(super) fn read_pattern(&mut self) -> Result<Ast, Error> {
        let mut tree = Tree::default();
        if self.literal {
            self.at = self.pattern.len();
            self.push_chars(&mut tree, self.pattern).map_err(|kind| self.error(0, kind))?;
        }
        loop {
            self.skip_ignored();
            let Some(c) = self.peek() else { break };
            self.read_piece(&mut tree, c)?;
        }
        if let Some(group) = tree.open.last() {
            return Err(self.error_at(group.start, ErrorKind::UnclosedGroup));
        }
        let (ast, depth) = tree.end_level();
        check_depth(depth).map_err(|kind| self.error(0, kind))?;
        Ok(ast)
    }

    /// Reads an operator, an atom or a run of literal characters, which starts with `first`.
    fn read_piece(&mut self, tree: &mut Tree<'a>, first: char) -> Result<(), Error> {
        let start = self.at;
        if !(first.is_ascii() && IS_SPECIAL[first as usize]) {
            return self.read_plain(tree, first).map_err(|kind| self.error(start, kind));
        }
        if first == '{'
            && let Some(ast) = self.read_reference()?
        {
            return tree.push_tree(ast).map_err(|kind| self.error(start, kind));
        }
        self.at += 1;
        match first {
            '(' => return self.open(tree, start),
            ')' => return self.close(tree, start),
            '|' => {
                tree.end_branch();
                Ok(())
            }
            '^' => self.flags.caret().and_then(|anchor| tree.push_tree(anchor)),
            '$' => self.flags.dollar().and_then(|anchor| tree.push_tree(anchor)),
            '.' => self.dot().and_then(|dot| self.push_class(tree, dot)),
            '[' => {
                let class = self.read_bracket(start)?;
                self.push_class(tree, class)
            }
            '\\' => match self.read_escape(start)? {
                Escape::Char(c) => self.push_chars(tree, c.encode_utf8(&mut [0; 4])),
                Escape::Byte(byte) => tree.push_atom(Ast::Literal(char::from(byte).into()), 1),
                Escape::Class(class) => self.push_class(tree, class),
                Escape::Assertion(assertion) => tree.push_atom(assertion.into(), 1),
            },
            _ if matches!(tree.last, Last::Nothing) => Err(ErrorKind::NothingToRepeat),
            _ => tree.repeat_last(self.read_quantifier(first, start)?),
        }
        .map_err(|kind| self.error(start, kind))
    }

    /// Reads something that starts with `first`, which is not an operator.
    fn read_plain(&mut self, tree: &mut Tree<'a>, first: char) -> Result<(), ErrorKind> {
        let rest = self.rest();
        if self.textbook {
            let word = self.read_word();
            if self.is_reference(word) {
                return tree.push_tree(self.expand(word)?);
            } else if !word.is_empty() {
                return self.push_chars(tree, word);
            } else if self.eat("ε") {
                return tree.push_atom(Ast::Empty, 1);
            } else if self.eat("∅") {
                return tree.push_atom(Ast::Nothing, 1);
            }
        }
        let length = if self.textbook || self.flags.ignore_whitespace {
            first.len_utf8()
        } else {
            rest.bytes().position(|byte| IS_SPECIAL[usize::from(byte)]).unwrap_or(rest.len())
        };
        self.at += length;
        self.push_chars(tree, &rest[..length])
    }

    /// Adds characters that stand for themselves, as far as the flags let them.
    fn push_chars(&mut self, tree: &mut Tree<'a>, text: &str) -> Result<(), ErrorKind> {
        if !self.flags.case_insensitive && (!self.flags.bytes || text.is_ascii()) {
            tree.push_text(text, text.chars().next_back().map_or(0, char::len_utf8));
            return Ok(());
        }
        let mut cases = Vec::new();
        for c in text.chars() {
            cases.clear();
            self.add_range((c, c), &mut cases)?;
            let mut buffer = [0; 4];
            let alone = c.encode_utf8(&mut buffer);
            if cases.len() > 1 {
                self.push_class(tree, Class::from_unsorted(&mut cases))?;
            } else if self.flags.bytes {
                let bytes: String = alone.bytes().map(char::from).collect();
                tree.push_text(&bytes, bytes.len());
            } else {
                tree.push_text(alone, alone.len());
            }
        }
        Ok(())
    }

    fn dot(&mut self) -> Result<Class, ErrorKind> {
        self.negate_if(false, self.flags.dot()?)
    }

    fn push_class(&mut self, tree: &mut Tree<'a>, class: Class) -> Result<(), ErrorKind> {
        tree.push_tree(self.class_to_ast(class)?)
    }

    fn open(&mut self, tree: &mut Tree<'a>, start: usize) -> Result<(), Error> {
        tree.flush_text();
        let outer_flags = self.flags;
        let Some(opening) = self.read_opening(start)? else { return Ok(()) };
        self.nesting += 1;
        self.check_nesting(self.nesting).map_err(|kind| self.error_at(start, kind))?;
        let level = Level {
            first_atom: tree.atoms.len(),
            first_branch: tree.branches.len(),
            ..Level::default()
        };
        let outer_level = mem::replace(&mut tree.level, level);
        tree.open.push(OpenGroup { start, opening, outer_flags, outer_level });
        Ok(())
    }

    fn close(&mut self, tree: &mut Tree<'a>, start: usize) -> Result<(), Error> {
        let group = tree.open.pop().ok_or_else(|| self.error(start, ErrorKind::UnopenedGroup))?;
        let (body, depth) = tree.end_level();
        let depth = depth + usize::from(matches!(group.opening, Opening::Capture { .. }));
        self.nesting -= 1;
        self.flags = group.outer_flags;
        tree.level = group.outer_level;
        let ast = self.close_group(group.start, group.opening, body)?;
        tree.push_atom(ast, depth).map_err(|kind| self.error(start, kind))
    }
}
