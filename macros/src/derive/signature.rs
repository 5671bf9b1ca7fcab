//! The parameters of the impls for an enum of tokens.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{DeriveInput, Error, GenericParam, Lifetime, Result};

use super::attributes::{Derive, SourceLifetime, Spec};

/// The parts of `impl<PARAMETERS> Lex<SOURCE> for TOKEN`.
pub(super) struct Signature {
    pub(super) parameters: TokenStream,
    /// The lifetime of the text.
    pub(super) source: Lifetime,
    pub(super) token: TokenStream,
}

impl Signature {
    pub(super) fn new(input: &DeriveInput, spec: &Spec) -> Result<Self> {
        let own = Vec::from_iter(input.generics.lifetimes());
        let source = source_lifetime(input, spec)?;
        let parameters = match spec.lifetime {
            SourceLifetime::Implicit => quote!(#source),
            SourceLifetime::Apart => quote!(#source, #(#own),*),
            SourceLifetime::Named(_) => quote!(#(#own),*),
        };
        let argument = |parameter: &GenericParam| match parameter {
            GenericParam::Lifetime(_) if matches!(spec.lifetime, SourceLifetime::Implicit) => {
                Some(source.to_token_stream())
            }
            GenericParam::Lifetime(it) => Some(it.lifetime.to_token_stream()),
            GenericParam::Type(it) => {
                let (_, concrete) = spec.types.iter().find(|(name, _)| *name == it.ident)?;
                Some(with_lifetime(concrete.to_token_stream(), &source))
            }
            GenericParam::Const(_) => None,
        };
        let Some(arguments) =
            input.generics.params.iter().map(argument).collect::<Option<Vec<_>>>()
        else {
            return Err(too_generic(input, spec));
        };
        let name = &input.ident;
        Ok(Self { parameters, source, token: quote!(#name<#(#arguments),*>) })
    }
}

fn source_lifetime(input: &DeriveInput, spec: &Spec) -> Result<Lifetime> {
    let own = Vec::from_iter(input.generics.lifetimes().map(|it| &it.lifetime));
    let mut name = "'s".to_owned();
    match (&spec.lifetime, &own[..]) {
        (SourceLifetime::Named(named), _) if own.contains(&named) => return Ok(named.clone()),
        (SourceLifetime::Named(named), _) => {
            return Err(Error::new(named.span(), "the enum has no such lifetime"));
        }
        (SourceLifetime::Apart, _) => {
            while own.iter().any(|lifetime| lifetime.to_string() == name) {
                name.push('_');
            }
        }
        // In logos, the attributes call it `'s` whatever the enum calls it.
        (SourceLifetime::Implicit, &[only]) if spec.derive == Derive::Lex => {
            return Ok(only.clone());
        }
        (SourceLifetime::Implicit, [] | [_]) => {}
        (SourceLifetime::Implicit, _) => return Err(too_generic(input, spec)),
    }
    Ok(Lifetime::new(&name, Span::call_site()))
}

fn too_generic(input: &DeriveInput, spec: &Spec) -> Error {
    let attribute = spec.derive.attribute();
    let message = format!(
        "tokens may have one lifetime; with more, name the text's in `#[{attribute}(lifetime = 'a)]`, \
         and set each type parameter with `#[{attribute}(type T = …)]`"
    );
    Error::new_spanned(&input.generics, message)
}

/// A type in which each reference that has no lifetime gets `lifetime`.
fn with_lifetime(tokens: TokenStream, lifetime: &Lifetime) -> TokenStream {
    let is = |token: &TokenTree, c| matches!(token, TokenTree::Punct(it) if it.as_char() == c);
    let (mut tokens, mut result) = (tokens.into_iter().peekable(), TokenStream::new());
    while let Some(token) = tokens.next() {
        let is_elided = is(&token, '&') && !tokens.peek().is_some_and(|next| is(next, '\''));
        result.extend([match token {
            TokenTree::Group(it) => {
                Group::new(it.delimiter(), with_lifetime(it.stream(), lifetime)).into()
            }
            other => other,
        }]);
        result.extend(is_elided.then(|| lifetime.to_token_stream()));
    }
    result
}
