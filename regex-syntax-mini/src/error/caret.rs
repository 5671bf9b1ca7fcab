//! The line of a text on which a fault lies, with carets under the fault.

use std::fmt;
use std::ops::Range;

use unicode_width::UnicodeWidthStr;

/// How many characters are shown of what comes before the fault, of the fault, and of what follows.
const SHOWN: usize = 60;

/// One line of a text, in three parts.
pub(crate) struct Excerpt<'a> {
    earlier_lines: &'a str,
    before: &'a str,
    fault: &'a str,
    after: &'a str,
}

impl<'a> Excerpt<'a> {
    /// The line on which `span` starts.
    pub(crate) fn new(text: &'a str, span: Range<usize>) -> Excerpt<'a> {
        let (head, tail) = text.split_at(span.start);
        let (earlier_lines, before) = head.split_at(head.rfind('\n').map_or(0, |at| at + 1));
        let rest = tail.lines().next().unwrap_or("");
        let (fault, after) = rest.split_at(span.len().min(rest.len()));
        Excerpt { earlier_lines, before, fault, after }
    }

    /// The line's number, from 1.
    pub(crate) fn line(&self) -> usize {
        self.earlier_lines.matches('\n').count() + 1
    }

    /// Where the fault starts, in characters from 1.
    pub(crate) fn column(&self) -> usize {
        self.before.chars().count() + 1
    }

    /// Whether the start of the line is left out.
    pub(crate) fn is_cut(&self) -> bool {
        self.column() > SHOWN + 1
    }
}

impl fmt::Display for Excerpt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let left_out = (self.column() - 1).saturating_sub(SHOWN);
        let ellipsis = if self.is_cut() { "..." } else { "" };
        let before = ellipsis.to_owned() + &visible(self.before.chars().skip(left_out));
        let [fault, after] = [self.fault, self.after].map(|part| {
            let ellipsis = if part.chars().nth(SHOWN).is_some() { "..." } else { "" };
            visible(part.chars().take(SHOWN)) + ellipsis
        });
        let (indent, carets) = (" ".repeat(before.width()), "^".repeat(fault.width().max(1)));
        write!(f, "  {before}{fault}{after}\n  {indent}{carets}")
    }
}

/// Replaces the characters whose width depends on the terminal, or that would give it orders.
fn visible(chars: impl Iterator<Item = char>) -> String {
    let mut text = String::new();
    for c in chars {
        let reorders = matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
        match c {
            '\t' => text.push_str("    "),
            _ if c.is_control() || reorders => text.extend(c.escape_default()),
            _ => text.push(c),
        }
    }
    text
}
