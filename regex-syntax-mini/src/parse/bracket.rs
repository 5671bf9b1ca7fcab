//! Classes in brackets.
//!
//! ```text
//! class = "[" "^"? union (("&&" | "--" | "~~") union)* "]"
//! union = (class | "[:name:]" | escape | char | char "-" char)*
//! ```
//!
//! The three operators bind alike, from the left. Under `(?i)` each item gets its other cases as it
//! is read, before anything is negated or taken away, so `(?i)[^k]` matches neither `k` nor `K`.

use super::Reader;
use super::escape::Escape;
use crate::class::{Class, Pair, posix};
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
}

impl Items {
    fn into_class(mut self) -> Class {
        self.named.union(&Class::from_unsorted(&mut self.pairs))
    }
}

impl Reader<'_> {
    /// Reads what follows the `[` at `open`.
    pub(super) fn read_bracket(&mut self, open: usize) -> Result<Class, Error> {
        self.in_brackets = true;
        let class = self.bracket(open, 1);
        self.in_brackets = false;
        class
    }

    fn bracket(&mut self, open: usize, depth: usize) -> Result<Class, Error> {
        self.check_nesting(depth).map_err(|kind| self.error_at(open, kind))?;
        self.skip_ignored();
        let negated = self.eat("^");
        let mut items = Items::default();
        self.leading_literals(&mut items.pairs);
        let mut operator = self.union(open, depth, &mut items)?;
        let mut class = items.into_class();
        while let Some(operation) = operator {
            let mut items = Items::default();
            operator = self.union(open, depth, &mut items)?;
            self.budget.spend_ranges(class.pairs().len()).map_err(|kind| self.error(open, kind))?;
            class = operation(&class, &items.into_class());
        }
        self.negate_if(negated, class).map_err(|kind| self.error(open, kind))
    }

    /// At the start of a class, hyphens stand for themselves, or else one `]` does.
    fn leading_literals(&mut self, pairs: &mut Vec<Pair>) {
        self.skip_ignored();
        if self.eat("]") {
            return pairs.push((']', ']'));
        }
        while self.eat("-") {
            pairs.push(('-', '-'));
            self.skip_ignored();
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
            self.skip_ignored();
            let start = self.at;
            if self.eat("]") {
                return Ok(None);
            }
            if let Some(&(_, operation)) = OPERATORS.iter().find(|(mark, _)| self.eat(mark)) {
                return Ok(Some(operation));
            }
            if self.eat("[") {
                let class = match self.posix_class().map_err(|kind| self.error(start, kind))? {
                    Some(class) => class,
                    None => self.bracket(start, depth + 1)?,
                };
                self.add_class(&class, &mut items.pairs).map_err(|kind| self.error(start, kind))?;
            } else {
                self.item_or_range(open, items)?;
            }
        }
    }

    /// Reads `:name:]` or `:^name:]`, if that comes next with a known name.
    fn posix_class(&mut self) -> Result<Option<Class>, ErrorKind> {
        let start = self.at;
        if self.eat(":") {
            let negated = self.eat("^");
            let name = self.eat_while(|c| c.is_ascii_lowercase());
            if let Some((_, pairs)) = posix::CLASSES.iter().find(|class| class.0 == name)
                && self.eat(":]")
            {
                let class = self.with_other_cases(Class::from_static(pairs))?;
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
        match (first, last) {
            (Item::Class(class), None) => {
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
        .map_err(|kind| self.error(start, kind))
    }

    /// Reads a hyphen, unless it ends the class or starts `--`.
    fn eat_range_hyphen(&mut self) -> bool {
        let start = self.at;
        if self.next_significant() == Some('-') {
            self.skip_ignored();
            if !matches!(self.peek(), Some(']' | '-')) {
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
            Some(c) => Escape::Char(c),
        };
        match escape {
            Escape::Char(c) if c.is_ascii() || self.flags.unicode => Ok(Item::Char(c)),
            Escape::Char(_) => Err(self.error(start, ErrorKind::UnicodeNotAllowed)),
            Escape::Byte(byte) => Ok(Item::Char(byte.into())),
            Escape::Class(class) => Ok(Item::Class(class)),
            Escape::Assertion(_) => Err(self.error(start, ErrorKind::AssertionInClass)),
        }
    }
}
