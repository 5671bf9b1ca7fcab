//! A lowered tree as text in the target dialect, for the pieces whose own spelling will not do.

use std::collections::HashMap;

use super::classes;
use super::target::{Target, as_class};
use crate::class::Class;
use crate::dialect::Dialect;
use crate::error::ErrorKind;
use crate::parse::differences::has;
use crate::print::{Printer, operator};
use crate::tree::{Assertion, Ast, Look};

/// The anchors that some dialect has, and the flags that give each another meaning.
const ANCHORS: &str = r"^ $ \A \z \Z \b \B \b{start} \b{end} \b{start-half} \b{end-half}";
const ANCHOR_FLAGS: [&str; 5] = ["m", "-m", "mR", "a", "-u"];

/// Finding a spelling is a search, and a pattern tends to need few of them many times.
#[derive(Default)]
pub(super) struct Writer {
    anchors: HashMap<Target, Vec<(Ast, String)>>,
    classes: HashMap<(Target, Class), String>,
}

/// A text, and whether it has a `|` outside parentheses.
struct Written {
    text: String,
    is_choice: bool,
}

impl Written {
    fn in_sequence(self) -> String {
        if self.is_choice { format!("(?:{})", self.text) } else { self.text }
    }
}

impl Writer {
    /// A text that can stand in a sequence.
    pub(super) fn write(&mut self, target: Target, ast: &Ast) -> Result<String, ErrorKind> {
        let written = ast.fold(|node, children| match self.anchor(target, node) {
            // It is of no account if the parts of an anchor cannot be written.
            Some(text) => Ok(Written { text, is_choice: false }),
            None => {
                let text = self.node(target, node, children.collect::<Result<_, _>>()?)?;
                Ok(Written { text, is_choice: matches!(node, Ast::Alternation(_)) })
            }
        });
        written.map(Written::in_sequence)
    }

    /// The shortest anchor that means `ast`.
    pub(super) fn anchor(&mut self, target: Target, ast: &Ast) -> Option<String> {
        if as_class(ast).is_some() {
            return None;
        }
        let anchors = self.anchors.entry(target).or_insert_with(|| {
            let plain = ANCHORS.split(' ').map(str::to_owned);
            let flagged = |flags| ANCHORS.split(' ').map(move |text| format!("(?{flags}:{text})"));
            let meaning =
                |text: String| Some((target.lower(&target.read(&text).ok()?).ok()?, text));
            plain.chain(ANCHOR_FLAGS.into_iter().flat_map(flagged)).filter_map(meaning).collect()
        });
        anchors.iter().find(|(meaning, _)| meaning == ast).map(|(_, text)| text.clone())
    }

    fn node(
        &mut self,
        target: Target,
        node: &Ast,
        children: Vec<Written>,
    ) -> Result<String, ErrorKind> {
        if matches!(node, Ast::Concat(_)) {
            return Ok(children.into_iter().map(Written::in_sequence).collect());
        }
        let is_choice = children.iter().any(|child| child.is_choice);
        let inside = Vec::from_iter(children.into_iter().map(|child| child.text)).join("|");
        Ok(match node {
            Ast::Nothing => self.class(target, &Class::empty()),
            Ast::Class(class) => self.class(target, class),
            Ast::Literal(text) => text.chars().map(|c| self.class(target, &c.into())).collect(),
            Ast::Repeat(repeat) if is_choice => format!("(?:{inside}){}", operator(repeat)),
            Ast::Repeat(repeat) => as_operand(target, inside) + &operator(repeat),
            Ast::Group(group) if group.index() == 0 => return Err(target.lacks(r"\K")),
            Ast::Group(group) => format!("{}{inside})", capture_opening(target, group.name())?),
            Ast::Atomic(_) => format!("(?>{inside})"),
            Ast::LookAround(around) => format!("{}{inside})", look_opening(target, around.look)?),
            Ast::Assertion(assertion) => {
                let (look, class) = match assertion {
                    Assertion::LookAhead(class) => (Look::Ahead, class),
                    Assertion::NotLookAhead(class) => (Look::NotAhead, class),
                    Assertion::LookBehind(class) => (Look::Behind, class),
                    Assertion::NotLookBehind(class) => (Look::NotBehind, class),
                    _ => return Err(target.lacks("such anchor")),
                };
                format!("{}{})", look_opening(target, look)?, self.class(target, class))
            }
            _ => inside,
        })
    }

    /// The shortest text that matches one symbol of `class`.
    pub(super) fn class(&mut self, target: Target, class: &Class) -> String {
        let known = self.classes.entry((target, class.clone()));
        known.or_insert_with(|| shortest_class(target, class)).clone()
    }
}

fn shortest_class(target: Target, class: &Class) -> String {
    let exact_case = target.with_exact_case();
    let mut texts = vec![".".to_owned(), classes::class(exact_case, class)];
    if target.dialect().is_rust() {
        texts.push(Printer::new().bytes(target.flags.bytes).print_class(class));
    }
    if target.flags.case_insensitive {
        texts.push(format!("(?-i:{})", texts[1]));
        // It may be the cases of one letter, of which the second is mostly the lower.
        texts.extend(class.chars().nth(1).map(|c| classes::class(exact_case, &c.into())));
    }
    let fallback = texts[1].clone();
    texts.retain(|text| target.read_class(text).as_ref() == Some(class));
    texts.into_iter().min_by_key(String::len).unwrap_or(fallback)
}

/// `text`, in parentheses unless a quantifier after it would repeat all of it.
pub(super) fn as_operand(target: Target, text: String) -> String {
    let repeated = target.read(&text).map(Ast::star);
    let is_atom = repeated.is_ok()
        && !matches!(&repeated, Ok(Ast::Repeat(it)) if matches!(it.ast(), Ast::Repeat(_) | Ast::Atomic(_)))
        && target.read(&format!("{text}*")) == repeated;
    if is_atom { text } else { format!("(?:{text})") }
}

pub(super) fn look_opening(target: Target, look: Look) -> Result<String, ErrorKind> {
    let opening = target.has(has::LOOK_AROUND).then(|| format!("(?{}", look.mark()));
    opening.ok_or(target.lacks("look-around"))
}

pub(super) fn capture_opening(target: Target, name: Option<&str>) -> Result<String, ErrorKind> {
    let opening = match name {
        None => return Ok("(".to_owned()),
        Some(name) if target.dialect() == Dialect::Python => format!("(?P<{name}>"),
        Some(name) => format!("(?<{name}>"),
    };
    let is_valid = target.read(&format!("{opening})")).is_ok();
    is_valid.then_some(opening).ok_or(target.lacks("such name for a group"))
}
