//! A verdict, and its evidence.

use std::fmt;
use std::ops::Range;

/// How the steps of a search grow with the length of the text, at worst. Slower is greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Growth {
    /// In proportion to the length, or less.
    Linear,
    /// As this power of the length, which is 2 or more.
    Polynomial(u32),
    /// Faster than any power.
    Exponential,
}

impl fmt::Display for Growth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Linear => f.write_str("linear"),
            Self::Polynomial(degree) => write!(f, "polynomial of degree {degree}"),
            Self::Exponential => f.write_str("exponential"),
        }
    }
}

/// The texts p₁ w₁ⁿ p₂ w₂ⁿ … s, on which a search is slow. Each w is a *pump*.
///
/// In byte mode the character U+00NN stands for the byte NN.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    pub(crate) prefixes: Vec<String>,
    pub(crate) pumps: Vec<String>,
    pub(crate) suffix: String,
}

impl Witness {
    /// What comes before each pump.
    pub fn prefixes(&self) -> &[String] {
        &self.prefixes
    }

    /// The parts that are repeated. There is at least one, and none is empty.
    pub fn pumps(&self) -> &[String] {
        &self.pumps
    }

    /// What comes last. It is usually what makes the search fail.
    pub fn suffix(&self) -> &str {
        &self.suffix
    }

    /// The text that has each pump `n` times.
    pub fn text(&self, n: usize) -> String {
        let mut text = String::new();
        for (prefix, pump) in self.prefixes.iter().zip(&self.pumps) {
            text += prefix;
            text += &pump.repeat(n);
        }
        text + &self.suffix
    }
}

/// What a check has found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    pub(crate) growth: Growth,
    pub(crate) witness: Option<Witness>,
    pub(crate) spans: Vec<Range<usize>>,
    pub(crate) is_bounded: bool,
}

impl Report {
    pub(crate) const LINEAR: Self =
        Self { growth: Growth::Linear, witness: None, spans: Vec::new(), is_bounded: false };

    /// The verdict.
    pub fn growth(&self) -> Growth {
        self.growth
    }

    /// Texts that show the growth, unless it is linear. A backtracker has been run on them.
    pub fn witness(&self) -> Option<&Witness> {
        self.witness.as_ref()
    }

    /// The repeats that can match the same text in many ways, as byte offsets into the pattern.
    /// They are in order and do not overlap.
    pub fn spans(&self) -> &[Range<usize>] {
        &self.spans
    }

    /// Whether the verdict treats a count as a loop, as in `(a|a){0,40}`. The steps then grow in
    /// this way only until the count is reached.
    pub fn is_bounded(&self) -> bool {
        self.is_bounded
    }
}

/// A pattern that is proved linear, and proved to find a match in the same texts as another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub(crate) pattern: String,
    pub(crate) keeps_matches: bool,
}

impl Fix {
    /// The pattern, for the same parser.
    pub fn pattern(&self) -> &str {
        &self.pattern
    }

    /// Whether it is also proved to find the same matches, with the same groups.
    pub fn keeps_matches(&self) -> bool {
        self.keeps_matches
    }
}
