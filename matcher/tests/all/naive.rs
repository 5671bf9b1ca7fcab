//! Lexing by trying every prefix with every rule. The fuzz target uses this too.

use std::ops::Range;

use kleene_matcher::{Regex, Token, Unmatched};
use regex_syntax_mini::Ast;

/// The rule, or `None` for text that none matches.
pub(crate) type Item = (Option<usize>, Range<usize>);

pub(crate) fn item<T>(item: Result<Token<'_, T>, Unmatched>) -> Item {
    item.map_or_else(|it| (None, it.range()), |it| (Some(it.rule().index()), it.range()))
}

/// `end_of` gives the end of a rule's match from a start.
fn naive(rules: usize, text: &str, end_of: impl Fn(usize, usize) -> Option<usize>) -> Vec<Item> {
    let (mut items, mut at) = (Vec::<Item>::new(), 0);
    while let Some(c) = text[at..].chars().next() {
        let matches = (0..rules).filter_map(|rule| Some((rule, end_of(rule, at)?)));
        match (
            matches.filter(|m| m.1 > at).min_by_key(|&(rule, end)| (!end, rule)),
            items.last_mut(),
        ) {
            (Some((rule, end)), _) => items.push((Some(rule), at..end)),
            (None, Some((None, run))) => run.end += c.len_utf8(),
            (None, _) => items.push((None, at..at + c.len_utf8())),
        }
        at = items[items.len() - 1].1.end;
    }
    items
}

pub(crate) fn by_every_prefix(asts: &[Ast], text: &str) -> Vec<Item> {
    let first = |ast: &Ast| Regex::builder().anchored(true).build_from_asts([ast]).unwrap();
    let lazy = Vec::from_iter(asts.iter().map(|ast| ast.has_lazy_repeat().then(|| first(ast))));
    naive(asts.len(), text, |rule, start| match &lazy[rule] {
        Some(regex) => regex.find_at(text, start).map(|found| found.end()),
        None => asts[rule].match_ends(text, start).into_iter().max(),
    })
}
