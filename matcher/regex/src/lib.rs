#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

// `shared` is the whole API, written once over a type `Haystack`. It is compiled twice, as a child of
// `string` and of `bytes`, which define that type and add the little that differs. The other modules
// turn patterns into a `kleene-matcher` engine, which does all the searching.
pub mod bytes;
mod compile;
mod error;
mod groups;
mod size;
mod string;

pub use error::Error;
pub use string::*;

/// A pattern that matches just `pattern`: each character that is special gets a backslash.
///
/// ```
/// assert_eq!(kleene_regex::escape("1+1"), r"1\+1");
/// ```
pub fn escape(pattern: &str) -> String {
    regex_syntax_mini::escape(pattern)
}

/// A `&'static Regex` for a literal pattern, compiled when it is first reached.
///
/// ```
/// let is_year = |text| kleene_regex::regex!(r"^\d{4}$").is_match(text);
/// assert!(is_year("1887") && !is_year("221B"));
/// ```
///
/// # Panics
///
/// If the pattern is refused.
#[macro_export]
macro_rules! regex {
    ($pattern:literal) => {
        $crate::__static_regex!($crate::Regex, $pattern)
    };
}

/// A `&'static bytes::Regex` for a literal pattern, compiled when it is first reached.
///
/// # Panics
///
/// If the pattern is refused.
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex {
    ($pattern:literal) => {
        $crate::__static_regex!($crate::bytes::Regex, $pattern)
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __static_regex {
    ($regex:ty, $pattern:literal) => {{
        static COMPILED: $crate::__OnceLock<$regex> = $crate::__OnceLock::new();
        COMPILED.get_or_init(|| <$regex>::new($pattern).expect("invalid regex pattern"))
    }};
}

// A crate that is `no_std` cannot name it by itself.
#[doc(hidden)]
pub use std::sync::OnceLock as __OnceLock;
