//! Reading a template, in which `$1` and `${name}` stand for groups.

use std::ops::Range;
use std::{fmt, iter};

use crate::Regex;
use crate::groups::Names;

/// What a stretch of a template stands for.
#[derive(Clone, Copy, Debug)]
pub enum Part<'a> {
    /// Itself.
    Literal,
    /// The group with this number.
    Number(usize),
    /// The group with this name.
    Name(&'a str),
}

/// The parts of `template`, each with its place.
#[inline]
pub fn parts(template: &[u8]) -> impl Iterator<Item = (Part<'_>, Range<usize>)> {
    let mut at = 0;
    iter::from_fn(move || {
        let (start, rest) = (at, &template[at..]);
        let (part, len) = match rest {
            [] => return None,
            [b'$', b'$', ..] => {
                at += 2;
                return Some((Part::Literal, start..start + 1));
            }
            [b'$', ..] => reference(rest).unwrap_or((Part::Literal, 1)),
            _ => (Part::Literal, rest.iter().take_while(|&&byte| byte != b'$').count()),
        };
        at += len;
        Some((part, start..at))
    })
}

/// The reference that `text` begins with, and its length, if its first `$` begins one.
fn reference(text: &[u8]) -> Option<(Part<'_>, usize)> {
    let (name, len) = if let [b'$', b'{', inside @ ..] = text {
        let name = &inside[..memchr::memchr(b'}', inside)?];
        (name, name.len() + "${}".len())
    } else {
        let is_in_name = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
        let len = 1 + text[1..].iter().take_while(is_in_name).count();
        (len > 1).then_some((&text[1..len], len))?
    };
    let name = str::from_utf8(name).ok()?;
    Some((name.parse().map_or(Part::Name(name), Part::Number), len))
}

impl Regex {
    /// Checks that each reference in a [template](crate::Captures::expand) is to a group of some
    /// pattern. One that is not would stand for nothing, and is usually a slip.
    ///
    /// ```
    /// let regex = kleene_matcher::Regex::new(r"(\d+)")?;
    /// assert!(regex.check_template("${1}th").is_ok());
    /// assert_eq!(regex.check_template("the $1th").unwrap_err().range(), 4..8);
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    pub fn check_template(
        &self,
        template: &(impl AsRef<[u8]> + ?Sized),
    ) -> Result<(), TemplateError> {
        let template = template.as_ref();
        let Some((part, span)) = parts(template).find(|&(part, _)| !self.has(part)) else {
            return Ok(());
        };
        let reference = String::from_utf8_lossy(&template[span.clone()]).into_owned();
        let meant = match part {
            Part::Name(name) if !reference.starts_with("${") => self.longest_group_in(name),
            _ => None,
        };
        Err(TemplateError { span, reference, meant, groups: self.captures_len() })
    }

    fn has(&self, part: Part<'_>) -> bool {
        let has_name = |name| self.names().iter().any(|it: &Names| !it.numbers_of(name).is_empty());
        match part {
            Part::Literal => true,
            Part::Number(number) => number < self.captures_len(),
            Part::Name(name) => has_name(name),
        }
    }

    /// The length of the longest start of `name`, which is ASCII, that refers to a group.
    fn longest_group_in(&self, name: &str) -> Option<usize> {
        let part = |len| name[..len].parse().map_or(Part::Name(&name[..len]), Part::Number);
        (1..name.len()).rfind(|&len| self.has(part(len)))
    }
}

/// A template refers to a group that no pattern has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TemplateError {
    span: Range<usize>,
    reference: String,
    /// The length of a shorter name that braces would have marked off.
    meant: Option<usize>,
    groups: usize,
}

impl TemplateError {
    /// Where the reference is in the template, in bytes.
    pub fn range(&self) -> Range<usize> {
        self.span.clone()
    }
}

impl fmt::Display for TemplateError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { span, reference, .. } = self;
        write!(
            f,
            "`{reference}`, at byte {} of the template, is no group of the pattern",
            span.start
        )?;
        match self.meant.map(|len| reference[1..].split_at(len)) {
            Some((name, rest)) => {
                write!(f, "; for group {name} and then `{rest}`, write `${{{name}}}{rest}`")
            }
            None => {
                write!(f, ", whose last is `${}`; for a dollar sign, write `$$`", self.groups - 1)
            }
        }
    }
}

impl std::error::Error for TemplateError {}
