//! The code for a derived lexer: a module that knows nothing of the enum, and impls that join them.
//!
//! The module could not name an enum that is declared inside a function, so it is generic. The impls
//! stand among the user's names, so they use full paths, and parameters that begin with `__`.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{DeriveInput, Expr, Ident, Result};

use super::attributes::{Derive, Product, RuleSpec, Spec};
use super::compile::Compiled;
use super::signature::Signature;

pub(super) fn generate(input: &DeriveInput, spec: &Spec, lexer: &Compiled) -> Result<TokenStream> {
    let (name, visibility) = (&input.ident, &input.vis);
    let Signature { parameters, source: lifetime, token } = Signature::new(input, spec)?;
    let module = format_ident!("{}_lexer", snake_case(&name.unraw().to_string()));
    let items = module_items(spec, lexer)?;
    let [error, extras] =
        [&spec.error, &spec.extras].map(|it| it.as_ref().map_or(quote!(()), |it| quote!(#it)));
    let make_error = match spec.error_callback.as_ref().map(|it| call(it, &module)) {
        Some(made) if spec.derive == Derive::Logos => quote!(::core::convert::Into::into(#made)),
        Some(made) => made,
        None => quote_spanned!(error.span()=> ::core::default::Default::default()),
    };
    let make = make(spec, lexer, &module);
    let doc = format!("The lexer that is derived for `{name}`.");
    let morph_target = (spec.derive == Derive::Logos).then(|| {
        quote! {
            #[doc(hidden)]
            #[automatically_derived]
            impl<#parameters> ::core::ops::Shl<#token> for #module::Key<#lifetime> {
                type Output = (#module::Lexer<#lifetime, #token>, #extras);

                fn shl(self, _: #token) -> Self::Output {
                    match self.0 {}
                }
            }
        }
    });

    Ok(quote! {
        #[doc = #doc]
        #[allow(unused, unreachable_pub, missing_debug_implementations, clippy::all, clippy::pedantic)]
        #visibility mod #module {
            pub use self::generated::*;
            // The outermost module that a derive makes can see the names around it.
            mod generated { #items }
        }

        #[automatically_derived]
        #[allow(unused_variables, clippy::all, clippy::pedantic)]
        impl<#parameters> #module::Lex<#lifetime> for #token {
            type Error = #error;
            type Extras = #extras;

            #[inline(always)]
            fn make(
                __rule: ::core::primitive::u32,
                __lexer: &mut #module::Lexer<#lifetime, Self>,
            ) -> #module::Made<Self, #error> {
                #make
            }

            #[inline]
            fn make_error(__lexer: &mut #module::Lexer<#lifetime, Self>) -> #error {
                #make_error
            }
        }

        #morph_target

        #[allow(dead_code, unreachable_pub)]
        impl<#parameters> #token {
            /// The tokens of a text.
            #[inline]
            pub fn lexer(__source: &#lifetime #module::Source) -> #module::Lexer<#lifetime, Self>
            where
                // The `for` puts off the check until this is called.
                for<'__any> #extras: ::core::default::Default,
            {
                #module::Lexer::with_extras(__source, ::core::default::Default::default())
            }

            /// The tokens of a text, with state for the callbacks.
            #[inline]
            pub fn lexer_with_extras(
                __source: &#lifetime #module::Source,
                __extras: #extras,
            ) -> #module::Lexer<#lifetime, Self> {
                #module::Lexer::with_extras(__source, __extras)
            }
        }
    })
}

/// What the module holds.
fn module_items(spec: &Spec, lexer: &Compiled) -> Result<TokenStream> {
    let mut source = lexer.to_rust_for_derive() + include_str!("lexer.rs.in");
    source += match spec.derive {
        Derive::Lex => include_str!("morph_lex.rs.in"),
        Derive::Logos => include_str!("morph_logos.rs.in"),
    };
    if spec.rules.iter().any(|rule| rule.callback.is_some()) {
        source += include_str!("returns.rs.in");
    }
    let items: TokenStream = source.parse()?;
    let text = if spec.is_bytes { quote!([u8]) } else { quote!(str) };
    let has_modes = lexer.rules().iter().any(|rule| rule.pushes().is_some() || rule.pops());
    let mode_error = match has_modes {
        true => quote!(
            cursor
                .modes()
                .faults()
                .iter()
                .flatten()
                .nth(index)
                .map(|(item, _)| item.start..item.end)
        ),
        false => quote!(None),
    };
    Ok(quote! {
        #items
        /// The text that is lexed.
        pub type Source = #text;
        const HAS_MODES: bool = #has_modes;
        #[inline]
        fn mode_error(cursor: &scan::Cursor, index: usize) -> Option<Span> {
            #mode_error
        }
    })
}

/// The body of the function from a rule to its token.
///
/// A `match` whose arms are all constants compiles to a table, but one callback turns it into a jump
/// that the processor must predict. So the constants get a `match` of their own.
fn make(spec: &Spec, lexer: &Compiled, module: &Ident) -> TokenStream {
    let (mut constants, mut others, mut is_constant) = (Vec::new(), Vec::new(), Vec::new());
    for (number, rule) in lexer.rules().iter().enumerate() {
        let rule = rule.kind().map(|&index| &spec.rules[index]);
        let is_plain =
            |it: &RuleSpec| it.callback.is_none() && matches!(it.product, Product::Unit(_));
        let arms = if rule.is_some_and(is_plain) { &mut constants } else { &mut others };
        arms.extend(rule.map(|it| (Literal::usize_unsuffixed(number), make_token(it, module))));
        is_constant.push(rule.is_some_and(is_plain));
    }
    match (constants.is_empty(), others.is_empty()) {
        (true, true) => quote!(#module::Made::Skip),
        (false, true) => match_rule(&constants),
        (true, false) => match_rule(&others),
        (false, false) => {
            let [constants, others] = [match_rule(&constants), match_rule(&others)];
            quote! {
                match (&[#(#is_constant),*]).get(__rule as ::core::primitive::usize) {
                    ::core::option::Option::Some(true) => #constants,
                    _ => #others,
                }
            }
        }
    }
}

/// The first of `arms` also takes the rules that cannot come here.
fn match_rule(arms: &[(Literal, TokenStream)]) -> TokenStream {
    let (first, rest) = (&arms[0].1, arms[1..].iter().map(|(rule, made)| quote!(#rule => #made,)));
    quote!(match __rule { #(#rest)* _ => #first })
}

/// The expression for what a match of `rule` becomes. A fault in its types is shown at the rule.
fn make_token(rule: &RuleSpec, module: &Ident) -> TokenStream {
    let Some(callback) = &rule.callback else {
        return match &rule.product {
            Product::Skipped => quote!(#module::Made::Skip),
            Product::Unit(variant) => quote!(#module::Made::Token(Self::#variant)),
            Product::WithField(variant) => {
                let lexer = quote!(__lexer);
                let slice = quote_spanned!(rule.literal.span=> #module::Lexer::slice(#lexer));
                quote!(#module::Made::Token(Self::#variant(#slice)))
            }
        };
    };
    let returned = call(callback, module);
    match &rule.product {
        Product::Skipped => quote!(#module::AfterSkip::made(#returned)),
        Product::Unit(variant) => quote!(#module::Returned::made(#returned, |()| Self::#variant)),
        Product::WithField(variant) => quote!(#module::Returned::made(#returned, Self::#variant)),
    }
}

/// A function is called directly, so that it may take the lexer by a shared reference.
fn call(callback: &Expr, module: &Ident) -> TokenStream {
    let lexer = quote!(__lexer);
    match callback {
        Expr::Path(_) => quote_spanned!(callback.span()=> #callback(#lexer)),
        _ => quote_spanned!(callback.span()=> #module::call(#lexer, #callback)),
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
