//! What a file holds, whichever version of JFLAP wrote it.

use super::xml::Element;
use crate::common::Point;
use crate::report::{Error, quoted};
use crate::text::Text;

pub(super) enum Content<'a> {
    Automaton(Drawing<'a>),
    Expression(&'a Element),
}

pub(super) struct Drawing<'a> {
    pub(super) states: Vec<State<'a>>,
    pub(super) transitions: Vec<Transition<'a>>,
    /// The declared symbols, which only version 8 has.
    pub(super) symbols: Option<Vec<&'a str>>,
}

pub(super) struct State<'a> {
    pub(super) element: &'a Element,
    pub(super) id: Option<i64>,
    pub(super) name: Option<&'a str>,
    pub(super) is_initial: bool,
    pub(super) is_final: bool,
    pub(super) place: Option<Point>,
}

pub(super) struct Transition<'a> {
    pub(super) element: &'a Element,
    /// The ids of its ends, as they are written.
    pub(super) from: Option<&'a str>,
    pub(super) to: Option<&'a str>,
    pub(super) label: &'a str,
}

pub(super) fn parse_id(text: &str) -> Option<i64> {
    text.trim().parse().ok()
}

/// The `<x>` and `<y>` of `element`.
pub(super) fn place_of(element: &Element) -> Option<Point> {
    let coordinate =
        |tag| element.text_of(tag)?.trim().parse().ok().filter(|v: &f64| v.is_finite());
    Some([coordinate("x")?, coordinate("y")?])
}

/// The refusal of a file whose type is `kind`.
pub(super) fn not_regular(kind: &str, file: &Text) -> Error {
    let fault = match kind {
        "pda" => "this is a pushdown automaton, not a finite one".into(),
        "turing" | "turingbb" | "block_tm" => {
            "this is a Turing machine, not a finite automaton".into()
        }
        "mealy" | "moore" | "mealy_machine" | "moore_machine" => {
            "this is a transducer, not a finite automaton".into()
        }
        _ => format!("its type is {}, not a finite automaton or an expression", quoted(kind)),
    };
    Error::unsupported(fault).at(file.name())
}
