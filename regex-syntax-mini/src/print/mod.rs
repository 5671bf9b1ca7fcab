//! From [`Ast`] to text.

mod class;
mod naming;
mod options;
mod symbol;

use std::collections::{HashMap, HashSet};
use std::fmt;

use crate::class::Class;
use crate::dialect::Dialect;
use crate::parse::is_group_name;
use crate::tree::{Assertion, Ast, Repeat, WordChars};
pub(crate) use naming::bridged;
pub use options::Printer;
use symbol::Setting;
pub(crate) use symbol::is_visible;

impl Printer {
    /// The pattern for a tree of any depth.
    pub fn print(&self, ast: &Ast) -> String {
        let boolean = self.boolean || ast.nodes().any(Ast::is_boolean_operator);
        let mut writer = Writer {
            printer: &self.clone().boolean(boolean),
            text: String::new(),
            tasks: vec![Task::Node(ast, Binding::Alternation)],
            classes: HashMap::new(),
            group_names: HashSet::new(),
        };
        while let Some(task) = writer.tasks.pop() {
            match task {
                Task::Node(ast, needed) => writer.node(ast, needed),
                Task::Text(text) => writer.text.push_str(text),
                Task::Operator(repeat) => writer.text.push_str(&operator(repeat)),
            }
        }
        self.fit_for_a_line(writer.text)
    }

    /// The pattern for one character of `class`, such as `a`, `\d` or `[^"\\]`.
    ///
    /// ```
    /// use regex_syntax_mini::{Class, Printer};
    ///
    /// let class = Class::word().union(&Class::from('-'));
    /// assert_eq!(Printer::new().print_class(&class), r"[\w-]");
    /// ```
    pub fn print_class(&self, class: &Class) -> String {
        self.fit_for_a_line(self.class(class))
    }

    /// An empty line, and a space at either end of one, are easily lost.
    fn fit_for_a_line(&self, mut text: String) -> String {
        if text.starts_with(' ') {
            text.replace_range(..1, r"\x20");
        }
        if text.ends_with(' ') {
            text.replace_range(text.len() - 1.., r"\x20");
        }
        if text.is_empty() { if self.textbook { "ε" } else { "(?:)" }.to_owned() } else { text }
    }
}

/// How tightly an expression holds together, or has to in the place where it stands.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Alternation,
    Intersection,
    Concat,
    GreedyRepeat,
    /// A lazy or possessive repeat: no operator after it can change its meaning.
    ClosedRepeat,
    Atom,
}

enum Task<'a> {
    Node(&'a Ast, Binding),
    Text(&'static str),
    Operator(&'a Repeat),
}

struct Writer<'a> {
    printer: &'a Printer,
    text: String,
    /// What is still to be written, the next thing last.
    tasks: Vec<Task<'a>>,
    /// Naming a class is a search, and a pattern tends to use few classes many times.
    classes: HashMap<&'a Class, String>,
    group_names: HashSet<&'a str>,
}

impl<'a> Writer<'a> {
    fn node(&mut self, ast: &'a Ast, needed: Binding) {
        let printer = self.printer;
        if self.binding(ast) < needed {
            let is_plain = printer.plain_parentheses || printer.textbook;
            return self.enclose(if is_plain { "(" } else { "(?:" }, ast);
        }
        match ast {
            Ast::Concat(only) | Ast::Alternation(only) if only.len() == 1 => {
                self.tasks.push(Task::Node(&only[0], needed));
            }
            _ if is_empty_string(ast) => {
                self.text.push_str(if printer.textbook { "ε" } else { "" })
            }
            Ast::Literal(text) => {
                text.chars().for_each(|c| printer.symbol(c, Setting::Outside, &mut self.text))
            }
            Ast::Class(class) => self.class(class),
            Ast::Concat(parts) => {
                self.tasks.extend(parts.iter().rev().map(|part| Task::Node(part, Binding::Concat)))
            }
            Ast::Alternation(branches) if !branches.is_empty() => {
                for branch in branches.iter().rev() {
                    self.tasks.extend([Task::Node(branch, Binding::Alternation), Task::Text("|")]);
                }
                self.tasks.pop();
            }
            Ast::Repeat(repeat) => {
                // Straight after a greedy repeat, `?` would make it lazy and `+` possessive.
                let is_ambiguous = operator(repeat).starts_with(['?', '+']);
                let needed =
                    if is_ambiguous { Binding::ClosedRepeat } else { Binding::GreedyRepeat };
                self.tasks.extend([Task::Operator(repeat), Task::Node(repeat.ast(), needed)]);
            }
            // A tree that was put together from others may have a name twice.
            Ast::Group(group) => match group.name().filter(|name| {
                is_group_name(name, Dialect::Kleene) && self.group_names.insert(name)
            }) {
                Some(name) => self.enclose(&format!("(?<{name}>"), group.ast()),
                None => self.enclose("(", group.ast()),
            },
            Ast::Assertion(assertion) => self.assertion(assertion),
            Ast::LookAround(around) => {
                self.enclose(&format!("(?{}", around.look.mark()), around.ast())
            }
            Ast::Atomic(atomic) if is_possessive(ast) => self
                .tasks
                .extend([Task::Text("+"), Task::Node(atomic.ast(), Binding::GreedyRepeat)]),
            Ast::Atomic(atomic) => self.enclose("(?>", atomic.ast()),
            Ast::Intersection(parts) => self.intersection(parts),
            Ast::Complement(complement) => {
                self.text.push('~');
                self.tasks.push(Task::Node(complement.ast(), Binding::Atom));
            }
            _ => self.text.push_str(printer.nothing()),
        }
    }

    fn intersection(&mut self, parts: &'a [Ast]) {
        // A tree built by hand may have too few parts for `&`. Every string makes up the number.
        if parts.len() < 2 {
            self.text.extend([
                "~",
                self.printer.nothing(),
                if parts.is_empty() { "" } else { "&" },
            ]);
        }
        for (index, part) in parts.iter().enumerate().rev() {
            // An operand cannot be left blank.
            let needed = if is_blank(part) { Binding::Atom } else { Binding::Intersection };
            self.tasks.push(Task::Node(part, needed));
            self.tasks.extend((index > 0).then_some(Task::Text("&")));
        }
    }

    fn binding(&self, ast: &Ast) -> Binding {
        match ast {
            _ if is_empty_string(ast) && !self.printer.textbook => Binding::Concat,
            Ast::Alternation(branches) if branches.len() > 1 => Binding::Alternation,
            Ast::Concat(parts) if parts.len() > 1 => Binding::Concat,
            Ast::Literal(text) if text.chars().nth(1).is_some() => Binding::Concat,
            Ast::Repeat(repeat) if repeat.is_greedy() => Binding::GreedyRepeat,
            Ast::Repeat(_) => Binding::ClosedRepeat,
            Ast::Atomic(_) if is_possessive(ast) => Binding::ClosedRepeat,
            Ast::Intersection(_) => Binding::Intersection,
            _ => Binding::Atom,
        }
    }

    fn enclose(&mut self, opening: &str, ast: &'a Ast) {
        self.text.push_str(opening);
        self.tasks.extend([Task::Text(")"), Task::Node(ast, Binding::Alternation)]);
    }

    fn class(&mut self, class: &'a Class) {
        self.text.push_str(self.classes.entry(class).or_insert_with(|| self.printer.class(class)));
    }

    fn assertion(&mut self, assertion: &'a Assertion) {
        match assertion {
            Assertion::StartText => self.text.push('^'),
            Assertion::EndText => self.text.push('$'),
            Assertion::StartLine => self.text.push_str("(?m:^)"),
            Assertion::EndLine => self.text.push_str("(?m:$)"),
            Assertion::StartLineCrlf => self.text.push_str("(?mR:^)"),
            Assertion::EndLineCrlf => self.text.push_str("(?mR:$)"),
            Assertion::WordBoundary(chars) => self.boundary(r"\b", *chars),
            Assertion::NotWordBoundary(chars) => self.boundary(r"\B", *chars),
            Assertion::WordStart(chars) => self.boundary(r"\b{start}", *chars),
            Assertion::WordEnd(chars) => self.boundary(r"\b{end}", *chars),
            Assertion::WordStartHalf(chars) => self.boundary(r"\b{start-half}", *chars),
            Assertion::WordEndHalf(chars) => self.boundary(r"\b{end-half}", *chars),
            Assertion::LookBehind(class) => self.look_around("(?<=", class),
            Assertion::NotLookBehind(class) => self.look_around("(?<!", class),
            Assertion::LookAhead(class) => self.look_around("(?=", class),
            Assertion::NotLookAhead(class) => self.look_around("(?!", class),
        }
    }

    fn boundary(&mut self, escape: &str, chars: WordChars) {
        match (chars, self.printer.bytes) {
            (WordChars::Ascii, false) => self.text.extend(["(?-u:", escape, ")"]),
            (WordChars::Unicode, true) => self.text.extend(["(?u:", escape, ")"]),
            _ => self.text.push_str(escape),
        }
    }

    fn look_around(&mut self, opening: &str, class: &'a Class) {
        self.text.push_str(opening);
        self.class(class);
        self.text.push(')');
    }
}

fn is_empty_string(ast: &Ast) -> bool {
    match ast {
        Ast::Empty => true,
        Ast::Literal(text) => text.is_empty(),
        Ast::Concat(parts) => parts.is_empty(),
        _ => false,
    }
}

fn is_blank(ast: &Ast) -> bool {
    let is_wrapper = |node: &Ast| matches!(node, Ast::Concat(_) | Ast::Alternation(_));
    ast.nodes().all(|node| is_empty_string(node) || is_wrapper(node))
}

fn is_possessive(ast: &Ast) -> bool {
    matches!((ast, ast.children()), (Ast::Atomic(_), [Ast::Repeat(repeat)]) if repeat.is_greedy())
}

pub(crate) fn operator(repeat: &Repeat) -> String {
    let counts = match (repeat.min(), repeat.max()) {
        (0, None) => "*".to_owned(),
        (1, None) => "+".to_owned(),
        (0, Some(1)) => "?".to_owned(),
        (min, None) => format!("{{{min},}}"),
        (min, Some(max)) if min == max => format!("{{{min}}}"),
        (min, Some(max)) => format!("{{{min},{max}}}"),
    };
    if repeat.is_greedy() { counts } else { counts + "?" }
}

impl fmt::Display for Ast {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&Printer::new().print(self))
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&Printer::new().print_class(self))
    }
}

impl fmt::Display for Assertion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Ast::Assertion(self.clone()).fmt(f)
    }
}
