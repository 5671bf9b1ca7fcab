//! From what the attributes say to a lexer, or to its faults at the attributes that cause them.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use kleene_matcher::{Lexer, LexerBuilder, PatternId, Rule, RuleReport};
use proc_macro2::Span;
use regex_syntax_mini::{Dialect, Parser};
use syn::{Error, Ident, Result};

use super::attributes::{Derive, Product, RuleSpec, Spec};
use crate::pattern::{self, Literal};

const MAIN_MODE: &str = "main";
/// A rule's priority for each character that it must read. It leaves odd numbers for the user.
const PRIORITY_A_CHAR: usize = 2;

/// A token's kind is the position of its rule in the [`Spec`].
pub(super) type Compiled = Lexer<usize>;

pub(super) fn without_rules() -> Compiled {
    Lexer::from_rules(Vec::<Rule<usize>>::new()).expect("no rules are within every limit")
}

pub(super) fn compile(spec: &Spec) -> Result<Compiled> {
    let is_logos = spec.derive == Derive::Logos;
    let parser = match spec.derive {
        Derive::Lex => Parser::new().bytes(spec.is_bytes),
        Derive::Logos => Parser::new().dialect(Dialect::Regex).bytes(spec.is_bytes).unicode(true),
    };
    let mut named = HashMap::new();
    for (name, literal) in &spec.subpatterns {
        check_bytes(literal, spec)?;
        let mut expanded = pattern::expand(&literal.as_pattern(), &named, literal.span)?;
        if is_logos {
            // It keeps its own flag `u` wherever it is used.
            expanded.insert_str(0, if literal.is_bytes { "(?-u)" } else { "(?u)" });
        }
        pattern::parse(&parser, &expanded, literal.span)?;
        if named.insert(name.to_string(), expanded).is_some() {
            return Err(Error::new(name.span(), format!("`{name}` is already defined")));
        }
    }
    let (mut ranked, mut errors) = (Vec::new(), mode_errors(spec));
    for (index, rule) in spec.rules.iter().enumerate() {
        match check_bytes(&rule.literal, spec).and_then(|()| rank(rule, spec, &parser, &named)) {
            Ok((priority, pattern)) => {
                ranked.push((Reverse((priority, rule.is_exact)), index, pattern))
            }
            Err(error) => errors.push(error),
        }
    }
    none_of(errors)?;

    // Among matches of one length, a `Lexer` takes the earliest rule's.
    ranked.sort();
    let (mut rules, mut sources) = (Vec::new(), Vec::new());
    for (_, index, pattern) in ranked {
        for mode in modes_of(&spec.rules[index]) {
            let rule = to_rule(&spec.rules[index], index, &pattern);
            rules.push(rule.in_mode(mode));
            sources.push(&spec.rules[index]);
        }
    }
    let at_its_rule = |error: kleene_matcher::Error| match error {
        kleene_matcher::Error::UnfitRule(rule, _) => {
            Error::new(sources[rule.index()].literal.span, error)
        }
        _ => Error::new(Span::call_site(), error),
    };
    let builder = LexerBuilder::new().syntax(parser).like_logos(is_logos);
    let lexer = builder.build_from_rules(rules).map_err(at_its_rule)?;
    if !is_logos {
        let report = lexer.check().map_err(at_its_rule)?;
        none_of(report.unreachable().iter().map(|&rule| never_wins(rule, &sources, &report)))?;
    }
    Ok(lexer)
}

fn check_bytes(literal: &Literal, spec: &Spec) -> Result<()> {
    if literal.has_high_bytes() && !spec.is_bytes {
        let attribute = spec.derive.attribute();
        let message = format!("bytes beyond ASCII need `#[{attribute}(utf8 = false)]`");
        return Err(Error::new(literal.span, message));
    }
    Ok(())
}

/// The rule's priority, and its whole pattern.
fn rank(
    rule: &RuleSpec,
    spec: &Spec,
    parser: &Parser,
    named: &HashMap<String, String>,
) -> Result<(usize, String)> {
    let mut pattern = match rule.is_exact {
        true => rule.literal.as_exact_pattern(),
        false => pattern::expand(&rule.literal.as_pattern(), named, rule.literal.span)?,
    };
    let is_logos = spec.derive == Derive::Logos;
    // logos reads `ignore(case)` on a skipped pattern, and does not apply it.
    if rule.ignores_case && !(is_logos && matches!(rule.product, Product::Skipped)) {
        pattern.insert_str(0, "(?i)");
    }
    if is_logos && rule.literal.is_bytes {
        pattern.insert_str(0, "(?-u)");
    }
    let ast = pattern::parse(parser, &pattern, rule.literal.span)?;
    let length = match spec.derive {
        Derive::Logos if rule.is_exact => rule.literal.byte_count(),
        // logos counts characters, even in a text of bytes.
        Derive::Logos if spec.is_bytes => {
            pattern::shortest_match(&parser.clone().bytes(false).parse(&pattern).unwrap_or(ast))
        }
        _ => pattern::shortest_match(&ast),
    };
    Ok((rule.priority.unwrap_or(length.saturating_mul(PRIORITY_A_CHAR)), pattern))
}

fn to_rule(spec: &RuleSpec, index: usize, pattern: &str) -> Rule<usize> {
    let rule = match (&spec.product, &spec.callback) {
        (Product::Skipped, None) => Rule::skip(pattern),
        (Product::Skipped, Some(_)) => Rule::token(pattern, index),
        (Product::Unit(variant) | Product::WithField(variant), _) => {
            Rule::token(pattern, index).named(variant.to_string())
        }
    };
    match &spec.push {
        Some(mode) => rule.push(mode.to_string()),
        None if spec.pop.is_some() => rule.pop(),
        None => rule,
    }
}

fn modes_of(rule: &RuleSpec) -> Vec<String> {
    match rule.modes.is_empty() {
        true => vec![MAIN_MODE.to_owned()],
        false => rule.modes.iter().map(Ident::to_string).collect(),
    }
}

/// The pushes of modes that have no rule, and the modes that no rule pushes.
fn mode_errors(spec: &Spec) -> Vec<Error> {
    let pushes = || spec.rules.iter().filter_map(|rule| rule.push.as_ref());
    let modes = || spec.rules.iter().flat_map(|rule| &rule.modes);
    let [pushed, filled] = [HashSet::<_>::from_iter(pushes()), HashSet::from_iter(modes())];
    let empty = pushes().filter(|&mode| mode != MAIN_MODE && !filled.contains(mode));
    let lost = modes().filter(|&mode| mode != MAIN_MODE && !pushed.contains(mode));
    let empty = empty.map(|mode| Error::new(mode.span(), format!("no rule has `mode = {mode}`")));
    let lost = lost.map(|mode| Error::new(mode.span(), format!("no rule has `push = {mode}`")));
    empty.chain(lost).collect()
}

fn never_wins(rule: PatternId, sources: &[&RuleSpec], report: &RuleReport) -> Error {
    let name = |rule: PatternId| match &sources[rule.index()].product {
        Product::Unit(name) | Product::WithField(name) => format!("`{name}`"),
        Product::Skipped => "a skipped pattern".to_owned(),
    };
    let rivals = report.overlaps().iter().filter(|overlap| overlap.loser() == rule);
    let reasons = Vec::from_iter(rivals.map(|overlap| {
        format!("{} also matches {:?}, and comes first", name(overlap.winner()), overlap.witness())
    }));
    let reason = match reasons.is_empty() {
        false => reasons.join("; ") + "\nhint: `priority = N` sets the order",
        true if report.nullable().contains(&rule) => "a token is never empty".to_owned(),
        true => "it matches nothing, or only where another rule matches more".to_owned(),
    };
    Error::new(
        sources[rule.index()].literal.span,
        format!("{} can never win: {reason}", name(rule)),
    )
}

fn none_of(errors: impl IntoIterator<Item = Error>) -> Result<()> {
    let mut errors = errors.into_iter();
    let Some(mut all) = errors.next() else { return Ok(()) };
    all.extend(errors);
    Err(all)
}
