//! `full_match!`: a pattern through all the stages, to a function.

use kleene_nfa::{Alphabet, Limits};
use proc_macro2::TokenStream;
use quote::quote;
use regex_syntax_mini::{Ast, Parser};
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, Ident, Lit, Result, Token, Visibility};

use crate::pattern::{self, Literal};

struct Input {
    /// What stands before the pattern, if a function is declared.
    head: Option<(Vec<Attribute>, Visibility, Ident)>,
    pattern: Literal,
}

impl Parse for Input {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        if input.peek(Lit) {
            return Ok(Self { head: None, pattern: input.parse()? });
        }
        let (attributes, visibility) = (input.call(Attribute::parse_outer)?, input.parse()?);
        input.parse::<Token![fn]>()?;
        let name = input.parse()?;
        input.parse::<Token![=]>()?;
        let pattern = input.parse()?;
        input.parse::<Option<Token![;]>>()?;
        Ok(Self { head: Some((attributes, visibility, name)), pattern })
    }
}

pub(crate) fn expand(input: TokenStream) -> Result<TokenStream> {
    let Input { head, pattern: literal } = syn::parse2(input)?;
    let parser = Parser::new().bytes(literal.is_bytes);
    let ast = pattern::parse(&parser, &literal.as_pattern(), literal.span)?;
    let source =
        compile(&ast, literal.is_bytes).map_err(|error| Error::new(literal.span, error))?;
    // Under `no_implicit_prelude`, the compiler does not know that attribute.
    let function: TokenStream = source.replace("#[rustfmt::skip]", "").parse()?;
    let text = match literal.is_bytes {
        true => quote!([::core::primitive::u8]),
        false => quote!(::core::primitive::str),
    };
    // In a module of its own, the function sees none of the user's names.
    let is_match = quote!({
        mod generated {
            #[allow(unused_imports)]
            use ::core::prelude::v1::{IntoIterator, Iterator};
            #function
        }
        generated::is_match
    });
    Ok(match head {
        None => is_match,
        Some((attributes, visibility, name)) => quote! {
            #(#attributes)*
            #[inline]
            #visibility fn #name(__text: &#text) -> ::core::primitive::bool {
                (#is_match)(__text)
            }
        },
    })
}

fn compile(ast: &Ast, is_bytes: bool) -> std::result::Result<String, Box<dyn std::error::Error>> {
    let limits = Limits::new();
    let alphabet = if is_bytes { Alphabet::bytes() } else { Alphabet::unicode() };
    let dfa = kleene_dfa::powerset(&kleene_nfa::thompson(ast)?)?;
    let minimal = kleene_minimize::minimize(&dfa, &limits)?;
    Ok(kleene_formats::dfa_to_rust(&minimal, &alphabet, &limits)?)
}
