//! What the attributes of an enum say.

use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{
    Data, DeriveInput, Error, Expr, Fields, Ident, Lifetime, LitBool, LitInt, Result, Token, Type,
    parenthesized, parse_quote,
};

use crate::pattern::Literal;

/// Which macro is derived. `Logos` follows that crate wherever the two would silently differ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Derive {
    #[default]
    Lex,
    Logos,
}

impl Derive {
    /// The name that messages give to the attribute on the enum. Either macro takes either.
    pub(super) fn attribute(self) -> &'static str {
        match self {
            Self::Lex => "lex",
            Self::Logos => "logos",
        }
    }
}

/// Which lifetime is that of the text.
#[derive(Default)]
pub(super) enum SourceLifetime {
    /// The enum's one, if it has one.
    #[default]
    Implicit,
    /// None of the enum's.
    Apart,
    Named(Lifetime),
}

#[derive(Default)]
pub(super) struct Spec {
    pub(super) derive: Derive,
    /// In the order in which they are written.
    pub(super) rules: Vec<RuleSpec>,
    pub(super) subpatterns: Vec<(Ident, Literal)>,
    pub(super) error: Option<Type>,
    pub(super) error_callback: Option<Expr>,
    pub(super) extras: Option<Type>,
    pub(super) is_bytes: bool,
    pub(super) lifetime: SourceLifetime,
    /// What each type parameter stands for.
    pub(super) types: Vec<(Ident, Type)>,
}

/// What a rule's match becomes.
#[derive(Clone)]
pub(super) enum Product {
    Skipped,
    Unit(Ident),
    WithField(Ident),
}

pub(super) struct RuleSpec {
    pub(super) product: Product,
    pub(super) literal: Literal,
    /// Whether the literal is a `token`, and not a pattern.
    pub(super) is_exact: bool,
    pub(super) callback: Option<Expr>,
    pub(super) priority: Option<usize>,
    pub(super) ignores_case: bool,
    /// None stands for the main mode.
    pub(super) modes: Vec<Ident>,
    pub(super) push: Option<Ident>,
    pub(super) pop: Option<Ident>,
}

impl Spec {
    pub(super) fn read(input: &DeriveInput, derive: Derive) -> Result<Self> {
        let Data::Enum(data) = &input.data else {
            let message = format!("`{derive:?}` is derived for an enum of tokens");
            return Err(Error::new_spanned(&input.ident, message));
        };
        let mut spec = Self { derive, ..Self::default() };
        let is_ours = |path: &syn::Path| path.is_ident("lex") || path.is_ident("logos");
        for attribute in input.attrs.iter().filter(|attribute| is_ours(attribute.path())) {
            attribute.parse_args_with(|input: ParseStream<'_>| spec.read_settings(input))?;
        }
        for variant in &data.variants {
            for attribute in &variant.attrs {
                let is_exact = attribute.path().is_ident("token");
                if is_ours(attribute.path()) {
                    return Err(Error::new_spanned(attribute, "this belongs on the enum"));
                } else if !is_exact && !attribute.path().is_ident("regex") {
                    continue;
                }
                let product = match &variant.fields {
                    Fields::Unit => Product::Unit(variant.ident.clone()),
                    Fields::Unnamed(fields) if fields.unnamed.len() == 1 => {
                        Product::WithField(variant.ident.clone())
                    }
                    other => {
                        return Err(Error::new_spanned(
                            other,
                            "a token has one unnamed field, or none",
                        ));
                    }
                };
                let read = |input: ParseStream<'_>| RuleSpec::read(input, product, is_exact);
                spec.rules.push(attribute.parse_args_with(read)?);
            }
        }
        if derive == Derive::Logos && spec.rules.iter().all(|rule| rule.push.is_none()) {
            // In logos, which has no modes, `pop` is a callback.
            for rule in spec.rules.iter_mut().filter(|rule| rule.callback.is_none()) {
                rule.callback = rule.pop.take().map(|pop| parse_quote!(#pop));
            }
        }
        if spec.rules.is_empty() && derive == Derive::Lex {
            let message = "there is no rule; give a variant `#[token(\"…\")]` or `#[regex(\"…\")]`";
            return Err(Error::new_spanned(&input.ident, message));
        }
        Ok(spec)
    }

    fn read_settings(&mut self, input: ParseStream<'_>) -> Result<()> {
        while !input.is_empty() {
            let (key, inside) = (input.call(Ident::parse_any)?, input.peek(syn::token::Paren));
            let content;
            match (key.to_string().as_str(), inside) {
                ("skip", true) => {
                    parenthesized!(content in input);
                    self.rules.push(RuleSpec::read(&content, Product::Skipped, false)?);
                }
                ("skip", false) => {
                    self.rules.push(RuleSpec::new(input.parse()?, Product::Skipped, false))
                }
                ("subpattern", _) => self.subpatterns.push((input.parse()?, value(input)?)),
                ("error", true) => {
                    parenthesized!(content in input);
                    set_once(&mut self.error, content.parse()?, &key)?;
                    if content.parse::<Option<Token![,]>>()?.is_some() && !content.is_empty() {
                        if content.peek2(Token![=]) {
                            content.parse::<Ident>()?;
                            content.parse::<Token![=]>()?;
                        }
                        self.error_callback = Some(content.parse()?);
                    }
                }
                ("error", false) => set_once(&mut self.error, value(input)?, &key)?,
                ("extras", _) => set_once(&mut self.extras, value(input)?, &key)?,
                ("utf8", _) => self.is_bytes = !value::<LitBool>(input)?.value,
                ("source", _) => self.is_bytes = is_byte_source(&value(input)?)?,
                ("lifetime", _) => self.lifetime = value(input)?,
                ("type", _) => self.types.push((input.parse()?, value(input)?)),
                // There is no crate to find at run time, and no graph is exported.
                ("crate" | "export_dir", _) if self.derive == Derive::Logos => {
                    value::<Expr>(input)?;
                }
                _ => {
                    let message = "expected `skip`, `subpattern`, `error`, `extras`, `utf8`, \
                        `lifetime` or `type`";
                    return Err(Error::new(key.span(), message));
                }
            }
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(())
    }
}

impl RuleSpec {
    fn new(literal: Literal, product: Product, is_exact: bool) -> Self {
        Self {
            product,
            literal,
            is_exact,
            callback: None,
            priority: None,
            ignores_case: false,
            modes: Vec::new(),
            push: None,
            pop: None,
        }
    }

    fn read(input: ParseStream<'_>, product: Product, is_exact: bool) -> Result<Self> {
        let mut rule = Self::new(input.parse()?, product, is_exact);
        while !input.is_empty() {
            input.parse::<Token![,]>()?;
            if !input.is_empty() {
                rule.read_option(input)?;
            }
        }
        match &rule.push {
            Some(mode) if rule.pop.is_some() => {
                Err(Error::new(mode.span(), "a rule cannot both push and pop"))
            }
            _ => Ok(rule),
        }
    }

    fn read_option(&mut self, input: ParseStream<'_>) -> Result<()> {
        let ahead = input.fork();
        let word = ahead.parse::<Ident>().ok();
        let is_option = |word: &Ident| {
            ahead.peek(Token![=])
                || (word == "ignore" && ahead.peek(syn::token::Paren))
                || (word == "pop" && (ahead.is_empty() || ahead.peek(Token![,])))
        };
        if !word.as_ref().is_some_and(is_option) {
            let key = Ident::new("callback", input.span());
            return set_once(&mut self.callback, input.parse()?, &key);
        }
        let key: Ident = input.parse()?;
        match key.to_string().as_str() {
            "callback" => set_once(&mut self.callback, value(input)?, &key)?,
            "priority" => {
                set_once(&mut self.priority, value::<LitInt>(input)?.base10_parse()?, &key)?
            }
            "mode" => self.modes.push(value(input)?),
            "push" => set_once(&mut self.push, value(input)?, &key)?,
            "pop" => self.pop = Some(key),
            // No pattern can make lexing slow, so there is nothing to allow.
            "allow_greedy" => _ = value::<LitBool>(input)?,
            "ignore" => {
                let content;
                parenthesized!(content in input);
                let what: Ident = content.parse()?;
                if what != "case" {
                    return Err(Error::new(what.span(), "expected `case`"));
                }
                self.ignores_case = true;
            }
            _ => {
                let message = "expected `callback`, `priority`, `mode`, `push`, `pop` or `ignore`";
                return Err(Error::new(key.span(), message));
            }
        }
        Ok(())
    }
}

impl Parse for SourceLifetime {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let expected = input.error("expected a lifetime or `none`");
        if input.peek(Lifetime) {
            return input.parse().map(Self::Named);
        }
        match input.parse::<Ident>() {
            Ok(word) if word == "none" => Ok(Self::Apart),
            _ => Err(expected),
        }
    }
}

/// Reads the type of `source = …`, which is how older versions of logos said `utf8`.
fn is_byte_source(source: &Type) -> Result<bool> {
    match source.to_token_stream().to_string().replace(' ', "").as_str() {
        "str" => Ok(false),
        "[u8]" => Ok(true),
        _ => Err(Error::new_spanned(
            source,
            "the text is `str`, or with `utf8 = false` it is `[u8]`",
        )),
    }
}

/// Reads `=` and what follows it.
fn value<T: Parse>(input: ParseStream<'_>) -> Result<T> {
    input.parse::<Token![=]>()?;
    input.parse()
}

fn set_once<T>(slot: &mut Option<T>, value: T, key: &Ident) -> Result<()> {
    match slot.replace(value) {
        Some(_) => Err(Error::new(key.span(), format!("`{key}` is given twice"))),
        None => Ok(()),
    }
}
