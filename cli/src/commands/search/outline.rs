//! A glance at a pattern's text, for what its syntax tree no longer shows. It finds no faults.

/// A thing in a pattern that is outside any class or comment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mark<'a> {
    /// The character after a backslash.
    Escape(char),
    /// What is between a class's outer brackets.
    Class(&'a str),
    /// The offset of a line feed, where the flag `x` is off.
    LineFeed(usize),
}

/// The patterns that line feeds part, as they do in GNU grep. Under the flag `x` they are spaces.
pub(crate) fn split_at_line_feeds(pattern: &str) -> Vec<&str> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for mark in marks(pattern) {
        if let Mark::LineFeed(at) = mark {
            parts.push(&pattern[start..at]);
            start = at + 1;
        }
    }
    parts.push(&pattern[start..]);
    parts
}

pub(super) fn marks(pattern: &str) -> Vec<Mark<'_>> {
    // Whether `x` is on here, and whether it was outside each open group.
    let (mut is_spaced, mut outside) = (false, Vec::new());
    let (mut marks, mut chars) = (Vec::new(), pattern.chars());
    while let Some(c) = chars.next() {
        let rest = chars.as_str();
        match c {
            '\\' if is_spaced || !rest.starts_with('\n') => {
                marks.extend(chars.next().map(Mark::Escape))
            }
            '#' if is_spaced => _ = chars.find(|&c| c == '\n'),
            '[' => {
                if let Some(len) = class_len(rest, is_spaced) {
                    marks.push(Mark::Class(&rest[..len]));
                    chars = rest[len + 1..].chars();
                }
            }
            '(' => {
                let (flags, after) = leading_flags(rest);
                if !flags.is_empty() && after.starts_with(')') {
                    chars = after[1..].chars();
                } else {
                    outside.push(is_spaced);
                }
                if let Some((before, _)) = flags.split_once('x') {
                    is_spaced = !before.contains('-');
                }
            }
            ')' => is_spaced = outside.pop().unwrap_or(is_spaced),
            '\n' if !is_spaced => {
                marks.push(Mark::LineFeed(pattern.len() - rest.len() - 1));
                outside.clear();
            }
            _ => {}
        }
    }
    marks
}

/// The `im-s` of `?im-s`, which may be none, and what follows.
fn leading_flags(text: &str) -> (&str, &str) {
    let Some(text) = text.strip_prefix('?') else { return ("", text) };
    text.split_at(text.find(|c: char| !c.is_ascii_alphabetic() && c != '-').unwrap_or(text.len()))
}

/// The offset of the `]` that closes a class, in the text after its `[`.
fn class_len(text: &str, is_spaced: bool) -> Option<usize> {
    let (mut depth, mut chars) = (1, text.char_indices());
    // Where the innermost class's members begin. A `]` there is one of them.
    let members_at = |open: usize| open + usize::from(text[open..].starts_with('^'));
    let mut first = members_at(0);
    while let Some((at, c)) = chars.next() {
        match c {
            '\n' if !is_spaced => return None,
            '#' if is_spaced => _ = chars.find(|&(_, c)| c == '\n'),
            '\\' => _ = chars.next(),
            '[' => (depth, first) = (depth + 1, members_at(at + 1)),
            ']' if at == first => {}
            ']' if depth == 1 => return Some(at),
            ']' => depth -= 1,
            _ => {}
        }
    }
    None
}
