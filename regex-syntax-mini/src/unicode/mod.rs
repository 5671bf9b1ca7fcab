//! What the parser and the printer need to know of Unicode.
//!
//! `\w`, `\d` and `\s` are always there, since [`Class`](crate::Class) and word boundaries promise
//! them. Without the feature `unicode`, properties and case folding are errors.

#[cfg(feature = "unicode")]
mod fold;
#[cfg(feature = "unicode")]
mod property;
#[cfg(feature = "unicode")]
mod tables;

#[cfg(not(feature = "unicode"))]
pub(crate) use absent::{add_other_cases, named_classes, property};
#[cfg(feature = "unicode")]
pub(crate) use {
    fold::add_other_cases,
    property::{named_classes, property},
};

#[cfg(not(feature = "unicode"))]
mod absent {
    use crate::class::Class;
    use crate::class::Pair;
    use crate::error::ErrorKind;

    pub(crate) fn add_other_cases(_: Pair, _: &mut Vec<Pair>) -> Result<(), ErrorKind> {
        Err(ErrorKind::UnicodeUnavailable)
    }

    pub(crate) fn property(_: Option<&str>, _: &str) -> Result<Class, ErrorKind> {
        Err(ErrorKind::UnicodeUnavailable)
    }

    pub(crate) fn named_classes() -> impl Iterator<Item = (String, Class)> {
        std::iter::empty()
    }
}
