//! The ASCII classes: `[[:alpha:]]` and its like, and `\w`, `\d` and `\s` with Unicode off.

use crate::class::{Class, Pair};

pub(crate) const DIGIT: &[Pair] = &[('0', '9')];
pub(crate) const SPACE: &[Pair] = &[('\t', '\r'), (' ', ' ')];
pub(crate) const WORD: &[Pair] = &[('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')];

/// Every byte, as the characters that stand for bytes.
pub(crate) const BYTES: Class = Class::from_static(&[('\0', '\u{FF}')]);

pub(crate) const CLASSES: [(&str, &[Pair]); 14] = [
    ("alnum", &[('0', '9'), ('A', 'Z'), ('a', 'z')]),
    ("alpha", &[('A', 'Z'), ('a', 'z')]),
    ("ascii", &[('\0', '\x7F')]),
    ("blank", &[('\t', '\t'), (' ', ' ')]),
    ("cntrl", &[('\0', '\x1F'), ('\x7F', '\x7F')]),
    ("digit", DIGIT),
    ("graph", &[('!', '~')]),
    ("lower", &[('a', 'z')]),
    ("print", &[(' ', '~')]),
    ("punct", &[('!', '/'), (':', '@'), ('[', '`'), ('{', '~')]),
    ("space", SPACE),
    ("upper", &[('A', 'Z')]),
    ("word", WORD),
    ("xdigit", &[('0', '9'), ('A', 'F'), ('a', 'f')]),
];
