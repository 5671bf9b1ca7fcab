//! The API, over the `Haystack` of the module above: `str` or `[u8]`.

mod builder;
mod captures;
mod iterators;
mod regex;
mod replace;
mod set;
mod span;

pub use builder::{RegexBuilder, RegexSetBuilder};
pub use captures::{CaptureLocations, Captures, Locations, SubCaptureMatches};
pub use iterators::{CaptureMatches, CaptureNames, Matches, Split, SplitN};
pub use regex::Regex;
#[allow(unused_imports, reason = "only bytes have more kinds of template")]
pub(super) use replace::templates;
pub use replace::{NoExpand, Replacer, ReplacerRef};
pub use set::{RegexSet, SetMatches, SetMatchesIntoIter, SetMatchesIter};
pub use span::Match;

use super::{Buffer, HAYSTACKS, Haystack, TEXT_FIELD, append, quoted};

/// As in the `regex` crate, a search may start one past the end, where it finds nothing.
#[inline]
#[track_caller]
fn check_start(haystack: &Haystack, start: usize) {
    let len = haystack.len();
    if start > len + 1 {
        start_is_too_far(start, len);
    }
}

#[cold]
#[track_caller]
fn start_is_too_far(start: usize, len: usize) -> ! {
    panic!("invalid span {start}..{len} for haystack of length {len}")
}
