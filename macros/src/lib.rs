//! Lexers and whole-string tests, compiled to minimal DFAs at build time.
//!
//! | To | Use |
//! |---|---|
//! | cut a text into the variants of an enum | [`Lex`] |
//! | do so as logos does | [`Logos`] |
//! | test whether a whole string matches a pattern | [`full_match!`] |
//!
//! What they generate is safe Rust that needs no crate at run time, and works under `no_std`.

#![forbid(unsafe_code)]

mod derive;
mod full_match;
mod pattern;

use derive::Derive;
use proc_macro::TokenStream;

/// Makes a lexer for an enum: `Token::lexer(text)` is an iterator of `Result<Token, Error>`.
///
/// ```
/// use kleene_macros::Lex;
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lex(skip r"\s+", subpattern digits = "[0-9]+")]
/// enum Token<'s> {
///     #[token("let")]
///     Let,
///     #[regex(r"[a-z]\w*")]
///     Name(&'s str),
///     #[regex(r"(?&digits)(\.(?&digits))?", |lex| lex.slice().parse().ok())]
///     Number(f64),
///     #[token("'", push = Text)]
///     #[token("'", mode = Text, pop)]
///     Quote,
///     #[regex("[^']+", mode = Text)]
///     Chars(&'s str),
/// }
///
/// let mut lexer = Token::lexer("let x 1.5 'a b'");
/// assert_eq!(lexer.nth(2), Some(Ok(Token::Number(1.5))));
/// assert_eq!((lexer.span(), lexer.slice()), (6..9, "1.5"));
/// assert_eq!(lexer.nth(1), Some(Ok(Token::Chars("a b"))));
/// ```
///
/// # Attributes
///
/// | On a variant | Meaning |
/// |---|---|
/// | `#[token("text", OPTIONS)]` | matches the text as it is |
/// | `#[regex("pattern", OPTIONS)]` | matches the pattern |
///
/// | In `#[lex(…)]` on the enum | Meaning |
/// |---|---|
/// | `skip "pattern"`, `skip("pattern", OPTIONS)` | matches are dropped |
/// | `subpattern name = "pattern"` | later patterns use it as `(?&name)` |
/// | `error = Type`, `error(Type, callback)` | the error, by `Default` or the callback; else `()` |
/// | `extras = Type` | state for callbacks, in the lexer's field `extras` |
/// | `utf8 = false` | the text is `[u8]`, and patterns read bytes |
/// | `lifetime = 'a`, `lifetime = none` | which of the enum's lifetimes is the text's; else its only one |
/// | `type T = Type` | what a type parameter of the enum stands for |
///
/// | Option | Meaning |
/// |---|---|
/// | a closure or a path, `callback = …` | is called with the lexer after a match |
/// | `mode = Name` | the rule's mode, which may be given several times; else `main` |
/// | `push = Name`, `pop` | enters a mode, or returns from one |
/// | `priority = 3` | in place of twice the length of the rule's shortest match |
/// | `ignore(case)` | as `(?i)` |
///
/// The longest match wins, then the higher priority, then a `token` over a `regex`, and then the
/// earlier rule. A variant has no field or one, which without a callback gets the slice.
///
/// # Callbacks
///
/// The types are in a module beside the enum, which for `Token` is `token_lexer`. A callback takes a
/// `&mut token_lexer::Lexer<Token>`, whose `bump` takes more text into the token. It returns:
///
/// | For | One of |
/// |---|---|
/// | a variant with a `T` | `T`, `Option<T>`, `Result<T, E>`, `Filter<T>`, `FilterResult<T, E>` |
/// | a variant with no field | those with `()` for `T`, or but for `Option` with the enum; `bool`, `Skip`, `Result<Skip, E>` |
/// | `skip` | `()`, `Skip`, or a `Result` of either |
///
/// # Errors
///
/// A run of text that no rule matches is one error. After the last token come one for the first
/// `pop` that had nothing to return to, and one for the last `push` that is still open, each with
/// that token's span.
///
/// A bad pattern, or a rule that can never win, does not compile:
///
/// ```compile_fail
/// #[derive(kleene_macros::Lex)]
/// enum Token {
///     #[regex("[0-9a-f]+")]
///     Hex,
///     #[regex("[0-9]+")] // `Decimal` can never win: `Hex` also matches "0", and comes first
///     Decimal,
/// }
/// ```
#[proc_macro_derive(Lex, attributes(lex, logos, token, regex))]
pub fn derive_lex(input: TokenStream) -> TokenStream {
    derive::expand(input.into(), Derive::Lex).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// [`Lex`], with the behaviour of logos 0.16 wherever the two would silently differ.
///
/// A lexer that is moved from logos keeps its attributes, its tokens and its errors. It imports
/// `Lexer`, `Span`, `Skip`, `Filter` and the like from the module beside the enum.
///
/// ```
/// use kleene_macros::Logos;
///
/// #[derive(Logos, Debug, PartialEq)]
/// #[logos(skip " ")]
/// enum Token {
///     #[regex(r#""[^"]*""#)]
///     Text,
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let tokens = Vec::from_iter(Token::lexer("x \"ab cd").spanned());
/// assert_eq!(tokens, [(Ok(Token::Word), 0..1), (Err(()), 2..8)]);
/// ```
///
/// | | `Logos` | `Lex` |
/// |---|---|---|
/// | An error covers | what one failed attempt read | a run of text in which no token starts |
/// | Patterns are in | the syntax of the `regex` crate | Kleene's |
/// | A lazy repeat takes | the longest match | the first |
/// | Unicode is off in | a byte string | all patterns, under `utf8 = false` |
/// | A `token`'s priority counts | its bytes | its characters |
/// | A rule that can never win | compiles | is an error |
/// | `ignore(case)` on a `skip` | does nothing | applies |
/// | `morph` takes | another enum that derives `Logos` | the type of another enum's lexer |
#[proc_macro_derive(Logos, attributes(lex, logos, token, regex))]
pub fn derive_logos(input: TokenStream) -> TokenStream {
    derive::expand(input.into(), Derive::Logos)
        .unwrap_or_else(syn::Error::into_compile_error)
        .into()
}

/// Makes a function that tests whether all of a string matches a pattern, on its minimal DFA.
///
/// It declares a function, or with the pattern alone is one. A byte string gives a function of
/// `&[u8]`. The function needs only `core`.
///
/// ```
/// use kleene_macros::full_match;
///
/// full_match! {
///     /// Whether `text` is a date, such as 2024-03-01.
///     pub fn is_date = r"[0-9]{4}-[0-9]{2}-[0-9]{2}"
/// }
/// assert!(is_date("2024-03-01") && !is_date("2024-03-011"));
/// assert!(["да", "no"].into_iter().all(full_match!(r"\w+")));
/// assert!(full_match!(br"\xFF+")(&[255, 255]));
/// ```
#[proc_macro]
pub fn full_match(input: TokenStream) -> TokenStream {
    full_match::expand(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
