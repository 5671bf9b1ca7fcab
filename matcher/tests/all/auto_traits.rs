//! Programs rely on these without naming them, so a private field must not take one away.

use std::panic::{RefUnwindSafe, UnwindSafe};

use kleene_matcher::*;

const fn has_all<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}

const _: () = {
    has_all::<(Regex, RegexSet, LineRegex, Builder<Regex>, Lexer<()>, Error)>();
    has_all::<(Matches, MatchEnds, MatchingLines, Stream, Split<str>, Tokens<()>)>();
    has_all::<(Captures, CaptureMatches, CaptureLocations)>();
};
