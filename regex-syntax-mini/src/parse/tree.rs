//! The main loop, which joins atoms into repeats, sequences, alternations and groups.
//!
//! ```text
//! alternation  = intersection ("|" intersection)*
//! intersection = sequence ("&" sequence)*
//! sequence     = ("~"* atom quantifier*)*
//! atom         = character | class | assertion | "(" alternation ")"
//! ```
//!
//! It does not recurse: what is not yet joined waits in a [`Tree`].

use super::Reader;
use super::escape::Escape;
use super::group::Opening;
use super::pending::{Last, OpenGroup, Tree, check_depth};
use crate::class::Class;
use crate::error::{Error, ErrorKind};
use crate::tree::Ast;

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
            if self.boolean {
                self.read_boolean_piece(&mut tree, c)?;
            } else {
                self.read_piece(&mut tree, c)?;
            }
        }
        self.check_operand(&tree)?;
        if let Some(group) = tree.open.last() {
            return Err(self.error_at(group.start, ErrorKind::UnclosedGroup));
        }
        let (ast, depth) = tree.end_level();
        check_depth(depth).map_err(|kind| self.error(0, kind))?;
        Ok(ast)
    }

    /// Reads `&`, `~` or any other piece.
    fn read_boolean_piece(&mut self, tree: &mut Tree<'a>, first: char) -> Result<(), Error> {
        let start = self.at;
        if matches!(first, '&' | '|' | ')') {
            self.check_operand(tree)?;
        }
        match first {
            '&' if tree.sequence_is_empty() => {
                return Err(self.error_at(start, ErrorKind::MissingOperand('&')));
            }
            '&' => tree.end_operand(),
            '~' => {
                tree.flush_text();
                tree.level.complements += 1;
            }
            _ => {
                self.read_piece(tree, first)?;
                return tree.supply_operand().map_err(|kind| self.error(start, kind));
            }
        }
        tree.level.lacks_operand = Some((first, start));
        self.at += 1;
        Ok(())
    }

    fn check_operand(&self, tree: &Tree<'a>) -> Result<(), Error> {
        match tree.level.lacks_operand {
            Some((operator, at)) => Err(self.error_at(at, ErrorKind::MissingOperand(operator))),
            None => Ok(()),
        }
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
                // A `~` takes only the first letter, which is ASCII.
                self.push_chars(tree, &word[..1])?;
                tree.supply_operand()?;
                return if word.len() > 1 { self.push_chars(tree, &word[1..]) } else { Ok(()) };
            } else if self.eat("ε") {
                return tree.push_atom(Ast::Empty, 1);
            } else if self.eat("∅") {
                return tree.push_atom(Ast::Nothing, 1);
            }
        }
        let length = if self.textbook || self.boolean || self.flags.ignore_whitespace {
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
        let outer_level = tree.begin_level();
        tree.open.push(OpenGroup { start, opening, outer_flags, outer_level });
        Ok(())
    }

    fn close(&mut self, tree: &mut Tree<'a>, start: usize) -> Result<(), Error> {
        let group = tree.open.pop().ok_or_else(|| self.error(start, ErrorKind::UnopenedGroup))?;
        let (body, depth) = tree.end_level();
        let is_plain = matches!(group.opening, Opening::Plain);
        self.nesting -= 1;
        self.flags = group.outer_flags;
        tree.level = group.outer_level;
        let ast = self.close_group(group.start, group.opening, body)?;
        let depth = depth + usize::from(!is_plain && !ast.children().is_empty());
        tree.push_atom(ast, depth).map_err(|kind| self.error(start, kind))
    }
}
