//! The options of a lexer, and its way through the stages.

use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use kleene_dfa::Dfa;
use kleene_minimize::Minimizer;
use kleene_nfa::Limits;
use regex_syntax_mini::{Ast, DefinitionKind, Definitions, Parser};

use super::Lexer;
use crate::lexer::compile::{Reading, RulesDfa, compile};
use crate::lexer::rule::Rule;
use crate::{Error, PatternId};

type Minimized = Result<RulesDfa, kleene_minimize::Error>;
type Minimize = dyn Fn(&RulesDfa, &Limits) -> Minimized + Send + Sync + RefUnwindSafe;

/// Makes a [`Lexer`] with options.
///
/// ```
/// use kleene_matcher::LexerBuilder;
/// use regex_syntax_mini::Parser;
///
/// let builder = LexerBuilder::new().syntax(Parser::new().case_insensitive(true));
/// let lexer = builder.build("Select = select")?;
/// assert!(lexer.tokens("SELECT").all(|token| token.is_ok()));
/// # Ok::<(), kleene_matcher::Error>(())
/// ```
#[derive(Clone)]
pub struct LexerBuilder {
    parser: Parser,
    limits: Limits,
    minimize: Arc<Minimize>,
    is_like_logos: bool,
}

impl Default for LexerBuilder {
    fn default() -> Self {
        let minimize = Arc::new(kleene_minimize::minimize);
        Self {
            parser: Parser::default(),
            limits: Limits::default(),
            minimize,
            is_like_logos: false,
        }
    }
}

impl fmt::Debug for LexerBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { parser, limits, .. } = self;
        f.debug_struct("LexerBuilder").field("parser", parser).field("limits", limits).finish()
    }
}

impl LexerBuilder {
    /// The defaults: Unicode patterns, and the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets how patterns are read. If the parser is for bytes, the lexer reads its text as bytes.
    #[must_use]
    pub fn syntax(self, parser: Parser) -> Self {
        Self { parser, ..self }
    }

    /// Bounds the automata.
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Chooses the algorithm that minimises the lexer's DFA. All give the same lexer.
    #[must_use]
    pub fn minimizer(self, minimizer: Minimizer) -> Self {
        self.minimize_with(move |dfa, limits| minimizer.minimize(dfa, limits))
    }

    /// Minimises the lexer's DFA with a function of your own, which must keep its strings and their
    /// payloads. Beside characters, it reads symbols that stand for what is around a token.
    ///
    /// ```
    /// let builder = kleene_matcher::LexerBuilder::new().minimize_with(|dfa, _| Ok(dfa.clone()));
    /// assert_eq!(builder.build("Number = [0-9]+")?.tokens("12").count(), 1);
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    #[must_use]
    pub fn minimize_with<F>(self, minimize: F) -> Self
    where
        F: Fn(&Dfa<PatternId>, &Limits) -> Result<Dfa<PatternId>, kleene_minimize::Error>,
        F: Send + Sync + RefUnwindSafe + 'static,
    {
        Self { minimize: Arc::new(minimize), ..self }
    }

    /// For `#[derive(Logos)]`: a lazy repeat is as long as a greedy one, and an error covers what one
    /// failed attempt read.
    #[doc(hidden)]
    #[must_use]
    pub fn like_logos(self, yes: bool) -> Self {
        Self { is_like_logos: yes, ..self }
    }

    /// The lexer for the text of a rules file. A token's kind is the name of its rule.
    pub fn build(&self, rules: &str) -> Result<Lexer, Error> {
        let definitions = Definitions::parse(rules, &self.parser).map_err(Error::Definitions)?;
        let (mut rules, mut asts) = (Vec::new(), Vec::new());
        for entry in definitions.entries() {
            let rule = match entry.kind() {
                DefinitionKind::Token => Rule::token(entry.pattern(), entry.name().to_owned()),
                DefinitionKind::Skip => Rule::skip(entry.pattern()),
                _ => continue,
            };
            let rule = rule.named(entry.name()).in_mode(entry.mode());
            rules.push(match entry.pushes() {
                Some(mode) => rule.push(mode),
                None if entry.pops() => rule.pop(),
                None => rule,
            });
            asts.push(entry.ast());
        }
        self.compile(rules, &asts)
    }

    /// The lexer for [`Rule`]s, or for pairs of a pattern and a token type.
    pub fn build_from_rules<T>(
        &self,
        rules: impl IntoIterator<Item: Into<Rule<T>>>,
    ) -> Result<Lexer<T>, Error> {
        let rules: Vec<Rule<T>> = rules.into_iter().map(Into::into).collect();
        let parse = |(index, rule): (usize, &Rule<T>)| {
            let ast = self.parser.parse(rule.pattern());
            ast.map_err(|error| Error::Syntax(PatternId::new(index), error))
        };
        let asts: Vec<Ast> = rules.iter().enumerate().map(parse).collect::<Result<_, _>>()?;
        self.compile(rules, &Vec::from_iter(&asts))
    }

    fn compile<T>(&self, rules: Vec<Rule<T>>, asts: &[&Ast]) -> Result<Lexer<T>, Error> {
        let reading =
            Reading { is_bytes: self.parser.is_bytes(), is_like_logos: self.is_like_logos };
        let limits = self.limits.clone();
        let (nfa, tables) = compile(&rules, asts, reading, &*self.minimize, &limits)?;
        Ok(Lexer { rules, tables, nfa, limits })
    }
}
