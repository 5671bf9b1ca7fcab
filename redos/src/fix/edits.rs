//! Small changes to one repeat, made in the pattern's text so that the rest stays as it was written.
//!
//! They are guesses. Most change the language, and some do not parse in every dialect.

use std::ops::Range;

use regex_syntax_mini::{Ast, Class, Parser, Repeat};

use super::syntax::write;
use crate::report::Report;

/// The most repeats that are edited, and the most literals that each is kept from reading.
const MOST_REPEATS: usize = 24;
const MOST_STOPS: usize = 4;

/// `pattern` with each edit in turn. The simpler kinds of edit come first.
pub(super) fn edited(pattern: &str, ast: &Ast, report: &Report, parser: &Parser) -> Vec<String> {
    let mut sites: Vec<_> = ast.nodes().filter_map(|it| Site::new(it, pattern, parser)).collect();
    let is_blamed = |site: &Site<'_>| {
        report.spans.iter().any(|span| span.start <= site.span.start && site.span.end <= span.end)
    };
    sites.sort_by_key(|site| (!is_blamed(site), site.span.end));
    sites.truncate(MOST_REPEATS);
    let stops = stops(ast, report);
    let mut patterns = Vec::new();
    let mut add = |Site { span, .. }: &Site<'_>, texts: Vec<String>| {
        let (before, after) = (&pattern[..span.start], &pattern[span.end..]);
        patterns.extend(texts.iter().map(|text| format!("{before}{text}{after}")));
    };
    sites.iter().for_each(|site| add(site, site.with_fewer_choices()));
    sites.iter().for_each(|site| add(site, site.guarded()));
    for site in &sites {
        stops.iter().for_each(|stop| add(site, site.stopping_at(stop, parser)));
    }
    patterns
}

/// The pattern's literals that the pumps hold. A repeat that reads one is likely to be at fault.
fn stops<'a>(ast: &'a Ast, report: &Report) -> Vec<&'a str> {
    let pumps = report.witness.iter().flat_map(|witness| &witness.pumps);
    let pumped: Vec<_> = pumps.map(|pump| pump.repeat(2)).collect();
    let mut stops = Vec::new();
    for literal in ast.literals().filter(|&it| pumped.iter().any(|text| text.contains(it))) {
        if stops.len() < MOST_STOPS && !stops.contains(&literal) {
            stops.push(literal);
        }
    }
    stops
}

/// A repeat that has a choice to make, and its text.
struct Site<'a> {
    repeat: &'a Repeat,
    span: Range<usize>,
    operand: &'a str,
    operator: &'a str,
    /// If it repeats one character: their class, and a pattern for that with no group.
    class: Option<(Class, String)>,
}

impl<'a> Site<'a> {
    fn new(node: &'a Ast, pattern: &'a str, parser: &Parser) -> Option<Self> {
        let Ast::Repeat(repeat) = node else { return None };
        let [operand, operator] = repeat.spans().filter(|_| repeat.max() != Some(repeat.min()))?;
        let span = operand.start..operator.end;
        let (operand, operator) = (&pattern[operand], &pattern[operator]);
        let class = one_character(repeat.ast()).and_then(|class| {
            let is_bare = !operand.starts_with('(');
            let text =
                if is_bare { operand.to_owned() } else { write(&class.clone().into(), parser)? };
            Some((class, text))
        });
        Some(Self { repeat, span, operand, operator, class })
    }

    /// `(a+)+` to `(a)+`, and `.*x` to `x`.
    fn with_fewer_choices(&self) -> Vec<String> {
        let operand = self.operand;
        match self.repeat.min() {
            0 if self.repeat.max() == Some(1) => vec![String::new(), operand.to_owned()],
            0 => vec![String::new(), operand.to_owned(), format!("{operand}?")],
            1 => vec![operand.to_owned()],
            min => vec![format!("{operand}{{{min}}}")],
        }
    }

    /// `a+` to `a++` or `a+(?!a)`, which give nothing back, and to `(?<!a)a+`, which starts once.
    fn guarded(&self) -> Vec<String> {
        let Self { operand, operator, .. } = self;
        let mut texts = Vec::new();
        if self.repeat.is_greedy() {
            texts.push(format!("{operand}{operator}+"));
        }
        if let Some((_, class)) = &self.class {
            texts.push(format!("{operand}{operator}(?!{class})"));
            texts.push(format!("(?<!{class}){operand}{operator}"));
        }
        texts
    }

    /// `.*` to `[^=\n]*` for the stop `=`, and to `(?:(?!ab).)*` for the stop `ab`.
    fn stopping_at(&self, stop: &str, parser: &Parser) -> Vec<String> {
        let Self { operand, operator, .. } = self;
        let Some((class, _)) = &self.class else { return Vec::new() };
        let narrower = match stop.chars().nth(1) {
            None => write(&class.difference(&stop.chars().collect()).into(), parser),
            Some(_) => {
                write(&Ast::literal(stop), parser).map(|it| format!("(?:(?!{it}){operand})"))
            }
        };
        let Some(narrower) = narrower else { return Vec::new() };
        let mut texts = vec![format!("{narrower}{operator}")];
        if (self.repeat.min(), self.repeat.max()) == (1, None) {
            let star = operator.replacen('+', "*", 1);
            texts.push(format!("{operand}{narrower}{star}"));
            texts.push(format!("{narrower}{star}{operand}"));
        }
        texts
    }
}

fn one_character(ast: &Ast) -> Option<Class> {
    match ast {
        Ast::Group(group) => one_character(group.ast()),
        Ast::Class(class) => Some(class.clone()),
        Ast::Literal(text) if text.chars().count() == 1 => Some(text.chars().collect()),
        _ => None,
    }
}
