//! What the flags do to a class, with the work counted against the limit.

use super::reader::Reader;
use super::utf8;
use crate::class::{Class, Pair};
use crate::dialect::Dialect;
use crate::error::ErrorKind;
use crate::tree::Ast;
use crate::unicode;

/// Python compares lower cases and upper cases, not case foldings, so to it these are all one.
const PYTHON_LETTER_I: [char; 4] = ['I', 'i', 'İ', 'ı'];

impl Reader<'_> {
    /// Adds a range to `pairs`, and under `(?i)` the other cases of its letters.
    pub(super) fn add_range(
        &mut self,
        range: Pair,
        pairs: &mut Vec<Pair>,
    ) -> Result<(), ErrorKind> {
        pairs.push(range);
        if !self.flags.case_insensitive {
            return Ok(());
        }
        let before = pairs.len();
        let (first, last) = range;
        if self.flags.folds_unicode() {
            unicode::add_other_cases(range, pairs)?;
            if self.dialect() == Dialect::Python
                && PYTHON_LETTER_I.iter().any(|c| (first..=last).contains(c))
            {
                pairs.extend(PYTHON_LETTER_I.map(|c| (c, c)));
            }
        } else {
            let lower = (first.max('a')..=last.min('z')).map(|c| c.to_ascii_uppercase());
            let upper = (first.max('A')..=last.min('Z')).map(|c| c.to_ascii_lowercase());
            pairs.extend(lower.chain(upper).map(|c| (c, c)));
        }
        self.budget.spend_ranges(pairs.len() - before)
    }

    /// Adds a class to `pairs` as it is.
    pub(super) fn add_class(
        &mut self,
        class: &Class,
        pairs: &mut Vec<Pair>,
    ) -> Result<(), ErrorKind> {
        self.budget.spend_ranges(class.pairs().len())?;
        pairs.extend_from_slice(class.pairs());
        Ok(())
    }

    /// The class, and under `(?i)` the other cases of its letters.
    pub(super) fn with_other_cases(&mut self, class: Class) -> Result<Class, ErrorKind> {
        if !self.flags.case_insensitive {
            return Ok(class);
        }
        self.budget.spend_ranges(class.pairs().len())?;
        let mut pairs = Vec::new();
        for &range in class.pairs() {
            self.add_range(range, &mut pairs)?;
        }
        Ok(Class::from_unsorted(&mut pairs))
    }

    /// The class or its complement, provided that the result makes sense in this mode.
    pub(super) fn negate_if(
        &mut self,
        negated: bool,
        mut class: Class,
    ) -> Result<Class, ErrorKind> {
        if negated {
            self.budget.spend_ranges(class.pairs().len())?;
            class = self.flags.universe().difference(&class);
        }
        // With Unicode off a class holds bytes, and only those of ASCII are characters too.
        if !self.flags.unicode && !self.flags.bytes && !class.is_ascii() {
            return Err(ErrorKind::InvalidUtf8);
        }
        Ok(class)
    }

    /// The tree that matches one member of the class. Under `(?u)` in byte mode, that is the
    /// bytes that encode it.
    pub(super) fn class_to_ast(&mut self, class: Class) -> Result<Ast, ErrorKind> {
        if self.flags.is_bytewise() {
            return Ok(Ast::class(class.intersection(&self.flags.universe())));
        }
        if !(self.flags.bytes && self.flags.unicode) || class.is_ascii() {
            return Ok(Ast::class(class));
        }
        let ast = utf8::encodings(&class);
        self.budget.spend_nodes(&ast)?;
        Ok(ast)
    }
}
