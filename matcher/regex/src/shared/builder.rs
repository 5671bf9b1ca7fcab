//! Compiling with options.

use super::{HAYSTACKS, Regex, RegexSet};
use crate::Error;
use crate::compile::Options;

/// Compiles a [`Regex`] with options. A flag in the pattern overrides the option of its name.
#[derive(Clone, Debug)]
pub struct RegexBuilder {
    pattern: String,
    options: Options,
}

impl RegexBuilder {
    /// A builder for `pattern`, with Unicode on and the other flags off.
    pub fn new(pattern: &str) -> Self {
        Self { pattern: pattern.to_owned(), options: Options::new(HAYSTACKS) }
    }

    /// Compiles the pattern.
    pub fn build(&self) -> Result<Regex, Error> {
        Regex::with_options(&self.pattern, &self.options)
    }
}

/// Compiles a [`RegexSet`] with options, which apply to all its patterns.
#[derive(Clone, Debug)]
pub struct RegexSetBuilder {
    patterns: Vec<String>,
    options: Options,
}

impl RegexSetBuilder {
    /// A builder for `patterns`, with Unicode on and the other flags off.
    pub fn new<I, S>(patterns: I) -> Self
    where
        I: IntoIterator<Item = S>,
        S: AsRef<str>,
    {
        let patterns = patterns.into_iter().map(|pattern| pattern.as_ref().to_owned()).collect();
        Self { patterns, options: Options::new(HAYSTACKS) }
    }

    /// Compiles the patterns.
    pub fn build(&self) -> Result<RegexSet, Error> {
        RegexSet::with_options(&self.patterns, &self.options)
    }
}

/// Setters that hand their value to the parser's method of the same name.
macro_rules! parser_options {
    ($($(#[$doc:meta])* $name:ident($value:ident: $type:ty);)*) => {$(
        $(#[$doc])*
        pub fn $name(&mut self, $value: $type) -> &mut Self {
            self.options.change_parser(|parser| parser.$name($value));
            self
        }
    )*};
}

macro_rules! options {
    ($($builder:ty),*) => {$(
        impl $builder {
            parser_options! {
                /// Letters match in either case, as with `(?i)`.
                case_insensitive(yes: bool);
                /// `^` and `$` match at the start and end of each line, as with `(?m)`.
                multi_line(yes: bool);
                /// `.` matches the end of a line too, as with `(?s)`.
                dot_matches_new_line(yes: bool);
                /// `\r\n` and `\r` end a line as well as `\n`, as with `(?R)`.
                crlf(yes: bool);
                /// `byte` ends a line in place of `\n`, for `.` and for multi-line mode.
                line_terminator(byte: u8);
                /// Greedy and lazy repeats change places, as with `(?U)`.
                swap_greed(yes: bool);
                /// White space is ignored and `#` starts a comment, as with `(?x)`.
                ignore_whitespace(yes: bool);
                /// A backslash and up to three octal digits are the character with that code.
                octal(yes: bool);
                /// Lowers the depth to which operators may nest, which is at most 250.
                nest_limit(limit: u32);
            }

            /// Classes, `\b` and case follow Unicode, as with `(?u)`.
            pub fn unicode(&mut self, yes: bool) -> &mut Self {
                self.options.unicode = yes;
                self
            }

            /// Refuses a pattern that is sure to need more than `bytes` in the `regex` crate, with
            /// its repeats written out. The default is 10 MiB, with each class counted as one state.
            pub fn size_limit(&mut self, bytes: usize) -> &mut Self {
                self.options.size_limit = Some(bytes);
                self
            }

            /// Bounds each cache of DFA states to about `bytes`. Any size gives the same results.
            pub fn dfa_size_limit(&mut self, bytes: usize) -> &mut Self {
                self.options.cache_capacity = Some(bytes);
                self
            }
        }
    )*};
}

options!(RegexBuilder, RegexSetBuilder);
