//! How a property is asked for by name.

use crate::class::Class;

/// The kinds of property that every dialect with `\p` has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Category,
    Script,
    ScriptExtensions,
    Binary,
}

/// How a name is compared.
#[derive(Clone, Copy)]
pub(crate) enum Spelling {
    /// As Unicode writes it.
    Exact,
    /// In [`loose`] form.
    Loose,
}

/// A value of a property.
pub(crate) struct Found {
    /// Its usual name.
    pub(crate) name: &'static str,
    pub(crate) class: Class,
}

/// The name in lower case, without spaces, `_` and `-`.
pub(crate) fn loose(name: &str) -> String {
    name.chars().filter(|c| !matches!(c, ' ' | '_' | '-')).map(|c| c.to_ascii_lowercase()).collect()
}
