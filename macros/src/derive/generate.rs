//! The code for a derived lexer: a module that knows nothing of the enum, and an impl that joins them.
//!
//! The module could not name an enum that is declared inside a function, so it is generic.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{DeriveInput, Error, GenericParam, Ident, Lifetime, Result};

use super::attributes::{Product, RuleSpec, Spec};
use super::compile::Compiled;

/// The iterator, and what callbacks may return.
const SUPPORT: [&str; 2] = [include_str!("lexer.rs.in"), include_str!("returns.rs.in")];

pub(super) fn generate(input: &DeriveInput, spec: &Spec, lexer: &Compiled) -> Result<TokenStream> {
    let (name, visibility, generics) = (&input.ident, &input.vis, &input.generics);
    let lifetime = source_lifetime(input)?;
    let module = format_ident!("{}_lexer", snake_case(&name.unraw().to_string()));
    let (generated, support): (TokenStream, TokenStream) =
        (lexer.to_rust().parse()?, SUPPORT.concat().parse()?);
    let source = if spec.is_bytes { quote!([u8]) } else { quote!(str) };
    let mode_errors = match lexer.rules().iter().any(|rule| rule.pushes().is_some() || rule.pops())
    {
        true => quote!(tokens.mode_errors().nth(index).map(|error| error.start..error.end)),
        false => quote!(None),
    };
    let [error, extras] =
        [&spec.error, &spec.extras].map(|it| it.as_ref().map_or(quote!(()), |it| quote!(#it)));
    let make_error = match &spec.error_callback {
        Some(callback) => quote!(#module::call(lexer, #callback)),
        None => quote_spanned!(error.span()=> ::core::default::Default::default()),
    };
    let make = make(spec, lexer, &module);
    let doc = format!("The lexer that is derived for `{name}`.");

    Ok(quote! {
        #[doc = #doc]
        #[allow(unused, unreachable_pub, missing_debug_implementations, clippy::all, clippy::pedantic)]
        #visibility mod #module {
            mod generated { #generated }
            /// The text that is lexed.
            pub type Source = #source;
            fn mode_error(tokens: &generated::Tokens<'_>, index: usize) -> Option<Span> {
                #mode_errors
            }
            #support
        }

        #[automatically_derived]
        #[allow(unused_variables, clippy::all, clippy::pedantic)]
        impl<#lifetime> #module::Lex<#lifetime> for #name #generics {
            type Error = #error;
            type Extras = #extras;

            #[inline(always)]
            fn make(
                kind: #module::Kind,
                lexer: &mut #module::Lexer<#lifetime, Self>,
            ) -> #module::Made<Self, #error> {
                #make
            }

            #[inline]
            fn make_error(lexer: &mut #module::Lexer<#lifetime, Self>) -> #error {
                #make_error
            }
        }

        #[allow(dead_code, unreachable_pub)]
        impl<#lifetime> #name #generics {
            /// The tokens of `source`.
            #[inline]
            pub fn lexer(source: &#lifetime #source) -> #module::Lexer<#lifetime, Self>
            where
                // The `for` puts off the check until this is called.
                for<'any> #extras: ::core::default::Default,
            {
                #module::Lexer::with_extras(source, ::core::default::Default::default())
            }

            /// The tokens of `source`, with state for the callbacks.
            #[inline]
            pub fn lexer_with_extras(
                source: &#lifetime #source,
                extras: #extras,
            ) -> #module::Lexer<#lifetime, Self> {
                #module::Lexer::with_extras(source, extras)
            }
        }
    })
}

/// The body of the function from a kind to its token.
///
/// A `match` whose arms are all constants compiles to a table, but one callback turns it into a jump
/// that the processor must guess. So the constants get a `match` of their own.
fn make(spec: &Spec, lexer: &Compiled, module: &Ident) -> TokenStream {
    let (mut constants, mut others, mut is_constant) = (Vec::new(), Vec::new(), Vec::new());
    for rule in lexer.rules() {
        let (Some(&index), Some(name)) = (rule.kind(), rule.name()) else { continue };
        let (rule, kind) = (&spec.rules[index], Ident::new(name, Span::call_site()));
        let is_plain = rule.callback.is_none() && matches!(rule.product, Product::Unit(_));
        let arms = if is_plain { &mut constants } else { &mut others };
        arms.push((quote!(#module::Kind::#kind), make_token(rule, module)));
        is_constant.push(is_plain);
    }
    let count = is_constant.len();
    match (constants.is_empty(), others.is_empty()) {
        (true, true) => quote!(match kind {}),
        (false, true) => match_kind(&constants),
        (true, false) => match_kind(&others),
        (false, false) => {
            let [constants, others] = [match_kind(&constants), match_kind(&others)];
            quote! {
                static IS_CONSTANT: [bool; #count] = [#(#is_constant),*];
                if IS_CONSTANT[kind as usize] { #constants } else { #others }
            }
        }
    }
}

/// The first of `arms` also takes the kinds that cannot come here.
fn match_kind(arms: &[(TokenStream, TokenStream)]) -> TokenStream {
    let (first, rest) = (&arms[0].1, arms[1..].iter().map(|(kind, made)| quote!(#kind => #made,)));
    quote!(match kind { #(#rest)* _ => #first })
}

/// The expression for what a match of `rule` becomes. A fault in its types is shown at the rule.
fn make_token(rule: &RuleSpec, module: &Ident) -> TokenStream {
    let lexer = quote!(lexer);
    let Some(callback) = &rule.callback else {
        return match &rule.product {
            Product::Skipped => quote!(#module::Made::Skip),
            Product::Unit(variant) => quote!(#module::Made::Token(Self::#variant)),
            Product::WithField(variant) => {
                let slice = quote_spanned!(rule.literal.span=> #module::Lexer::slice(#lexer));
                quote!(#module::Made::Token(Self::#variant(#slice)))
            }
        };
    };
    let returned = quote_spanned!(callback.span()=> #module::call(#lexer, #callback));
    match &rule.product {
        Product::Skipped => quote!(#module::AfterSkip::made(#returned)),
        Product::Unit(variant) => quote!(#module::Returned::made(#returned, |()| Self::#variant)),
        Product::WithField(variant) => quote!(#module::Returned::made(#returned, Self::#variant)),
    }
}

/// The lifetime of the text: the enum's own, or else `'s`.
fn source_lifetime(input: &DeriveInput) -> Result<Lifetime> {
    match Vec::from_iter(&input.generics.params)[..] {
        [] => Ok(Lifetime::new("'s", Span::call_site())),
        [GenericParam::Lifetime(only)] if only.bounds.is_empty() => Ok(only.lifetime.clone()),
        _ => Err(Error::new_spanned(
            &input.generics,
            "tokens may have one lifetime, and no other parameter",
        )),
    }
}

/// `JSONToken` becomes `json_token`.
fn snake_case(name: &str) -> String {
    let (chars, mut snake) = (Vec::from_iter(name.chars()), String::new());
    for (at, c) in chars.iter().enumerate() {
        let starts_word = at > 0 && c.is_uppercase() && chars[at - 1] != '_' && {
            !chars[at - 1].is_uppercase() || chars.get(at + 1).is_some_and(|c| c.is_lowercase())
        };
        snake.extend(starts_word.then_some('_'));
        snake.extend(c.to_lowercase());
    }
    snake
}
