//! One rule of a lexer.

/// A pattern, and what becomes of the text that it matches. A pair of a pattern and a token type
/// converts into one.
///
/// ```
/// use kleene_matcher::{Lexer, Rule};
///
/// let lexer = Lexer::from_rules([Rule::token("[0-9]+", 'n'), Rule::skip(" +")])?;
/// assert_eq!(lexer.tokens("1 22").count(), 2);
/// # Ok::<(), kleene_matcher::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule<T> {
    pattern: String,
    kind: Option<T>,
    name: Option<String>,
}

impl<T> Rule<T> {
    /// A rule whose matches are tokens of this kind.
    pub fn token(pattern: impl Into<String>, kind: T) -> Self {
        Self { pattern: pattern.into(), kind: Some(kind), name: None }
    }

    /// A rule whose matches are dropped.
    pub fn skip(pattern: impl Into<String>) -> Self {
        Self { pattern: pattern.into(), kind: None, name: None }
    }

    /// Gives the rule a name, which generated code uses.
    #[must_use]
    pub fn named(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// The pattern, as it was written.
    pub fn pattern(&self) -> &str {
        &self.pattern
    }

    /// The kind of its tokens, or `None` if they are dropped.
    #[inline]
    pub fn kind(&self) -> Option<&T> {
        self.kind.as_ref()
    }

    /// The name. Every rule from a rules file has one.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }
}

impl<P: Into<String>, T> From<(P, T)> for Rule<T> {
    fn from((pattern, kind): (P, T)) -> Self {
        Self::token(pattern, kind)
    }
}
