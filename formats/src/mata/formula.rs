//! A formula of `!`, `&`, `|` and parentheses, as a decision diagram.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::diagram::{Diagrams, FALSE, Id, Node, TRUE};
use super::line::Token;
use crate::report::{Error, Result};

/// Generated formulas nest once a variable.
const MOST_DEPTH: usize = 1000;

/// What has been read inside one pair of parentheses.
#[derive(Default)]
struct Group {
    /// The finished operands of `|`.
    terms: Vec<Id>,
    /// The operands of `&` since the last `|`.
    factors: Vec<Id>,
    /// Whether an odd number of `!` waits for the next operand.
    is_negated: bool,
}

impl Group {
    fn push(&mut self, operand: Id, diagrams: &mut Diagrams<'_>) -> Result<()> {
        let is_negated = std::mem::take(&mut self.is_negated);
        self.factors.push(if is_negated { diagrams.not(operand)? } else { operand });
        Ok(())
    }

    fn end_term(&mut self, diagrams: &mut Diagrams<'_>) -> Result<()> {
        self.terms.push(join_all(&mut self.factors, FALSE, diagrams)?);
        Ok(())
    }

    fn end(mut self, diagrams: &mut Diagrams<'_>) -> Result<Id> {
        self.end_term(diagrams)?;
        join_all(&mut self.terms, TRUE, diagrams)
    }
}

/// Empties `operands`. The last variables are joined first, so that each literal adds one node.
fn join_all(operands: &mut Vec<Id>, absorbing: Id, diagrams: &mut Diagrams<'_>) -> Result<Id> {
    operands.sort_by_key(|&operand| Reverse(diagrams.top(operand)));
    let neutral = if absorbing == TRUE { FALSE } else { TRUE };
    operands.drain(..).try_fold(neutral, |all, operand| diagrams.join(all, operand, absorbing))
}

/// `variables` has the number of each name in `formula`.
pub(super) fn evaluate(
    formula: &[Token<'_>],
    variables: &FxHashMap<&str, u8>,
    diagrams: &mut Diagrams<'_>,
) -> Result<Id> {
    let (mut group, mut outer, mut wants_operand) = (Group::default(), Vec::new(), true);
    for &token in formula {
        match (token, wants_operand) {
            (Token::Not, true) => group.is_negated ^= true,
            (Token::Open, true) if outer.len() == MOST_DEPTH => {
                let message = format!("the formula nests deeper than the limit of {MOST_DEPTH}");
                return Err(Error::unsupported(message));
            }
            (Token::Open, true) => outer.push(std::mem::take(&mut group)),
            (Token::Constant(value), true) => {
                group.push(if value { TRUE } else { FALSE }, diagrams)?
            }
            (Token::Name(name), true) => {
                let is_negated = std::mem::take(&mut group.is_negated);
                let next = if is_negated { [TRUE, FALSE] } else { [FALSE, TRUE] };
                group.factors.push(diagrams.add(Node::Test(variables[name], next)));
            }
            (Token::And, false) => {}
            (Token::Or, false) => group.end_term(diagrams)?,
            (Token::Close, false) => {
                let parent = outer.pop().ok_or_else(|| Error::malformed("`)` closes nothing"))?;
                let value = std::mem::replace(&mut group, parent).end(diagrams)?;
                group.push(value, diagrams)?;
            }
            (_, true) => {
                return Err(Error::malformed("expected a variable, `!` or `(` in the formula"));
            }
            (_, false) => return Err(Error::malformed("expected `&`, `|` or `)` in the formula")),
        }
        wants_operand = matches!(token, Token::Not | Token::Open | Token::And | Token::Or);
    }
    if wants_operand || !outer.is_empty() {
        return Err(Error::malformed("the formula is unfinished"));
    }
    group.end(diagrams)
}
