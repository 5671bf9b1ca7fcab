//! Comments that nest are not regular, but two lexers and a counter can read them.

use kleene_matcher::{Lexer, Rule};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Name,
    Open,
    Close,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let open = Rule::token(r"/\*", Kind::Open);
    let code =
        Lexer::from_rules([open.clone(), Rule::token(r"\w+", Kind::Name), Rule::skip(r"\s+")])?;
    let comment = Lexer::from_rules([open, Rule::token(r"\*/", Kind::Close), Rule::skip("(?s).")])?;

    let text = "one /* not /* this */ nor this */ two";
    let (mut tokens, mut depth) = (code.tokens(text), 0);
    while let Some(token) = tokens.next() {
        let token = token?;
        match token.kind() {
            Kind::Name => println!("{}", &text[token.range()]),
            Kind::Open => depth += 1,
            Kind::Close => depth -= 1,
        }
        tokens.switch_to(if depth == 0 { &code } else { &comment });
    }
    Ok(())
}
