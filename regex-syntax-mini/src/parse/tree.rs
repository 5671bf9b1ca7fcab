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

use super::code::Symbol;
use super::differences::has;
use super::escape::Escape;
use super::pending::{Form, Last, OpenGroup, Tree, check_depth};
use super::piece::{Opening, Token};
use super::reader::Reader;
use crate::class::Class;
use crate::dialect::Dialect;
use crate::error::{Error, ErrorKind};
use crate::tree::{Assertion, Ast};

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
        if self.options.literal {
            self.at = self.pattern.len();
            self.push_chars(&mut tree, self.pattern).map_err(|kind| self.error(0, kind))?;
        } else if self.dialect() == Dialect::Pcre {
            self.read_leading_options();
        }
        loop {
            self.skip_ignored();
            self.piece_start = self.at;
            let Some(c) = self.peek() else { break };
            if self.options.boolean {
                self.read_boolean_piece(&mut tree, c)?;
            } else {
                self.read_piece(&mut tree, c)?;
            }
        }
        self.check_operand(&tree)?;
        if let Some(group) = tree.open.last() {
            return Err(self.error_at(group.start, ErrorKind::UnclosedGroup));
        }
        if let Some(span) = self.groups.back_reference() {
            return Err(Error::new(ErrorKind::BackReference, self.pattern, span));
        }
        tree.end_branch();
        let (ast, depth) = tree.end_level();
        check_depth(depth).map_err(|kind| self.error(0, kind))?;
        if self.dialect() == Dialect::Regex {
            let height = tree.level.choice_height.total();
            self.check_nesting(height).map_err(|kind| self.error(0, kind))?;
        }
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
        let operand = std::mem::replace(&mut tree.atom_start, start);
        if !(first.is_ascii() && IS_SPECIAL[first as usize]) {
            return self.read_plain(tree, first).map_err(|kind| self.error(start, kind));
        }
        match first {
            '(' => return self.open(tree, start),
            ')' => return self.close(tree, start),
            '[' => return self.read_class(tree, start),
            '\\' => return self.read_escaped(tree, start),
            '{' if let Some(ast) = self.read_reference()? => self.push_atom(tree, ast),
            '{' if !self.is_at_counts() => self.read_plain_brace(tree),
            '{' | '*' | '+' | '?' => {
                tree.atom_start = operand;
                return self.read_repeat(tree, first, start);
            }
            _ => self.read_mark(tree, first),
        }
        .map_err(|kind| self.error(start, kind))
    }

    /// Reads `|`, `^`, `$` or `.`.
    fn read_mark(&mut self, tree: &mut Tree<'a>, mark: char) -> Result<(), ErrorKind> {
        self.at += 1;
        if mark == '|' {
            let resets = tree.open.last().is_some_and(|it| it.opening == Opening::BranchReset);
            self.groups.end_branch(&mut tree.level.numbers, resets);
            self.note(|| Token::Bar);
            tree.end_branch();
            return Ok(());
        }
        tree.level.sequence_height.add(0);
        match mark {
            '^' => self.push_anchor(tree, self.flags.caret()?),
            '$' => self.push_anchor(tree, self.flags.dollar()?),
            _ => {
                self.negate_if(false, self.flags.dot()?).and_then(|dot| self.push_class(tree, dot))
            }
        }
    }

    fn read_class(&mut self, tree: &mut Tree<'a>, start: usize) -> Result<(), Error> {
        let is_pcre = self.dialect() == Dialect::Pcre;
        if is_pcre && self.eat("[[:<:]]") {
            self.boundary(Assertion::WordStart).and_then(|ast| self.push_anchor(tree, ast))
        } else if is_pcre && self.eat("[[:>:]]") {
            self.boundary(Assertion::WordEnd).and_then(|ast| self.push_anchor(tree, ast))
        } else {
            self.at += 1;
            let (class, height) = self.read_bracket(start)?;
            tree.level.sequence_height.add(height);
            self.push_class(tree, class)
        }
        .map_err(|kind| self.error(start, kind))
    }

    fn read_escaped(&mut self, tree: &mut Tree<'a>, start: usize) -> Result<(), Error> {
        if let Some(text) = self.eat_quotation() {
            return self.push_chars(tree, text).map_err(|kind| self.error(start, kind));
        }
        self.at += 1;
        tree.level.sequence_height.add(0);
        match self.read_escape(start)? {
            Escape::Symbol(Symbol::Char(c)) => self.push_chars(tree, c.encode_utf8(&mut [0; 4])),
            Escape::Symbol(Symbol::Byte(byte)) => self.push_byte(tree, byte),
            Escape::Symbol(Symbol::Surrogate(_)) => self.push_atom(tree, Ast::Nothing),
            Escape::Class(class) => self.push_class(tree, class),
            Escape::Anchor(ast) => self.push_anchor(tree, ast),
            Escape::Sequence(ast) => self.push_atom(tree, ast),
        }
        .map_err(|kind| self.error(start, kind))
    }

    /// Reads a `{` that starts no count.
    fn read_plain_brace(&mut self, tree: &mut Tree<'a>) -> Result<(), ErrorKind> {
        self.at += 1;
        // From version 10.43, PCRE2 takes `{,2}` and `{ 2 }` for counts.
        let may_count = self.rest().starts_with(|c: char| c.is_ascii_digit() || ", \t".contains(c));
        if !self.has(has::PLAIN_OPENING_BRACES) || (self.options.is_strict && may_count) {
            return Err(ErrorKind::BadCount);
        }
        self.push_chars(tree, "{")
    }

    fn read_repeat(&mut self, tree: &mut Tree<'a>, first: char, start: usize) -> Result<(), Error> {
        self.at += 1;
        match tree.form {
            _ if matches!(tree.last, Last::Nothing) => Err(ErrorKind::NothingToRepeat),
            Form::Ordinary => Ok(()),
            Form::Repeat => {
                self.require(has::REPEATED_REPEATS, "repeat of a repeat; write (?:a*)+")
            }
            Form::Anchor => self.require(has::REPEATED_ANCHORS, "repeat of an anchor"),
            Form::LookAhead => self.require(has::REPEATED_LOOK_AHEAD, "repeat of a look-ahead"),
            Form::LookBehind => self.require(has::REPEATED_LOOK_BEHIND, "repeat of a look-behind"),
        }
        .map_err(|kind| self.error(start, kind))?;
        let quantifier = self.read_quantifier(first, start)?;
        let offsets = (!self.is_definition).then_some([tree.atom_start, start, self.at]);
        tree.repeat_last(quantifier, offsets).map_err(|kind| self.error(start, kind))?;
        let whole = tree.last_atom().filter(|_| quantifier.possessive);
        self.note(|| Token::Repeat(quantifier, whole.cloned()));
        Ok(())
    }

    /// Reads something that starts with `first`, which is not an operator.
    fn read_plain(&mut self, tree: &mut Tree<'a>, first: char) -> Result<(), ErrorKind> {
        let rest = self.rest();
        if self.options.textbook {
            let word = self.read_word();
            if self.is_reference(word) {
                return self.expand(word).and_then(|ast| self.push_atom(tree, ast));
            } else if !word.is_empty() {
                tree.atom_start = self.at - 1;
                // A `~` takes only the first letter, which is ASCII.
                self.push_chars(tree, &word[..1])?;
                tree.supply_operand()?;
                return if word.len() > 1 { self.push_chars(tree, &word[1..]) } else { Ok(()) };
            } else if self.eat("ε") {
                return self.push_atom(tree, Ast::Empty);
            } else if self.eat("∅") {
                return self.push_atom(tree, Ast::Nothing);
            }
        }
        let is_singly =
            self.options.textbook || self.options.boolean || self.flags.ignore_whitespace;
        let length = if is_singly || self.pieces.is_some() {
            first.len_utf8()
        } else {
            rest.bytes().position(|byte| IS_SPECIAL[usize::from(byte)]).unwrap_or(rest.len())
        };
        self.at += length;
        tree.atom_start = self.pattern.floor_char_boundary(self.at - 1);
        if !self.has(has::PLAIN_CLOSING_BRACKETS) && rest[..length].contains([']', '}']) {
            return Err(self.lacks("`]` or `}` without a backslash"));
        }
        tree.level.sequence_height.add(0);
        if length > first.len_utf8() {
            tree.level.sequence_height.add(0);
        }
        self.push_chars(tree, &rest[..length])
    }

    /// Adds characters that stand for themselves, as far as the flags let them.
    fn push_chars(&mut self, tree: &mut Tree<'a>, text: &str) -> Result<(), ErrorKind> {
        let is_verbatim = !self.flags.case_insensitive && (!self.flags.bytes || text.is_ascii());
        if is_verbatim && self.pieces.is_none() {
            tree.push_text(text, text.chars().next_back().map_or(0, char::len_utf8));
            return Ok(());
        }
        if self.flags.is_bytewise() {
            return text.bytes().try_for_each(|byte| self.push_byte(tree, byte));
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
                self.push_unit(tree, &alone.bytes().map(char::from).collect::<String>());
            } else {
                self.push_unit(tree, alone);
            }
        }
        Ok(())
    }

    /// Adds literal symbols that a repeat would take together.
    fn push_unit(&mut self, tree: &mut Tree<'a>, text: &str) {
        self.note(|| Token::Atom(Ast::literal(text)));
        tree.push_text(text, text.len());
    }

    fn push_byte(&mut self, tree: &mut Tree<'a>, byte: u8) -> Result<(), ErrorKind> {
        let cases = self.with_other_cases(char::from(byte).into())?;
        self.push_class(tree, cases)
    }

    fn push_class(&mut self, tree: &mut Tree<'a>, class: Class) -> Result<(), ErrorKind> {
        let ast = self.class_to_ast(class)?;
        self.push_atom(tree, ast)
    }

    fn push_anchor(&mut self, tree: &mut Tree<'a>, anchor: Ast) -> Result<(), ErrorKind> {
        self.push_atom(tree, anchor)?;
        tree.form = Form::Anchor;
        Ok(())
    }

    fn push_atom(&mut self, tree: &mut Tree<'a>, atom: Ast) -> Result<(), ErrorKind> {
        self.note(|| Token::Atom(atom.clone()));
        tree.push_tree(atom)
    }

    fn open(&mut self, tree: &mut Tree<'a>, start: usize) -> Result<(), Error> {
        self.at += 1;
        tree.flush_text();
        let outer_flags = self.flags;
        let Some(opening) = self.read_opening(start, tree)? else {
            self.note(|| Token::Flags);
            tree.level.sequence_height.add(0);
            return Ok(());
        };
        self.note(|| Token::Open(opening));
        self.nesting += 1;
        self.open_look_arounds += usize::from(matches!(opening, Opening::LookAround(_)));
        self.check_nesting(self.nesting).map_err(|kind| self.error_at(start, kind))?;
        let outer_level = tree.begin_level(self.groups.begin_level());
        tree.open.push(OpenGroup { start, opening, outer_flags, outer_level });
        Ok(())
    }

    fn close(&mut self, tree: &mut Tree<'a>, start: usize) -> Result<(), Error> {
        self.at += 1;
        let group = tree.open.pop().ok_or_else(|| self.error(start, ErrorKind::UnopenedGroup))?;
        tree.end_branch();
        let mut form = Form::Ordinary;
        if let Opening::LookAround(look) = group.opening {
            let checked = self.check_look_behind(look, tree.branches());
            checked.map_err(|kind| self.error(group.start, kind))?;
            self.open_look_arounds -= 1;
            form = if look.is_behind() { Form::LookBehind } else { Form::LookAhead };
        }
        let (body, depth) = tree.end_level();
        let height = tree.level.choice_height.total() + 1;
        self.groups.end_level(tree.level.numbers);
        self.nesting -= 1;
        self.flags = group.outer_flags;
        tree.level = group.outer_level;
        tree.level.sequence_height.add(height);

        let ast = self.close_group(group.start, group.opening, body)?;
        let may_be_rewritten = group.opening == Opening::Atomic || matches!(form, Form::LookBehind);
        self.note(|| Token::Close(may_be_rewritten.then(|| ast.clone())));
        let is_plain = matches!(group.opening, Opening::Plain | Opening::BranchReset);
        let depth = depth + usize::from(!is_plain && !ast.children().is_empty());
        tree.push_atom(ast, depth).map_err(|kind| self.error(start, kind))?;
        tree.form = form;
        tree.atom_start = group.start;
        Ok(())
    }
}
