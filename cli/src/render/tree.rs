//! A syntax tree as text, a node a line.

use regex_syntax_mini::{Ast, Printer};

/// Leaves are spelt by `printer`.
pub(crate) fn write(ast: &Ast, printer: &Printer) -> String {
    let (mut text, mut indent) = (String::new(), Vec::new());
    // Each node to come, with its depth and whether it is the last of its parent's children.
    let mut stack = vec![(ast, 0usize, true)];
    while let Some((node, depth, is_last)) = stack.pop() {
        if let Some(above) = depth.checked_sub(1) {
            indent.truncate(above);
            text.extend(indent.iter().copied());
            text += if is_last { "└─ " } else { "├─ " };
            indent.push(if is_last { "   " } else { "│  " });
        }
        text += &describe(node, printer);
        text += "\n";
        let children = node.children().iter().rev().enumerate();
        stack.extend(children.map(|(from_end, child)| (child, depth + 1, from_end == 0)));
    }
    text
}

fn describe(node: &Ast, printer: &Printer) -> String {
    match node {
        Ast::Nothing => "nothing".into(),
        Ast::Empty => "empty string".into(),
        Ast::Literal(_) => format!("literal {}", printer.print(node)),
        Ast::Class(_) => format!("class {}", printer.print(node)),
        Ast::Assertion(_) => format!("assertion {}", printer.print(node)),
        Ast::Concat(_) => "concatenation".into(),
        Ast::Alternation(_) => "alternation".into(),
        Ast::Repeat(repeat) => {
            let laziness = if repeat.is_greedy() { "" } else { ", lazy" };
            match (repeat.min(), repeat.max()) {
                (min, None) => format!("repeat {min} or more{laziness}"),
                (min, Some(max)) if min == max => format!("repeat {min}"),
                (min, Some(max)) => format!("repeat {min} to {max}{laziness}"),
            }
        }
        Ast::Group(group) => match group.name() {
            Some(name) => format!("group {} <{name}>", group.index()),
            None => format!("group {}", group.index()),
        },
        Ast::LookAround(around) => {
            let sign = if around.is_negative() { "negative " } else { "" };
            format!("{sign}look-{}", if around.is_behind() { "behind" } else { "ahead" })
        }
        Ast::Atomic(_) => "atomic group".into(),
        Ast::Intersection(_) => "intersection".into(),
        Ast::Complement(_) => "complement".into(),
        _ => printer.print(node),
    }
}
