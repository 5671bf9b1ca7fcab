//! One rule of a lexer.

/// The mode in which a text begins.
pub(super) const MAIN_MODE: &str = "main";

/// What a match does to the stack of modes.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Switch {
    Push(String),
    Pop,
}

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
    /// `None` is the main mode.
    mode: Option<String>,
    switch: Option<Switch>,
}

impl<T> Rule<T> {
    /// A rule whose matches are tokens of this kind.
    pub fn token(pattern: impl Into<String>, kind: T) -> Self {
        Self { pattern: pattern.into(), kind: Some(kind), name: None, mode: None, switch: None }
    }

    /// A rule whose matches are dropped.
    pub fn skip(pattern: impl Into<String>) -> Self {
        Self { pattern: pattern.into(), kind: None, name: None, mode: None, switch: None }
    }

    /// Gives the rule a name, which generated code uses.
    #[must_use]
    pub fn named(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// Puts the rule in a mode. Only the rules of the current mode match, which at first is `main`.
    ///
    /// ```
    /// use kleene_matcher::{Lexer, Rule};
    ///
    /// let lexer = Lexer::from_rules([
    ///     Rule::token("[a-z]+", "name"),
    ///     Rule::skip("<").push("Note"),
    ///     Rule::token("[^>]+", "words").in_mode("Note"),
    ///     Rule::skip(">").in_mode("Note").pop(),
    /// ])?;
    /// let kinds = Vec::from_iter(lexer.tokens("a<b c>d").flatten().map(|token| *token.kind()));
    /// assert_eq!(kinds, ["name", "words", "name"]);
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    #[must_use]
    pub fn in_mode(self, mode: impl Into<String>) -> Self {
        Self { mode: Some(mode.into()).filter(|mode| mode != MAIN_MODE), ..self }
    }

    /// Makes a match enter `mode`, in place of any other push or pop.
    #[must_use]
    pub fn push(self, mode: impl Into<String>) -> Self {
        Self { switch: Some(Switch::Push(mode.into())), ..self }
    }

    /// Makes a match return to the mode before the last push, in place of any push.
    #[must_use]
    pub fn pop(self) -> Self {
        Self { switch: Some(Switch::Pop), ..self }
    }

    /// The mode that the rule belongs to.
    pub fn mode(&self) -> &str {
        self.mode.as_deref().unwrap_or(MAIN_MODE)
    }

    /// The mode that a match enters, if any.
    pub fn pushes(&self) -> Option<&str> {
        match &self.switch {
            Some(Switch::Push(mode)) => Some(mode),
            _ => None,
        }
    }

    /// Whether a match leaves the current mode.
    pub fn pops(&self) -> bool {
        self.switch == Some(Switch::Pop)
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
