//! A file as lines of words, and words as the tokens of a formula.

use std::borrow::Cow;

use crate::report::Result;
use crate::text::Text;

/// A line with those that `\` joins to it. It has at least one word.
#[derive(Debug)]
pub(super) struct Line<'a> {
    pub(super) number: usize,
    pub(super) words: Vec<Word<'a>>,
}

#[derive(Debug)]
pub(super) struct Word<'a> {
    pub(super) text: Cow<'a, str>,
    pub(super) is_quoted: bool,
}

impl Line<'_> {
    /// The first word, if it is a section's `@` or a key's `%`.
    pub(super) fn keyword(&self) -> Option<&str> {
        let first = self.words.first().filter(|word| !word.is_quoted)?;
        first.text.starts_with(['@', '%']).then_some(&first.text)
    }

    /// Whether this is how a state with no edge is written: `q1 \false \true`, or `q1 \false`. Older
    /// `@NFA-bits` files have no backslashes.
    pub(super) fn leads_nowhere(&self, is_bits: bool) -> bool {
        let is = |word: &Word<'_>, text: &str| {
            !word.is_quoted
                && word.text.strip_prefix('\\').or(is_bits.then_some(&word.text)) == Some(text)
        };
        match &self.words[1..] {
            [label] => is(label, "false"),
            [label, to] => is(label, "false") && is(to, "true"),
            _ => false,
        }
    }
}

pub(super) fn lines(file: &Text) -> Result<Vec<Line<'_>>> {
    let (mut lines, mut is_joined) = (Vec::<Line<'_>>::new(), false);
    for (number, text) in file.lines() {
        let mut words = words(text).ok_or_else(|| file.error(number, "a quote is not closed"))?;
        let joins = words.last_mut().filter(|word| !word.is_quoted).is_some_and(strip_backslash);
        words.pop_if(|word| joins && word.text.is_empty());
        match lines.last_mut() {
            _ if words.is_empty() => continue,
            Some(last) if is_joined => last.words.append(&mut words),
            _ => lines.push(Line { number, words }),
        }
        is_joined = joins;
    }
    Ok(lines)
}

fn strip_backslash(word: &mut Word<'_>) -> bool {
    word.text.ends_with('\\') && word.text.to_mut().pop().is_some()
}

/// The words before any comment, or `None` if a quote is left open.
fn words(mut text: &str) -> Option<Vec<Word<'_>>> {
    let mut words = Vec::with_capacity(3);
    loop {
        text = text.trim_ascii_start();
        if let Some(inside) = text.strip_prefix('"') {
            let (mut word, mut chars) = (String::new(), inside.chars());
            loop {
                match chars.next()? {
                    '"' => break,
                    '\\' if chars.as_str().starts_with(['"', '\\']) => word.extend(chars.next()),
                    c => word.push(c),
                }
            }
            words.push(Word { text: word.into(), is_quoted: true });
            text = chars.as_str();
        } else if text.is_empty() || text.starts_with('#') {
            return Some(words);
        } else {
            let end = text.find(|c: char| c.is_ascii_whitespace() || c == '#' || c == '"');
            let (word, rest) = text.split_at(end.unwrap_or(text.len()));
            words.push(Word { text: word.into(), is_quoted: false });
            text = rest;
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Token<'a> {
    Not,
    And,
    Or,
    Open,
    Close,
    Constant(bool),
    Name(&'a str),
}

/// Operators need no spaces round them, and mean nothing inside quotes.
pub(super) fn tokens<'a>(words: &'a [Word<'_>]) -> Vec<Token<'a>> {
    let mut tokens = Vec::new();
    for word in words {
        if word.is_quoted {
            tokens.push(Token::Name(&word.text));
            continue;
        }
        let mut rest = &*word.text;
        while !rest.is_empty() {
            let end = rest.find(['!', '&', '|', '(', ')']).map_or(rest.len(), |at| at.max(1));
            tokens.push(match &rest[..end] {
                "!" => Token::Not,
                "&" => Token::And,
                "|" => Token::Or,
                "(" => Token::Open,
                ")" => Token::Close,
                r"\true" => Token::Constant(true),
                r"\false" => Token::Constant(false),
                name => Token::Name(name),
            });
            rest = &rest[end..];
        }
    }
    tokens
}
