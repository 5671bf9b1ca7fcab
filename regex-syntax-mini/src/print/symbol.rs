//! One character or byte, escaped where it would be misread or would not be seen.

use super::options::Printer;

/// Where a character stands, which decides whether it is special.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Setting {
    Outside,
    InBrackets,
}

/// Whether a character, or a byte, can be printed as itself.
pub(crate) fn is_visible(c: char, is_byte: bool) -> bool {
    // The standard library escapes controls, odd spaces, combining marks and unassigned codes.
    matches!(c, ' '..='~') || (!is_byte && c.escape_debug().len() == 1)
}

impl Printer {
    pub(super) fn symbol(&self, c: char, place: Setting, text: &mut String) {
        let special = if place == Setting::Outside { r"\.+*?()|[]{}^$" } else { r"\[]^-" };
        let is_notation =
            self.textbook && place == Setting::Outside && matches!(c, ' ' | 'ε' | '∅');
        let code = u32::from(c);
        match c {
            '\t' => text.push_str(r"\t"),
            '\n' => text.push_str(r"\n"),
            '\r' => text.push_str(r"\r"),
            '&' | '~' if self.boolean && place == Setting::Outside => text.extend(['\\', c]),
            _ if special.contains(c) => text.extend(['\\', c]),
            _ if is_visible(c, self.bytes) && !is_notation => text.push(c),
            _ if code <= 0xFF => text.push_str(&format!(r"\x{code:02X}")),
            _ if self.bytes => text.push_str(self.nothing()),
            _ => text.push_str(&format!(r"\x{{{code:X}}}")),
        }
    }

    /// The empty language.
    pub(super) fn nothing(&self) -> &'static str {
        if self.textbook { "∅" } else { r"[^\s\S]" }
    }
}
