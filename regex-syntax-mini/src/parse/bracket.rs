//! Classes in brackets, as the `regex` crate has them.
//!
//! ```text
//! class = "[" "^"? union (("&&" | "--" | "~~") union)* "]"
//! union = (class | "[:name:]" | escape | char | char "-" char)*
//! ```
//!
//! The three operators bind alike, from the left. Under `(?i)` each item gets its other cases as it
//! is read, before anything is negated or taken away, so `(?i)[^k]` matches neither `k` nor `K`.

use super::code::Symbol;
use super::escape::Escape;
use super::height::Height;
use super::reader::Reader;
use crate::class::{Class, Pair};
use crate::dialect::Dialect;
use crate::error::{Error, ErrorKind};

type Operation = fn(&Class, &Class) -> Class;

const OPERATORS: [(&str, Operation); 3] =
    [("&&", Class::intersection), ("--", Class::difference), ("~~", Class::symmetric_difference)];

/// What may stand on either side of the `-` of a range, though only a character can.
enum Item {
    Char(char),
    Class(Class),
}

/// The items of a union so far.
#[derive(Default)]
struct Items {
    /// Ranges in any order.
    pairs: Vec<Pair>,
    /// Classes such as `\w`, kept apart since they are large and already sorted.
    named: Class,
    height: Height,
}

impl Items {
    fn into_class(mut self) -> Class {
        self.named.union(&Class::from_unsorted(&mut self.pairs))
    }
}

impl Reader<'_> {
    /// Reads what follows the `[` at `open`. Returns the class and its [`Height`].
    pub(super) fn read_bracket(&mut self, open: usize) -> Result<(Class, usize), Error> {
        self.in_brackets = true;
        let class = match self.dialect().is_rust() {
            true => self.bracket(open, 1),
            false => self.flat_bracket(open).map(|class| (class, 1)),
        };
        self.in_brackets = false;
        class
    }

    fn bracket(&mut self, open: usize, depth: usize) -> Result<(Class, usize), Error> {
        self.check_nesting(depth).map_err(|kind| self.error_at(open, kind))?;
        self.skip_within_piece();
        let negated = self.eat("^");
        let mut items = Items::default();
        self.leading_literals(&mut items);
        let mut operator = self.union(open, depth, &mut items)?;
        let mut height = items.height.total();
        let mut class = items.into_class();
        while let Some(operation) = operator {
            let mut items = Items::default();
            operator = self.union(open, depth, &mut items)?;
            self.budget.spend_ranges(class.pairs().len()).map_err(|kind| self.error(open, kind))?;
            height = height.max(items.height.total()) + 1;
            class = operation(&class, &items.into_class());
        }
        let class = self.negate_if(negated, class).map_err(|kind| self.error(open, kind))?;
        Ok((class, height + 1))
    }

    /// At the start of a class, hyphens stand for themselves, or else one `]` does.
    fn leading_literals(&mut self, items: &mut Items) {
        self.skip_within_piece();
        if self.eat("]") {
            items.height.add(0);
            return items.pairs.push((']', ']'));
        }
        while self.eat("-") {
            items.height.add(0);
            self.note_member(self.at - 1..self.at, &[('-', '-')]);
            items.pairs.push(('-', '-'));
            self.skip_within_piece();
        }
    }

    /// Reads items, and then the closing bracket or an operator, which it returns.
    fn union(
        &mut self,
        open: usize,
        depth: usize,
        items: &mut Items,
    ) -> Result<Option<Operation>, Error> {
        loop {
            self.skip_within_piece();
            let start = self.at;
            if self.eat("]") {
                return Ok(None);
            }
            if let Some(&(_, operation)) = OPERATORS.iter().find(|(mark, _)| self.eat(mark)) {
                return Ok(Some(operation));
            }
            if self.eat("[") {
                let (class, height) =
                    match self.posix_name().map_err(|kind| self.error(start, kind))? {
                        Some(class) => {
                            self.note_member(start..self.at, class.pairs());
                            (class, 0)
                        }
                        None => self.bracket(start, depth + 1)?,
                    };
                items.height.add(height);
                self.add_class(&class, &mut items.pairs).map_err(|kind| self.error(start, kind))?;
            } else {
                items.height.add(0);
                self.item_or_range(open, items)?;
            }
        }
    }

    /// Reads `:name:]` or `:^name:]`, if that comes next with a known name.
    fn posix_name(&mut self) -> Result<Option<Class>, ErrorKind> {
        let start = self.at;
        if self.eat(":") {
            let negated = self.eat("^");
            let name = self.eat_while(|c| c.is_ascii_lowercase());
            if self.eat(":]")
                && let Some(class) = self.posix_class(name)?
            {
                return self.negate_if(negated, class).map(Some);
            }
        }
        self.at = start;
        Ok(None)
    }

    fn item_or_range(&mut self, open: usize, items: &mut Items) -> Result<(), Error> {
        let start = self.at;
        let first = self.item(open)?;
        let last = if self.eat_range_hyphen() { Some(self.item(open)?) } else { None };
        let (before, is_named) = (items.pairs.len(), matches!(first, Item::Class(_)));
        match (first, last) {
            (Item::Class(class), None) => {
                self.note_member(start..self.at, class.pairs());
                let ranges = items.named.pairs().len() + class.pairs().len();
                self.budget.spend_ranges(ranges).map(|()| items.named = items.named.union(&class))
            }
            (Item::Char(c), None) => self.add_range((c, c), &mut items.pairs),
            (Item::Char(a), Some(Item::Char(b))) if a <= b => {
                self.add_range((a, b), &mut items.pairs)
            }
            (Item::Char(_), Some(Item::Char(_))) => Err(ErrorKind::BackwardsRange),
            _ => Err(ErrorKind::BadRangeEnd),
        }
        .map_err(|kind| self.error(start, kind))?;
        if !is_named {
            self.note_member(start..self.at, &items.pairs[before..]);
        }
        Ok(())
    }

    /// Reads a hyphen, unless it ends the class or starts `--`.
    fn eat_range_hyphen(&mut self) -> bool {
        let start = self.at;
        if self.next_significant() == Some('-') {
            let after = self.rest().trim_start();
            self.skip_within_piece();
            let next = match after.strip_prefix('#') {
                // The `regex` crate looks at a comment's first character, and not past its end.
                Some(comment)
                    if self.dialect() == Dialect::Regex && self.flags.ignore_whitespace =>
                {
                    comment.trim_start()
                }
                _ => self.rest(),
            };
            if !next.starts_with([']', '-']) {
                return true;
            }
        }
        self.at = start;
        false
    }

    /// Under `x`, the `]` of `[ ]` comes first and so is a member, and that of `[#]` is in a comment.
    fn why_unclosed(&self, open: usize) -> ErrorKind {
        let inside = &self.pattern[open + 1..];
        let inside = inside.strip_prefix('^').unwrap_or(inside);
        let before_close = inside.split_once(']').map_or("", |(before, _)| before);
        let is_blank = !before_close.is_empty() && before_close.trim().is_empty();
        if self.flags.ignore_whitespace && (is_blank || before_close.contains('#')) {
            ErrorKind::UnclosedClassUnderX
        } else {
            ErrorKind::UnclosedClass
        }
    }

    fn item(&mut self, open: usize) -> Result<Item, Error> {
        let start = self.at;
        let escape = match self.next() {
            None => return Err(self.error_at(open, self.why_unclosed(open))),
            Some('\\') => self.read_escape(start)?,
            Some(c) => Escape::Symbol(Symbol::Char(c)),
        };
        match escape {
            Escape::Symbol(Symbol::Char(c)) if c.is_ascii() || self.flags.unicode => {
                Ok(Item::Char(c))
            }
            Escape::Symbol(Symbol::Byte(byte)) => Ok(Item::Char(byte.into())),
            Escape::Symbol(_) => Err(self.error(start, ErrorKind::UnicodeNotAllowed)),
            Escape::Class(class) => Ok(Item::Class(class)),
            Escape::Anchor(_) | Escape::Sequence(_) => {
                Err(self.error(start, ErrorKind::AssertionInClass))
            }
        }
    }
}
