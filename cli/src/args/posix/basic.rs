//! Basic regular expressions (POSIX.1, chapter 9.3), with GNU's additions.
//!
//! Most marks are operators only after a backslash, and `*`, `^` and `$` only where they make sense:
//! `\(^a*\)\{2\}*+$` is our `(?:(?:^a*){2})*\+$`.

use super::bracket::{self, Dialect};
use super::{Fault, push_plain};

/// `pattern` in our syntax, and its first letter on which a backslash is wasted.
pub(super) fn rewrite(pattern: &str, is_bytes: bool) -> Result<(String, Option<char>), Fault> {
    let mut rewriter = Rewriter {
        pattern,
        rest: pattern,
        is_bytes,
        ours: String::new(),
        last: Last::BranchStart,
        open_groups: Vec::new(),
        stray_escape: None,
    };
    while !rewriter.rest.is_empty() {
        let at = rewriter.at();
        rewriter.token().map_err(|cause| Fault { cause, at })?;
    }
    match rewriter.open_groups.pop() {
        Some(group) => Err(Fault { cause: r"unclosed group; add `\)`", at: group.at }),
        None => Ok((rewriter.ours, rewriter.stray_escape)),
    }
}

struct Rewriter<'a> {
    pattern: &'a str,
    rest: &'a str,
    is_bytes: bool,
    ours: String,
    last: Last,
    open_groups: Vec<OpenGroup>,
    stray_escape: Option<char>,
}

/// What came before, which decides what a mark means. An offset is where that begins in `ours`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Last {
    BranchStart,
    LeadingAnchor,
    Atom(usize),
    Repeat(usize),
}

struct OpenGroup {
    /// Its offsets in the pattern, and in `ours`.
    at: usize,
    start: usize,
}

impl Rewriter<'_> {
    fn at(&self) -> usize {
        self.pattern.len() - self.rest.len()
    }

    fn next(&mut self) -> Option<char> {
        let c = self.rest.chars().next()?;
        self.rest = &self.rest[c.len_utf8()..];
        Some(c)
    }

    fn token(&mut self) -> Result<(), &'static str> {
        match self.next() {
            Some('\\') => return self.escape(),
            Some('[') => {
                let dialect = Dialect::Basic { is_bytes: self.is_bytes };
                let (class, rest) = bracket::rewrite(self.rest, dialect)?
                    .ok_or(r"unclosed class; add `]`, or write `\[` for the character")?;
                self.rest = rest;
                self.atom(&class);
            }
            Some('.') => self.atom("(?s:.)"),
            Some('*') if self.can_repeat() => self.repeat("*"),
            Some('^') if self.last == Last::BranchStart => {
                self.ours.push('^');
                self.last = Last::LeadingAnchor;
            }
            Some('$') if self.is_at_branch_end() => self.atom("$"),
            Some(c) => self.plain(c),
            None => {}
        }
        Ok(())
    }

    /// Reads what follows a backslash.
    fn escape(&mut self) -> Result<(), &'static str> {
        let at = self.at() - 1;
        match self.next().ok_or(r"the pattern ends inside an escape; write `\\` for a backslash")? {
            '(' => {
                self.open_groups.push(OpenGroup { at, start: self.ours.len() });
                self.ours.push_str("(?:");
                self.last = Last::BranchStart;
            }
            ')' => {
                let group = self.open_groups.pop();
                let group = group.ok_or(r"`\)` closes no group; write `)` for the character")?;
                self.ours.push(')');
                self.last = Last::Atom(group.start);
            }
            '|' => {
                self.ours.push('|');
                self.last = Last::BranchStart;
            }
            '+' if self.can_repeat() => self.repeat("+"),
            '?' if self.can_repeat() => self.repeat("?"),
            '{' if self.can_repeat() => {
                let counts = self.counts()?;
                self.repeat(&counts);
            }
            '1'..='9' => return Err("back-references are not supported"),
            // The group keeps a count that follows from reading as the name in `\b{start}`.
            c @ ('b' | 'B' | '<' | '>') => self.atom(&format!(r"(?:\{c})")),
            c @ ('w' | 'W' | 's' | 'S') => self.atom(&format!(r"\{c}")),
            '`' => self.atom(r"\A"),
            '\'' => self.atom(r"\z"),
            c => {
                self.stray_escape = self.stray_escape.or(c.is_ascii_alphabetic().then_some(c));
                self.plain(c);
            }
        }
        Ok(())
    }

    /// Reads what follows `\{`.
    fn counts(&mut self) -> Result<String, &'static str> {
        const EXPECTED: &str = r"expected a count such as \{2\}, \{2,\} or \{2,5\}";
        let number = |digits: &str| match digits {
            "" => Ok(None),
            _ if !digits.bytes().all(|byte| byte.is_ascii_digit()) => Err(EXPECTED),
            _ => digits.parse::<u32>().map(Some).map_err(|_| "the count is too large"),
        };
        let (inside, rest) = self.rest.split_once(r"\}").ok_or(EXPECTED)?;
        self.rest = rest;
        let Some((min, max)) = inside.split_once(',') else {
            return Ok(format!("{{{}}}", number(inside)?.ok_or(EXPECTED)?));
        };
        match (number(min)?.unwrap_or(0), number(max)?) {
            (min, None) => Ok(format!("{{{min},}}")),
            (min, Some(max)) if min <= max => Ok(format!("{{{min},{max}}}")),
            _ => Err("the repeat's minimum is greater than its maximum"),
        }
    }

    fn is_at_branch_end(&self) -> bool {
        self.rest.is_empty() || self.rest.starts_with(r"\)") || self.rest.starts_with(r"\|")
    }

    fn can_repeat(&self) -> bool {
        matches!(self.last, Last::Atom(_) | Last::Repeat(_))
    }

    fn atom(&mut self, ours: &str) {
        self.last = Last::Atom(self.ours.len());
        self.ours.push_str(ours);
    }

    fn plain(&mut self, c: char) {
        self.last = Last::Atom(self.ours.len());
        push_plain(&mut self.ours, c);
    }

    fn repeat(&mut self, operator: &str) {
        match self.last {
            Last::Atom(start) => self.last = Last::Repeat(start),
            // Side by side, two operators would make a lazy or a possessive one.
            Last::Repeat(start) => {
                self.ours.insert_str(start, "(?:");
                self.ours.push(')');
            }
            Last::BranchStart | Last::LeadingAnchor => unreachable!("nothing to repeat"),
        }
        self.ours.push_str(operator);
    }
}
