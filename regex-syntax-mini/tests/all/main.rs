//! The crate's tests, a module a topic.

mod atomic;
mod classes;
mod definitions;
mod dialects;
mod differential;
mod engines;
mod errors;
mod extended;
mod limits;
mod matching;
mod notation;
mod peer;
mod printing;
mod translation;
mod trees;
mod unicode;

use quickcheck::{Arbitrary, Gen};
use regex_syntax_mini::{Ast, Class, ErrorKind, Parser, parse};

/// The same `count` random values on every run.
fn random<T: Arbitrary>(count: usize) -> impl Iterator<Item = T> {
    let mut g = Gen::from_size_and_seed(12, 1956);
    (0..count).map(move |_| T::arbitrary(&mut g))
}

/// Every string of up to `length` of these pieces.
fn strings(pieces: &[&str], length: usize) -> Vec<String> {
    let mut all = vec![String::new()];
    for _ in 0..length {
        let longer =
            all.iter().flat_map(|start| pieces.iter().map(move |piece| start.clone() + piece));
        all = longer.chain([String::new()]).collect();
    }
    all
}

#[track_caller]
fn ast(pattern: &str) -> Ast {
    parse(pattern).unwrap_or_else(|error| panic!("{error}"))
}

#[track_caller]
fn class(pattern: &str) -> Class {
    match ast(pattern) {
        Ast::Class(class) => class,
        Ast::Literal(text) if text.chars().count() == 1 => text.chars().collect(),
        Ast::Nothing => Class::empty(),
        other => panic!("{other:?} is not a class"),
    }
}

#[track_caller]
fn refusal(parser: &Parser, pattern: &str) -> ErrorKind {
    parser.parse(pattern).expect_err("the pattern is bad").kind().clone()
}
