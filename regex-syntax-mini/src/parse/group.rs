//! What an opening parenthesis starts, and what the group means once it is closed.

use super::Reader;
use crate::class::Class;
use crate::error::{Error, ErrorKind};
use crate::tree::{Ast, Look};

/// A kind of group.
pub(super) enum Opening<'a> {
    /// `(?:…)`, or `(?flags:…)`.
    Plain,
    Capture {
        index: u32,
        name: Option<&'a str>,
    },
    LookAround(Look),
    Atomic,
}

/// What follows `(?` in the groups of backtracking engines.
static REFUSED: [(&str, ErrorKind); 6] = [
    ("P=", ErrorKind::BackReference),
    ("P>", ErrorKind::Unsupported("recursive patterns")),
    ("&", ErrorKind::Unsupported("recursive patterns")),
    ("(", ErrorKind::Unsupported("conditionals")),
    ("|", ErrorKind::Unsupported("branch reset groups")),
    ("#", ErrorKind::Unsupported("comment groups")),
];

fn is_group_name_char(c: char) -> bool {
    c.is_alphanumeric() || "_.[]".contains(c)
}

pub(crate) fn is_group_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && name.chars().all(is_group_name_char)
}

impl<'a> Reader<'a> {
    /// Reads what follows the `(` at `open`, and applies any flags. `(?flags)` opens no group.
    pub(super) fn read_opening(&mut self, open: usize) -> Result<Option<Opening<'a>>, Error> {
        self.skip_ignored();
        if !self.eat("?") {
            return Ok(Some(self.capture(None)));
        }
        if self.eat(":") {
            return Ok(Some(Opening::Plain));
        }
        if let Some(look) = Look::ALL.into_iter().find(|look| self.eat(look.mark())) {
            return Ok(Some(Opening::LookAround(look)));
        }
        if self.eat(">") {
            return Ok(Some(Opening::Atomic));
        }
        if self.eat("<") || self.eat("P<") {
            let name = self.read_group_name()?;
            return Ok(Some(self.capture(Some(name))));
        }
        if let Some((_, kind)) = REFUSED.iter().find(|(mark, _)| self.eat(mark)) {
            return Err(self.error(open, kind.clone()));
        }
        if !self.eat_while(|c| c.is_ascii_digit()).is_empty() {
            return Err(self.error(open, ErrorKind::Unsupported("recursive patterns")));
        }
        self.read_flags(open)?;
        Ok((self.next() == Some(':')).then_some(Opening::Plain))
    }

    fn capture(&mut self, name: Option<&'a str>) -> Opening<'a> {
        let Some(count) = &mut self.captures else { return Opening::Plain };
        *count = count.saturating_add(1);
        Opening::Capture { index: *count, name }
    }

    /// Reads `name>`.
    fn read_group_name(&mut self) -> Result<&'a str, Error> {
        let start = self.at;
        let name = self.eat_while(is_group_name_char);
        if !is_group_name(name) {
            return Err(self.error_at(start, ErrorKind::BadGroupName));
        }
        if !self.group_names.get_or_insert_default().insert(name) {
            return Err(self.error(start, ErrorKind::RepeatedGroupName(name.to_owned())));
        }
        if !self.eat(">") {
            return Err(self.error_at(self.at, ErrorKind::BadGroupName));
        }
        Ok(name)
    }

    /// The group that began at `open`, holds `body`, and has just been closed.
    pub(super) fn close_group(
        &mut self,
        open: usize,
        opening: Opening<'_>,
        body: Ast,
    ) -> Result<Ast, Error> {
        match opening {
            Opening::Plain => Ok(body),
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
                Ast::Group(_) if !self.keep_groups => {}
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
