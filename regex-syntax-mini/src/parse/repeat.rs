//! The operators `*`, `+`, `?` and `{m,n}`.

use super::differences::{MAX_COUNT, has};
use super::piece::Quantifier;
use super::reader::Reader;
use crate::dialect::Dialect;
use crate::error::{Error, ErrorKind};

impl Reader<'_> {
    /// Whether the `{` that comes next starts a count. Where it need not, a count has no spaces.
    pub(super) fn is_at_counts(&self) -> bool {
        if self.dialect().is_rust() {
            return true;
        }
        let inside = &self.rest()[1..];
        let after_min = inside.trim_start_matches(|c: char| c.is_ascii_digit());
        let has_min = after_min.len() < inside.len();
        let Some(after_comma) = after_min.strip_prefix(',') else {
            return has_min && after_min.starts_with('}');
        };
        (has_min || self.has(has::COUNTS_WITHOUT_MINIMUM))
            && after_comma.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with('}')
    }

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
        if self.dialect() == Dialect::Pcre {
            // What follows may be no part of the operator, so its span must not grow.
            let end = self.at;
            self.skip_ignored();
            if !self.rest().starts_with(['+', '?']) {
                self.at = end;
            }
        }
        if self.has(has::POSSESSIVE_REPEATS) && self.eat("+") {
            // As in PCRE, it is greedy even under (?U).
            return Ok(Quantifier { min, max, greedy: true, possessive: true });
        }
        // Under (?x) the `regex` crate takes `a{2} ?` to be lazy, and `a* ?` to be optional.
        if (first == '{' && self.dialect().is_rust()) || self.options.textbook {
            self.skip_within_piece();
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
        let lacks_min = self.has(has::COUNTS_WITHOUT_MINIMUM) && self.peek() == Some(',');
        let min = if lacks_min { 0 } else { self.read_count(start)? };
        let mut max = Some(min);
        if self.eat(",") {
            self.skip_within_piece();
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
        self.skip_within_piece();
        self.eat_while(char::is_whitespace);
        let first_digit = self.at;
        let mut count = Some(0u32);
        while let Some(digit) = self.peek().and_then(|c| c.to_digit(10)) {
            count = count.and_then(|count| count.checked_mul(10)?.checked_add(digit));
            self.next();
            self.skip_within_piece();
        }
        if self.at == first_digit {
            return Err(self.error(start, ErrorKind::BadCount));
        }
        let count = count.ok_or_else(|| self.error(first_digit, ErrorKind::CountTooLarge))?;
        if count > MAX_COUNT.of(self.dialect()) {
            return Err(self.error(first_digit, self.lacks("count as large as this")));
        }
        self.eat_while(char::is_whitespace);
        Ok(count)
    }
}
