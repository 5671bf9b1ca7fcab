//! What an opening parenthesis starts, and what the group means once it is closed.

use super::differences::{MARKS, Mark, NAME_PUNCTUATION, RECURSION, has};
use super::pending::Tree;
use super::piece::Opening;
use super::reader::Reader;
use crate::class::Class;
use crate::dialect::Dialect;
use crate::error::{Error, ErrorKind};
use crate::tree::{Ast, Look};

/// The most bytes in the name of a group of PCRE2 10.42.
const PCRE_NAME_LENGTH: usize = 32;

fn is_group_name_char(c: char, dialect: Dialect) -> bool {
    c.is_alphanumeric() || c == '_' || NAME_PUNCTUATION.of(dialect).contains(c)
}

pub(crate) fn is_group_name(name: &str, dialect: Dialect) -> bool {
    name.starts_with(|c: char| c.is_alphabetic() || c == '_' || c == '$')
        && name.chars().all(|c| is_group_name_char(c, dialect))
        && (dialect != Dialect::Pcre || name.len() <= PCRE_NAME_LENGTH)
}

/// The length of every match of `ast`, if they have one length.
fn fixed_length(ast: &Ast) -> Option<usize> {
    ast.fold(|node, mut children: std::vec::Drain<'_, Option<usize>>| match node {
        Ast::Empty | Ast::Assertion(_) | Ast::LookAround(_) => Some(0),
        Ast::Nothing | Ast::Class(_) => Some(1),
        Ast::Literal(text) => Some(text.chars().count()),
        Ast::Alternation(_) => children.reduce(|a, b| a.filter(|_| a == b))?,
        Ast::Repeat(repeat) if repeat.max() != Some(repeat.min()) => None,
        Ast::Repeat(repeat) => children.next()??.checked_mul(repeat.min() as usize),
        _ => children.try_fold(0usize, |sum, length| sum.checked_add(length?)),
    })
}

impl<'a> Reader<'a> {
    /// Reads what follows the `(` at `open`, and applies any flags. `(?flags)` opens no group.
    pub(super) fn read_opening(
        &mut self,
        open: usize,
        tree: &Tree<'a>,
    ) -> Result<Option<Opening<'a>>, Error> {
        let dialect = self.dialect();
        if dialect.is_rust() {
            self.skip_within_piece();
        }
        if self.rest().starts_with(['?', '*']) {
            if let Some((_, mark, _)) =
                MARKS.iter().find(|row| row.2.of(dialect) && self.eat(row.0))
            {
                return self.marked_group(open, *mark, tree).map(Some);
            }
            if self.eat("?") {
                return self.flag_group(open, tree);
            }
        }
        Ok(Some(match self.is_definition || self.flags.only_names_capture {
            true => Opening::Plain,
            false => Opening::Capture { index: self.groups.next(), name: None },
        }))
    }

    fn marked_group(
        &mut self,
        open: usize,
        mark: Mark,
        tree: &Tree<'a>,
    ) -> Result<Opening<'a>, Error> {
        match mark {
            Mark::Plain => Ok(Opening::Plain),
            Mark::Named(end) => return self.named_group(end, tree),
            Mark::Around(look) => {
                self.require(has::LOOK_AROUND, "look-around").map(|()| Opening::LookAround(look))
            }
            Mark::Atomic => {
                self.require(has::ATOMIC_GROUPS, "atomic groups").map(|()| Opening::Atomic)
            }
            Mark::BranchReset => {
                self.groups.share_numbers();
                Ok(Opening::BranchReset)
            }
            Mark::Refused(_)
                if self.has(has::COMMENT_GROUPS) && self.pattern[..self.at].ends_with('#') =>
            {
                Err(ErrorKind::UnclosedGroup)
            }
            Mark::Refused(what) => Err(ErrorKind::Unsupported(what)),
            Mark::Misspelt(what) => Err(self.lacks(what)),
            Mark::BackReference => Err(ErrorKind::BackReference),
        }
        .map_err(|kind| self.error(open, kind))
    }

    /// Reads what follows a `(?` that starts no mark.
    fn flag_group(&mut self, open: usize, tree: &Tree<'a>) -> Result<Option<Opening<'a>>, Error> {
        let after_mark = self.at;
        if self.dialect() == Dialect::Pcre && self.rest().starts_with(['+', '-']) {
            self.at += 1;
        }
        if !self.eat_while(|c| c.is_ascii_digit()).is_empty() {
            return Err(self.error(open, ErrorKind::Unsupported(RECURSION)));
        }
        self.at = after_mark;
        Ok(self.read_flags(open, tree.is_empty())?.then_some(Opening::Plain))
    }

    /// Reads a name and the character `end`.
    fn named_group(&mut self, end: char, tree: &Tree<'a>) -> Result<Opening<'a>, Error> {
        let (start, dialect) = (self.at, self.dialect());
        let bad_name = match dialect.is_rust() {
            true => ErrorKind::BadGroupName,
            false => self.lacks("such name for a group"),
        };
        let name = self.eat_while(|c| is_group_name_char(c, dialect));
        if !is_group_name(name, dialect) {
            return Err(self.error_at(start, bad_name));
        }
        let index = self.groups.next();
        let (same_name, same_number) = self.groups.name(index, name);
        if same_number.is_some_and(|other| other != name) {
            return Err(self.error(start, self.lacks("groups with one number and two names")));
        }
        let may_share = |other| {
            other == index
                || self.flags.repeated_names
                || (self.has(has::NAMES_SHARED_BY_BRANCHES) && tree.is_in_another_branch(other))
        };
        if !same_name.is_none_or(may_share) {
            return Err(self.error(start, ErrorKind::RepeatedGroupName(name.to_owned())));
        }
        if !self.eat(end.encode_utf8(&mut [0; 4])) {
            return Err(self.error_at(self.at, bad_name));
        }
        Ok(if self.is_definition {
            Opening::Plain
        } else {
            Opening::Capture { index, name: Some(name) }
        })
    }

    /// Refuses a look-behind with these branches, if their lengths vary more than they may.
    pub(super) fn check_look_behind(&self, look: Look, branches: &[Ast]) -> Result<(), ErrorKind> {
        if !look.is_behind() || self.has(has::VARIABLE_LOOK_BEHIND) {
            return Ok(());
        }
        let lengths: Option<Vec<usize>> = branches.iter().map(fixed_length).collect();
        let is_allowed = lengths.is_some_and(|lengths| {
            self.has(has::UNEVEN_LOOK_BEHIND) || lengths.iter().all(|&it| it == lengths[0])
        });
        if is_allowed { Ok(()) } else { Err(self.lacks("look-behind of varying length")) }
    }

    /// The group that began at `open`, holds `body`, and has just been closed.
    pub(super) fn close_group(
        &mut self,
        open: usize,
        opening: Opening<'_>,
        body: Ast,
    ) -> Result<Ast, Error> {
        match opening {
            Opening::Plain | Opening::BranchReset => Ok(body),
            Opening::Capture { index, name } => Ok(body.group(index, name)),
            Opening::Atomic => Ok(body.atomic()),
            Opening::LookAround(look) => match self.one_character(&body) {
                Ok(Some(class)) => Ok(look.at_class(class)),
                Ok(None) => Ok(look.at_tree(body)),
                Err(kind) => Err(self.error(open, kind)),
            },
        }
    }

    /// The characters that `body` matches, if it is a choice among single characters.
    fn one_character(&mut self, body: &Ast) -> Result<Option<Class>, ErrorKind> {
        if let Ast::Class(class) = body {
            return Ok(Some(class.clone()));
        }
        let mut pairs = Vec::new();
        for node in body.nodes() {
            match node {
                Ast::Nothing | Ast::Alternation(_) => {}
                Ast::Group(_) if !self.options.keep_groups => {}
                Ast::Repeat(repeat) if (repeat.min(), repeat.max()) == (1, Some(1)) => {}
                Ast::Class(class) => self.add_class(class, &mut pairs)?,
                Ast::Literal(text) if text.chars().nth(1).is_none() => {
                    pairs.extend(text.chars().map(|c| (c, c)))
                }
                _ => return Ok(None),
            }
        }
        Ok(Some(Class::from_unsorted(&mut pairs)))
    }
}
