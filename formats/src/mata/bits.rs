//! `@NFA-bits` labels: formulas over variables, as the sets of assignments that satisfy them.
//!
//! A formula is evaluated on whole truth tables, by Dijkstra's shunting-yard algorithm.

use fixedbitset::FixedBitSet;
use kleene_nfa::{Alphabet, Symbol, SymbolSet};

use super::line::Token;

/// Each assignment is a named symbol, so 16 variables make 65,536 of them and an 8 KiB truth table.
/// The public benchmarks have far fewer.
pub(super) const MOST_VARIABLES: usize = 16;

/// Each open parenthesis may hold two truth tables back. Generated formulas nest once a variable.
const MOST_PENDING: usize = 1000;

/// The assignments to some variables. One is named by its bits, the first variable's first.
pub(super) struct Assignments<'a> {
    /// Each variable, and the assignments in which it is true.
    variables: Vec<(&'a str, FixedBitSet)>,
    symbols: Vec<Symbol>,
    pub(super) alphabet: Alphabet,
}

impl<'a> Assignments<'a> {
    /// There must be at most [`MOST_VARIABLES`].
    pub(super) fn new(variables: &[&'a str]) -> Self {
        let (width, count) = (variables.len(), 1usize << variables.len());
        let names: Vec<_> = (0..count).map(|bits| format!("{bits:0width$b}")).collect();
        let alphabet = Alphabet::from_names(&names);
        let column = |(at, &name): (usize, &&'a str)| {
            let mut table = FixedBitSet::with_capacity(count);
            table.extend((0..count).filter(|bits| bits >> (width - 1 - at) & 1 == 1));
            (name, table)
        };
        Self {
            variables: variables.iter().enumerate().map(column).collect(),
            symbols: names.iter().filter_map(|name| alphabet.symbol(name)).collect(),
            alphabet,
        }
    }

    /// The symbols that satisfy `formula`, or what is wrong with it.
    pub(super) fn satisfying(&self, formula: &[Token<'_>]) -> Result<SymbolSet, String> {
        let (mut stacks, mut wants_value) = (Stacks::default(), true);
        for &token in formula {
            match (token, wants_value) {
                (Token::Not | Token::Open, true) => stacks.operators.push(token),
                (Token::Name(_) | Token::Constant(_), true) => {
                    stacks.values.push(self.table(token));
                    wants_value = false;
                }
                (Token::And | Token::Or, false) => {
                    stacks.reduce(precedence(token));
                    stacks.operators.push(token);
                    wants_value = true;
                }
                (Token::Close, false) => {
                    stacks.reduce(precedence(Token::Or));
                    stacks.operators.pop().ok_or("`)` closes nothing")?;
                }
                (_, true) => return Err("expected a variable, `!` or `(` in the formula".into()),
                (_, false) => return Err("expected `&`, `|` or `)` in the formula".into()),
            }
            if stacks.operators.len() > MOST_PENDING {
                return Err(format!("the formula nests deeper than the limit of {MOST_PENDING}"));
            }
        }
        stacks.reduce(precedence(Token::Or));
        match stacks.values.pop() {
            Some(table) if !wants_value && stacks.operators.is_empty() => {
                Ok(table.ones().map(|assignment| self.symbols[assignment]).collect())
            }
            _ => Err("the formula is unfinished".into()),
        }
    }

    fn table(&self, token: Token<'_>) -> FixedBitSet {
        let variable = self.variables.iter().find(|(name, _)| Token::Name(name) == token);
        variable.map(|(_, table)| table.clone()).unwrap_or_else(|| {
            let mut table = FixedBitSet::with_capacity(self.symbols.len());
            table.set_range(.., token == Token::Constant(true));
            table
        })
    }
}

#[derive(Default)]
struct Stacks<'a> {
    values: Vec<FixedBitSet>,
    operators: Vec<Token<'a>>,
}

impl Stacks<'_> {
    /// Applies the waiting operators that bind at least as tightly as `least`.
    fn reduce(&mut self, least: u8) {
        while let Some(operator) = self.operators.pop_if(|top| precedence(*top) >= least) {
            let Some(mut value) = self.values.pop() else { return };
            if operator == Token::Not {
                value.toggle_range(..);
            } else if let Some(left) = self.values.pop() {
                if operator == Token::And { value &= left } else { value |= left }
            }
            self.values.push(value);
        }
    }
}

fn precedence(token: Token<'_>) -> u8 {
    match token {
        Token::Not => 3,
        Token::And => 2,
        Token::Or => 1,
        _ => 0,
    }
}
