//! The operators `*`, `+`, `?` and `{m,n}`.

use super::Reader;
use crate::error::{Error, ErrorKind};

/// A repeat operator. `min` does not exceed `max`.
pub(super) struct Quantifier {
    pub(super) min: u32,
    pub(super) max: Option<u32>,
    pub(super) greedy: bool,
    pub(super) possessive: bool,
}

impl Reader<'_> {
    /// Reads the rest of the operator whose first character, `first`, was at `start`.
    pub(super) fn read_quantifier(
        &mut self,
        first: char,
        start: usize,
    ) -> Result<Quantifier, Error> {
        let (min, max) = match first {
            '*' => (0, None),
            '+' => (1, None),
            '?' => (0, Some(1)),
            _ => self.read_counts(start)?,
        };
        if self.eat("+") {
            // As in PCRE, it is greedy even under (?U).
            return Ok(Quantifier { min, max, greedy: true, possessive: true });
        }
        // Under (?x) the `regex` crate takes `a{2} ?` to be lazy, and `a* ?` to be optional.
        if first == '{' || self.textbook {
            self.skip_ignored();
        }
        Ok(Quantifier {
            min,
            max,
            greedy: self.eat("?") == self.flags.swap_greed,
            possessive: false,
        })
    }

    /// Reads `m}`, `m,}` or `m,n}`.
    fn read_counts(&mut self, start: usize) -> Result<(u32, Option<u32>), Error> {
        let min = self.read_count(start)?;
        let mut max = Some(min);
        if self.eat(",") {
            self.skip_ignored();
            max = if self.peek() == Some('}') { None } else { Some(self.read_count(start)?) };
        }
        if !self.eat("}") {
            return Err(self.error(start, ErrorKind::BadCount));
        }
        if max.is_some_and(|max| max < min) {
            return Err(self.error(start, ErrorKind::BackwardsRepeat));
        }
        Ok((min, max))
    }

    /// Reads a number, which may have spaces around it whatever the flags.
    fn read_count(&mut self, start: usize) -> Result<u32, Error> {
        self.skip_ignored();
        self.eat_while(char::is_whitespace);
        let first_digit = self.at;
        let mut count = Some(0u32);
        while let Some(digit) = self.peek().and_then(|c| c.to_digit(10)) {
            count = count.and_then(|count| count.checked_mul(10)?.checked_add(digit));
            self.next();
            self.skip_ignored();
        }
        if self.at == first_digit {
            return Err(self.error(start, ErrorKind::BadCount));
        }
        let count = count.ok_or_else(|| self.error(first_digit, ErrorKind::CountTooLarge))?;
        self.eat_while(char::is_whitespace);
        Ok(count)
    }
}
