//! Queries, whose strings are a mode: for us in one enum, and for logos in two.

use kleene_macros::Lex;
use logos::Logos;

use super::{Digest, add_token};

/// `count` queries of so many `words`, each followed by `tail`.
pub(super) fn queries(count: usize, words: usize, tail: &str) -> Vec<String> {
    let vocabulary =
        Vec::from_iter("select from where price order_id t.name 12 3.50 <= , ( ) =".split(' '));
    let mut rng = fastrand::Rng::with_seed(1);
    let mut word = |_| vocabulary[rng.usize(..vocabulary.len())];
    (0..count).map(|_| Vec::from_iter((0..words).map(&mut word)).join(" ") + tail).collect()
}

#[derive(Lex)]
#[lex(skip r"[ \t\r\n]+")]
pub(super) enum Query {
    #[token("select")]
    Select,
    #[token("from")]
    From,
    #[token("where")]
    Where,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex(r"<=|>=|[-+*/=<>(),.;]")]
    Mark,
    #[token("'", push = Text)]
    Open,
    #[regex(r"[^'\\]+", mode = Text)]
    Chars,
    #[regex(r"\\.", mode = Text)]
    Escape,
    #[token("'", mode = Text, pop)]
    Close,
}

#[derive(Logos, Clone, Copy)]
#[logos(skip r"[ \t\r\n]+")]
enum Outer {
    #[token("select")]
    Select,
    #[token("from")]
    From,
    #[token("where")]
    Where,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex(r"<=|>=|[-+*/=<>(),.;]")]
    Mark,
    #[token("'")]
    Open,
}

#[derive(Logos, Clone, Copy)]
enum Inner {
    #[regex(r"[^'\\]+")]
    Chars,
    #[regex(r"\\.")]
    Escape,
    #[token("'")]
    Close,
}

pub(super) fn by_logos(mut digest: Digest, text: &str) -> Digest {
    let mut outer = Outer::lexer(text);
    while let Some(Ok(kind)) = outer.next() {
        digest = add_token(digest, (kind as usize, outer.span().end));
        if let Outer::Open = kind {
            let mut inner = outer.morph::<Inner>();
            while let Some(Ok(kind)) = inner.next() {
                digest =
                    add_token(digest, (Query::Chars as usize + kind as usize, inner.span().end));
                if let Inner::Close = kind {
                    break;
                }
            }
            outer = inner.morph();
        }
    }
    digest
}
