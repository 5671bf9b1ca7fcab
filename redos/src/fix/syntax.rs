//! Writing a tree so that the pattern's own parser can read it.

use regex_syntax_mini::{Ast, Dialect, Parser, Printer};

/// `ast` as a pattern for `parser`, unless its dialect cannot say it.
pub(super) fn write(ast: &Ast, parser: &Parser) -> Option<String> {
    let printer = Printer::new().bytes(parser.is_bytes()).boolean(parser.is_boolean());
    match parser.chosen_dialect() {
        Dialect::Kleene => Some(printer.textbook(parser.is_textbook()).print(ast)),
        dialect => {
            let ours = Parser::new().bytes(parser.is_bytes());
            Some(ours.translate(&printer.print(ast), dialect).ok()?.to_string())
        }
    }
}
