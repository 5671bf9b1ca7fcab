//! `#[derive(Lex)]` and `#[derive(Logos)]`: [`attributes`] are read, [`compile`]d to a lexer, and
//! [`generate`]d as code.

mod attributes;
mod compile;
mod generate;
mod signature;

use proc_macro2::TokenStream;
use syn::{DeriveInput, Result};

pub(crate) use attributes::Derive;

pub(crate) fn expand(input: TokenStream, derive: Derive) -> Result<TokenStream> {
    let input: DeriveInput = syn::parse2(input)?;
    let spec = attributes::Spec::read(&input, derive)?;
    // The interface stands even if the rules are faulty, so that its users add no errors of their own.
    match compile::compile(&spec) {
        Ok(lexer) => generate::generate(&input, &spec, &lexer),
        Err(error) => {
            let mut tokens = generate::generate(&input, &spec, &compile::without_rules())?;
            tokens.extend(error.into_compile_error());
            Ok(tokens)
        }
    }
}
