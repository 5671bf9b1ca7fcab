//! The ASCII classes: `[[:alpha:]]` and its like, and `\w`, `\d` and `\s` with Unicode off.

use crate::Class;

pub(crate) const WORD: Class =
    Class::from_static(&[('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')]);
