//! Lexes and evaluates a small language with string interpolation and nested comments.
//!
//! ```text
//! program    = ("let" name "=" sum ";")* sum
//! sum        = product (("+" | "-") product)*
//! product    = atom ("*" atom)*
//! atom       = number | name | "(" sum ")" | "{" program "}" | '"' (text | "${" program "}")* '"'
//! ```
//!
//! Run it with a program as its argument, or with none for a sample.

use std::fmt;
use std::process::ExitCode;

use kleene_macros::Lex;
use token_lexer::Lexer;

const SAMPLE: &str = r#"
    let name = "world"; /* comments /* nest */ here */
    let side = 6;
    "Hello, ${name}! A ${"${side} by ${side + 1}"} grid has ${ { let n = side; n * (n + 1) } } cells."
"#;

/// Strings and comments are modes. Code in a string is the mode `main` again, until its brace closes.
#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lex(skip r"\s+", skip r"//[^\n]*")]
#[lex(skip(r"/\*", mode = main, mode = Comment, push = Comment))]
#[lex(skip(r"\*/", mode = Comment, pop), skip(r"[^*/]+|[*/]", mode = Comment))]
enum Token<'s> {
    #[token("let")]
    Let,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(i64),
    #[regex("[-+*=;()]")]
    Mark(&'s str),
    #[token("{", push = main)]
    #[token("${", mode = Text, push = main)]
    Open,
    #[token("}", pop)]
    Close,
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    Quote,
    #[regex(r#"[^"$\\]+|\$"#, mode = Text)]
    #[regex(r#"\\["$\\]"#, |lex| &lex.slice()[1..], mode = Text)]
    #[token(r"\n", |_| "\n", mode = Text)]
    Text(&'s str),
}

#[derive(Clone, Debug, PartialEq)]
enum Value {
    Number(i64),
    Text(String),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}

/// Evaluates as it parses, by recursive descent.
struct Evaluator<'s> {
    lexer: Lexer<'s, Token<'s>>,
    variables: Vec<(&'s str, Value)>,
    depth: usize,
}

/// Deeper nesting than this is refused, so that the stack cannot overflow.
const MOST_DEPTH: usize = 200;

impl<'s> Evaluator<'s> {
    fn program(&mut self) -> Result<Value, String> {
        let outer = self.variables.len();
        while self.takes(Token::Let) {
            let Some(Token::Name(name)) = self.next()? else { return self.fail("expected a name") };
            self.expect(Token::Mark("="))?;
            let value = self.sum()?;
            self.expect(Token::Mark(";"))?;
            self.variables.push((name, value));
        }
        let value = self.sum();
        self.variables.truncate(outer);
        value
    }

    fn sum(&mut self) -> Result<Value, String> {
        let mut value = self.product()?;
        loop {
            value = if self.takes(Token::Mark("+")) {
                self.arithmetic(value, Self::product, i64::checked_add)?
            } else if self.takes(Token::Mark("-")) {
                self.arithmetic(value, Self::product, i64::checked_sub)?
            } else {
                return Ok(value);
            };
        }
    }

    fn product(&mut self) -> Result<Value, String> {
        let mut value = self.atom()?;
        while self.takes(Token::Mark("*")) {
            value = self.arithmetic(value, Self::atom, i64::checked_mul)?;
        }
        Ok(value)
    }

    fn arithmetic(
        &mut self,
        left: Value,
        operand: fn(&mut Self) -> Result<Value, String>,
        operate: fn(i64, i64) -> Option<i64>,
    ) -> Result<Value, String> {
        let (Value::Number(a), Value::Number(b)) = (left, operand(self)?) else {
            return self.fail("arithmetic needs numbers");
        };
        operate(a, b).map(Value::Number).map_or_else(|| self.fail("the number is too large"), Ok)
    }

    fn atom(&mut self) -> Result<Value, String> {
        match self.next()? {
            Some(Token::Number(number)) => Ok(Value::Number(number)),
            Some(Token::Name(name)) => match self.variables.iter().rfind(|known| known.0 == name) {
                Some((_, value)) => Ok(value.clone()),
                None => self.fail("this name has no value"),
            },
            Some(Token::Mark("(")) => self.nested(Self::sum, Token::Mark(")")),
            Some(Token::Open) => self.nested(Self::program, Token::Close),
            Some(Token::Quote) => self.string(),
            _ => self.fail("expected a value"),
        }
    }

    fn string(&mut self) -> Result<Value, String> {
        let mut text = String::new();
        loop {
            match self.next()? {
                Some(Token::Text(piece)) => text += piece,
                Some(Token::Open) => text += &self.nested(Self::program, Token::Close)?.to_string(),
                // The mode has no other token, and the lexer reports a string that is left open.
                _ => return Ok(Value::Text(text)),
            }
        }
    }

    fn nested(
        &mut self,
        inside: fn(&mut Self) -> Result<Value, String>,
        close: Token<'s>,
    ) -> Result<Value, String> {
        if self.depth == MOST_DEPTH {
            return self.fail("this is nested too deeply");
        }
        self.depth += 1;
        let value = inside(self)?;
        self.depth -= 1;
        self.expect(close)?;
        Ok(value)
    }

    fn next(&mut self) -> Result<Option<Token<'s>>, String> {
        self.lexer.next().transpose().or_else(|()| self.fail("this is no token, or has no partner"))
    }

    /// Takes the next token if it is `wanted`. A clone of the lexer looks ahead.
    fn takes(&mut self, wanted: Token<'s>) -> bool {
        self.lexer.clone().next() == Some(Ok(wanted)) && self.lexer.next().is_some()
    }

    fn expect(&mut self, wanted: Token<'s>) -> Result<(), String> {
        if self.next()? == Some(wanted) {
            Ok(())
        } else {
            self.fail(&format!("expected {wanted:?}"))
        }
    }

    fn fail<T>(&self, cause: &str) -> Result<T, String> {
        Err(format!("at byte {}, {:?}: {cause}", self.lexer.span().start, self.lexer.slice()))
    }
}

fn evaluate(program: &str) -> Result<Value, String> {
    let mut evaluator = Evaluator { lexer: Token::lexer(program), variables: Vec::new(), depth: 0 };
    let value = evaluator.program()?;
    evaluator.next()?.map_or(Ok(value), |_| evaluator.fail("expected the end"))
}

fn main() -> ExitCode {
    match evaluate(&std::env::args().nth(1).unwrap_or(SAMPLE.into())) {
        Ok(value) => println!("{value}"),
        Err(error) => {
            eprintln!("error: {error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn programs_have_their_values_and_faults_their_places() {
    let shown = |program| evaluate(program).map_or_else(|error| error, |value| value.to_string());
    assert_eq!(shown(SAMPLE), "Hello, world! A 6 by 7 grid has 42 cells.");
    assert_eq!(shown(r#""\${1} $ /* ${2 /* " */}\n""#), "${1} $ /* 2\n");
    assert!(shown("1 /* /* */").starts_with(r#"at byte 2, "/*""#));
    assert!(shown(r#"1 + "a"#).starts_with(r#"at byte 4, "\"""#));
}
