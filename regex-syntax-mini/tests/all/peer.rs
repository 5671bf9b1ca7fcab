//! Holds one pattern up against the `regex` crate. The fuzzer uses this file too.

use regex_syntax::hir::Hir;
use regex_syntax_mini::{Ast, Dialect, ErrorKind, Parser, Printer};

fn theirs(pattern: &str, bytes: bool) -> Option<Hir> {
    let mut builder = regex_syntax::ParserBuilder::new();
    builder.unicode(!bytes).utf8(!bytes).nest_limit(2000).build().parse(pattern).ok()
}

/// Both parsers must refuse the pattern, or both take it to mean the same, except as docs/syntax.md
/// says. What we print must read back. Returns whether both took it.
pub(crate) fn compare(pattern: &str, bytes: bool) -> bool {
    if bytes == pattern.len().is_multiple_of(2) {
        compare_dialect(pattern, bytes);
    }
    let (parser, printer) = (Parser::new().bytes(bytes), Printer::new().bytes(bytes));
    let ast = match parser.parse(pattern) {
        Ok(ast) => ast,
        Err(error) => {
            assert!(error.to_string().ends_with('^') && pattern.get(error.span()).is_some());
            let is_wrong = !is_our_own_refusal(error.kind())
                && !may_differ(pattern)
                && theirs(pattern, bytes).is_some();
            assert!(!is_wrong, "only we refuse {pattern:?}: {error}");
            return false;
        }
    };
    let printed = printer.print(&ast);
    match parser.parse(&printed) {
        Ok(again) => assert_eq!(printer.print(&again), printed, "from {pattern:?}"),
        Err(error) => assert_eq!(error.kind(), &ErrorKind::NestedTooDeep, "from {pattern:?}"),
    }
    if may_differ(pattern)
        || ast.is_extended()
        || ["(?=", "(?!", "(?<=", "(?<!"].iter().any(|look| printed.contains(look))
    {
        return false;
    }
    let original = theirs(pattern, bytes).unwrap_or_else(|| panic!("only we take {pattern:?}"));
    let reprinted =
        theirs(&printed, bytes).unwrap_or_else(|| panic!("they refuse our {printed:?}"));
    // Their trees are simplified in ways that depend on the parentheses, so they may still agree.
    if original != reprinted {
        compare_matches(pattern, &printed, &ast, bytes);
    }
    true
}

/// The dialect `regex` accepts exactly what they do, and look-around and atomic groups. The options
/// vary with the pattern's length.
fn compare_dialect(pattern: &str, bytes: bool) {
    let [unicode, octal] = [!pattern.len().is_multiple_of(3), pattern.len() % 7 < 2];
    let nest_limit = [250, 250, 1, 2, 3][pattern.len() % 5];
    let parser = Parser::new().dialect(Dialect::Regex).bytes(bytes).unicode(unicode);
    let ours = parser.octal(octal).nest_limit(nest_limit).parse(pattern);
    let mut builder = regex_syntax::ParserBuilder::new();
    builder.utf8(!bytes).unicode(unicode).octal(octal).nest_limit(nest_limit);
    let is_extra = ["?=", "?!", "?<=", "?<!", "?>"].iter().any(|mark| pattern.contains(mark));
    match (ours, builder.build().parse(pattern)) {
        (Ok(_), Err(error)) => assert!(is_extra, "only our dialect takes {pattern:?}: {error}"),
        (Err(error), Ok(_)) => assert_eq!(error.kind(), &ErrorKind::ClassesTooLarge, "{pattern:?}"),
        _ => {}
    }
}

fn is_our_own_refusal(kind: &ErrorKind) -> bool {
    use ErrorKind::*;
    let passes_over_letters = matches!(kind, UnknownProperty(name) if !name.is_ascii() );
    passes_over_letters
        || matches!(
            kind,
            PossessiveRepeat | UnicodeWordBoundary | NestedTooDeep | TreeTooDeep | ClassesTooLarge
        )
}

/// Under `(?x)` they lose their place in a comment that follows a hyphen in a class.
fn may_differ(pattern: &str) -> bool {
    pattern.contains('x')
        && pattern.split('-').skip(1).any(|after| after.trim_start().starts_with('#'))
}

fn compare_matches(pattern: &str, printed: &str, ast: &Ast, bytes: bool) {
    let compile = |pattern| {
        regex::bytes::RegexBuilder::new(pattern).unicode(!bytes).size_limit(1 << 20).build()
    };
    let (Ok(original), Ok(reprinted)) = (compile(pattern), compile(printed)) else { return };
    let text = format!("{pattern}\r\n{} aab Kk é ſ ΣσΔ 1_", ast.literals().collect::<String>());
    let spans = |regex: &regex::bytes::Regex| {
        regex.find_iter(text.as_bytes()).map(|m| m.range()).collect::<Vec<_>>()
    };
    assert_eq!(spans(&original), spans(&reprinted), "{pattern:?} became {printed:?}");
}
