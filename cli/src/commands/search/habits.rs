//! Habits from other tools that would silently give another answer here. Each gets a hint on
//! standard error, and changes neither the output nor the exit code.

use regex_syntax_mini::Ast;

use crate::args::outline::{Mark, marks};
use crate::io::{Oddity, Terminator, advise};

/// What the patterns show of what their writer may have meant.
#[derive(Debug, Default)]
pub(crate) struct Habits {
    /// The first escaped mark that is an operator in basic syntax.
    basic_operator: Option<char>,
    /// The first `[:name:]` in single brackets.
    bare_class: Option<String>,
    needs_carriage_return: bool,
    needs_line_feed: bool,
    /// Whether it matters how the text encodes what is outside ASCII.
    pub(crate) goes_beyond_ascii: bool,
}

impl Habits {
    /// Looks at the text of a pattern in our own syntax.
    pub(crate) fn note_text(&mut self, pattern: &str) {
        if !pattern.bytes().any(|byte| matches!(byte, b'\\' | b'[')) {
            return;
        }
        for mark in marks(pattern) {
            match mark {
                Mark::Escape(c @ ('|' | '(' | '{' | '+' | '?')) => {
                    self.basic_operator.get_or_insert(c);
                }
                Mark::Class(inside) if is_class_name(inside.trim_start_matches('^')) => {
                    self.bare_class.get_or_insert_with(|| inside.to_owned());
                }
                _ => {}
            }
        }
    }

    /// Looks at a pattern in any syntax.
    pub(crate) fn note_tree(&mut self, ast: &Ast) {
        self.needs_carriage_return |= needs_line_end(ast, '\r');
        self.needs_line_feed |= needs_line_end(ast, '\n');
        self.goes_beyond_ascii = self.goes_beyond_ascii || goes_beyond_ascii(ast);
    }

    pub(crate) fn advise_on_classes(&self) {
        if let Some(inside) = &self.bare_class {
            let name = inside.trim_start_matches('^');
            let negation = &inside[..inside.len() - name.len()];
            advise(
                format_args!("`[{inside}]` lists a colon and some letters"),
                format_args!("for the named class, write [{negation}[{name}]]"),
            );
        }
    }

    /// For a search of lines, which have lost their endings.
    pub(crate) fn advise_on_line_ends(&self, terminator: Terminator) {
        if self.needs_line_feed && terminator != Terminator::Nul {
            advise(
                "a pattern needs a newline, and lines are searched without theirs",
                "-z or `kleene find` matches across lines",
            );
        } else if self.needs_carriage_return && terminator == Terminator::LfOrCrLf {
            advise(
                "a pattern needs a CR, and the CR of a CRLF is not part of the line",
                "with -U, only LF ends a line",
            );
        }
    }

    /// For when the patterns have matched nothing.
    pub(crate) fn advise_on_syntax(&self) {
        if let Some(c) = self.basic_operator {
            advise(
                format_args!("nothing matched, and `\\{c}` is a literal character here"),
                "-G reads the basic syntax of grep and sed; -E silences this hint",
            );
        }
    }
}

/// Says what is odd about the text called `name`.
pub(crate) fn advise_on_text(name: &str, oddity: Oddity) {
    let (finding, hint) = match oddity {
        Oddity::UnmarkedUtf16 => (
            "nothing matched, and this looks like UTF-16 with no byte-order mark",
            "try --encoding utf-16le or --encoding utf-16be",
        ),
        Oddity::NotUtf8 => (
            "this is not UTF-8, so its letters outside ASCII match nothing",
            "name its encoding, as in --encoding windows-1252",
        ),
        Oddity::LoneCarriageReturns => (
            "its only line ends are lone CRs, so it is searched as one line",
            r"pipe it through tr '\r' '\n'",
        ),
    };
    advise(format_args!("{name}: {finding}"), hint);
}

/// Whether `text` is `:name:`, for a name that `[[:name:]]` has.
fn is_class_name(text: &str) -> bool {
    const NAMES: &str =
        "alnum alpha ascii blank cntrl digit graph lower print punct space upper word xdigit";
    let name = text.strip_prefix(':').and_then(|rest| rest.strip_suffix(':'));
    name.is_some_and(|name| NAMES.split(' ').any(|known| known == name))
}

/// Whether every match holds `end`, which is CR or LF. Of `[\r\n]`, a line could hold only the CR.
fn needs_line_end(ast: &Ast, end: char) -> bool {
    let mut children = ast.children().iter();
    match ast {
        Ast::Literal(text) => text.bytes().any(|byte| char::from(byte) == end),
        Ast::Class(class) => end == '\r' && class.chars().eq(['\n', '\r']),
        Ast::Repeat(repeat) if repeat.min() == 0 => false,
        Ast::Alternation(_) => children.all(|branch| needs_line_end(branch, end)),
        Ast::Concat(_) | Ast::Repeat(_) | Ast::Group(_) => {
            children.any(|part| needs_line_end(part, end))
        }
        _ => false,
    }
}

/// Whether `ast` names letters outside ASCII. `\w` and `.` take them in, but do not name them.
fn goes_beyond_ascii(ast: &Ast) -> bool {
    /// A class that someone has typed out, such as `[a-zäöüß]`, is no larger than an alphabet.
    const MOST_TYPED: usize = 256;
    /// `(?i)` adds these to `k` and `s`.
    const FOLDS_TO_ASCII: [char; 2] = ['\u{212A}', 'ſ'];
    match ast {
        Ast::Literal(text) => !text.is_ascii(),
        Ast::Class(class) if class.chars().nth(MOST_TYPED).is_some() => {
            class.chars().next().is_some_and(|first| !first.is_ascii())
        }
        Ast::Class(class) => class
            .chars()
            .any(|c| !c.is_ascii() && c.is_alphabetic() && !FOLDS_TO_ASCII.contains(&c)),
        _ => ast.children().iter().any(goes_beyond_ascii),
    }
}
