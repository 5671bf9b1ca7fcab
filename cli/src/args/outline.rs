//! A glance at a pattern's text, for what its syntax tree no longer shows. It finds no faults.

/// A thing in a pattern that is outside any comment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark<'a> {
    /// The character after a backslash, outside a class.
    Escape(char),
    /// What is between a class's outer brackets.
    Class(&'a str),
    /// The offset of a newline, where the flag `x` is off.
    LineFeed(usize),
    /// The code in `\x{80}` to `\x{FF}`, where no flag `u` asks for a character.
    BracedCode(u8),
    /// A space or a tab in a class that is on one line, where the flag `x` is on.
    SkippedSpace,
}

/// The flags `x` and `u`, as the pattern itself sets them.
#[derive(Clone, Copy, Default)]
struct Flags {
    is_spaced: bool,
    is_unicode: bool,
}

impl Flags {
    /// Applies letters such as `ix-u`.
    fn set(&mut self, letters: &str) {
        for (letter, flag) in [('x', &mut self.is_spaced), ('u', &mut self.is_unicode)] {
            if let Some((before, _)) = letters.split_once(letter) {
                *flag = !before.contains('-');
            }
        }
    }
}

/// The patterns that newlines separate, as in GNU grep. Under the flag `x` they are spaces.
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

/// Whether the space that ends `pattern` is neither escaped, nor skipped under the flag `x`.
pub(super) fn ends_in_plain_space(pattern: &str) -> bool {
    let before = &pattern[..pattern.len() - 1];
    let backslashes = before.len() - before.trim_end_matches('\\').len();
    // A newline is a mark only where `x` is off.
    let line = format!("{pattern}\n");
    backslashes.is_multiple_of(2) && marks(&line).last() == Some(&Mark::LineFeed(pattern.len()))
}

pub(crate) fn marks(pattern: &str) -> Vec<Mark<'_>> {
    // The flags here, and outside each open group.
    let (mut flags, mut outside) = (Flags::default(), Vec::new());
    let (mut marks, mut chars) = (Vec::new(), pattern.chars());
    while let Some(c) = chars.next() {
        let (rest, is_spaced) = (chars.as_str(), flags.is_spaced);
        match c {
            '\\' if is_spaced || !rest.starts_with('\n') => {
                marks.extend(chars.next().map(Mark::Escape));
                marks.extend(braced_code(rest, flags));
            }
            '#' if is_spaced => _ = chars.find(|&c| c == '\n'),
            '[' => {
                if let Some(len) = class_len(rest, is_spaced) {
                    marks.push(Mark::Class(&rest[..len]));
                    mark_members(&rest[..len], flags, &mut marks);
                    chars = rest[len + 1..].chars();
                }
            }
            '(' => {
                let (letters, after) = leading_flags(rest);
                if !letters.is_empty() && after.starts_with(')') {
                    chars = after[1..].chars();
                } else {
                    outside.push(flags);
                }
                flags.set(letters);
            }
            ')' => flags = outside.pop().unwrap_or(flags),
            '\n' if !is_spaced => {
                marks.push(Mark::LineFeed(pattern.len() - rest.len() - 1));
                outside.clear();
            }
            _ => {}
        }
    }
    marks
}

/// Adds the marks in what is between a class's brackets.
fn mark_members(inside: &str, flags: Flags, marks: &mut Vec<Mark<'_>>) {
    let skips_spaces = flags.is_spaced && !inside.contains('\n');
    let mut chars = inside.chars();
    while let Some(c) = chars.next() {
        match c {
            '\\' => {
                marks.extend(braced_code(chars.as_str(), flags));
                chars.next();
            }
            ' ' | '\t' if skips_spaces => marks.push(Mark::SkippedSpace),
            _ => {}
        }
    }
}

/// The mark for `x{C2}`, if that is how the text after a backslash begins.
fn braced_code(text: &str, flags: Flags) -> Option<Mark<'static>> {
    let rest = text.strip_prefix("x{")?;
    let (digits, after) = rest.split_at(rest.find(|c: char| !c.is_ascii_hexdigit())?);
    let code = u8::from_str_radix(digits, 16).ok()?;
    let is_misread = after.starts_with('}') && !code.is_ascii() && !flags.is_unicode;
    is_misread.then_some(Mark::BracedCode(code))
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
