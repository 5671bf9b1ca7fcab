//! The crate's tests, in one binary. Those of the shortcuts are in `src/tests`, which can force them.

mod auto_traits;
mod automata;
mod checking;
mod extended_languages;
mod generating;
mod groups;
mod lexer_look_ahead;
mod lexer_modes;
mod lexer_stages;
mod lexing;
mod looking_around;
mod naive;
mod options;
mod peer;
mod peer_groups;
mod perl;
mod random_modes;
mod replacing;
mod searching;

use kleene_matcher::Lexer;
use quickcheck::{Arbitrary, Gen};
use regex_syntax_mini::Ast;

/// The characters that random patterns are made of.
const CHARS: [char; 12] = ['a', 'a', 'a', 'b', 'b', 'c', 'A', '0', ' ', '\n', 'é', '☃'];

fn random_text(random: &mut Gen, length: usize) -> String {
    (0..length).map(|_| random.choose(&CHARS).unwrap()).collect()
}

fn random_patterns(random: &mut Gen) -> Vec<Ast> {
    (0..*random.choose(&[1, 2, 3, 4]).unwrap()).map(|_| Ast::arbitrary(random)).collect()
}

fn lexer(asts: &[Ast]) -> Lexer<()> {
    Lexer::from_rules(asts.iter().map(|ast| (ast.to_string(), ()))).unwrap()
}

/// Every offset of `text` that is between characters.
fn offsets(text: &str) -> impl Iterator<Item = usize> {
    (0..=text.len()).filter(|&at| text.is_char_boundary(at))
}
