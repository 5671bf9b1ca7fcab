//! What the parser and the printer need to know of Unicode.
//!
//! `\w`, `\d` and `\s` are always there, since [`Class`](crate::Class) and word boundaries promise
//! them. Without the feature `unicode`, properties and case folding are errors.

#[cfg(feature = "unicode")]
mod fold;
mod names;
#[cfg(feature = "unicode")]
mod property;
#[cfg(feature = "unicode")]
mod tables;
#[cfg(feature = "unicode")]
mod value;

#[cfg(not(feature = "unicode"))]
pub(crate) use absent::{add_other_cases, find, named_classes, property};
pub(crate) use names::{Kind, Spelling, loose};
#[cfg(feature = "unicode")]
pub(crate) use {
    fold::add_other_cases,
    property::{find, named_classes, property},
};

#[cfg(not(feature = "unicode"))]
mod absent {
    use super::names::{Found, Kind, Spelling};
    use crate::class::{Class, Pair};
    use crate::error::ErrorKind;

    pub(crate) fn add_other_cases(_: Pair, _: &mut Vec<Pair>) -> Result<(), ErrorKind> {
        Err(ErrorKind::UnicodeUnavailable)
    }

    pub(crate) fn property(_: Option<&str>, _: &str) -> Result<Class, ErrorKind> {
        Err(ErrorKind::UnicodeUnavailable)
    }

    pub(crate) fn find(_: Kind, _: &str, _: Spelling) -> Result<Option<Found>, ErrorKind> {
        Err(ErrorKind::UnicodeUnavailable)
    }

    pub(crate) fn named_classes() -> impl Iterator<Item = (String, Class)> {
        std::iter::empty()
    }
}
