//! The options of a lexer, and its way through the stages.

use kleene_dfa::Dfa;
use kleene_nfa::Limits;
use regex_syntax_mini::{Ast, DefinitionKind, Definitions, Parser};

use super::Lexer;
use crate::lexer::compile::determinise::RulesNfa;
use crate::lexer::compile::flatten::flatten;
use crate::lexer::compile::lane_table::lane_table;
use crate::lexer::rule::Rule;
use crate::lexer::runtime::machine::{FIRST_RULE, Outcome, SKIPPED};
use crate::lexer::runtime::scanner::Tables;
use crate::{Error, PatternId};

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
#[derive(Clone, Debug, Default)]
pub struct LexerBuilder {
    parser: Parser,
    limits: Limits,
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
            rules.push(rule.named(entry.name()));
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
        let limits = &self.limits;
        let nfa = RulesNfa::new(asts, self.parser.is_bytes(), limits)?;
        let outcome = |rule: PatternId| match rules[rule.index()].kind() {
            Some(_) => FIRST_RULE + rule.index() as Outcome,
            None => SKIPPED,
        };
        let dfa = nfa.determinise(limits)?.dfa.map_payloads(|matched| outcome(matched[0]));
        let machine = flatten(&nfa, &minimize(&dfa, limits)?, limits)?;
        let tables = Tables { lanes: lane_table(&machine, limits), machine };
        Ok(Lexer { rules, tables, nfa, limits: limits.clone() })
    }
}

fn minimize(dfa: &Dfa<Outcome>, limits: &Limits) -> Result<Dfa<Outcome>, Error> {
    kleene_minimize::minimize(dfa, limits).map_err(|error| match error {
        kleene_minimize::Error::Limit(error) => error.into(),
        kleene_minimize::Error::Dfa(error) => error.into(),
        other => unreachable!("only `revuz` and `quotient` refuse their input: {other}"),
    })
}
