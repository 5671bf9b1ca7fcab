//! Automata and syntax trees as SVG, for a file of its own or for a web page.

mod automaton;
mod layout;
pub(crate) mod text;
pub(crate) mod tree;

use std::fmt;

pub(crate) use automaton::draw;

use crate::error::Error;

/// How a picture looks. A page that holds pictures includes it once.
pub(crate) const STYLE: &str = include_str!("picture.css");

/// The blank border of a picture.
const MARGIN: f64 = 10.0;

/// A finished drawing.
#[derive(Debug)]
pub(crate) struct Picture {
    /// Its top left and bottom right corners.
    bounds: [[f64; 2]; 2],
    /// What it shows, for those who cannot see it.
    summary: String,
    elements: String,
}

impl Picture {
    /// An SVG file. It is black on white, wherever it is shown.
    pub(crate) fn to_file(&self) -> String {
        let ([x, y], [width, height]) = self.frame();
        let paper =
            format!(r#"<rect class="paper" x="{x}" y="{y}" width="{width}" height="{height}"/>"#);
        self.svg(
            r#"xmlns="http://www.w3.org/2000/svg""#,
            &format!("<style>\n{STYLE}</style>\n{paper}\n"),
        )
    }

    /// An element for a page that has [`STYLE`]. The page can read its full width from `--width`.
    pub(crate) fn to_element(&self) -> String {
        self.svg(&format!(r#"style="--width:{}px""#, self.frame().1[0]), "")
    }

    fn frame(&self) -> ([f64; 2], [f64; 2]) {
        let [least, most] = self.bounds;
        let corner = least.map(|value| (value - MARGIN).floor());
        (corner, [0, 1].map(|axis| (most[axis] + MARGIN - corner[axis]).ceil()))
    }

    fn svg(&self, attribute: &str, head: &str) -> String {
        let ([x, y], [width, height]) = self.frame();
        let Self { summary, elements, .. } = self;
        format!(
            "<svg {attribute} class=\"picture\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"{x} {y} {width} {height}\" role=\"img\" aria-label=\"{summary}\">\n\
             {head}{elements}</svg>\n"
        )
    }
}

/// Why there is no picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TooLarge {
    what: &'static str,
    count: usize,
    most: usize,
}

impl TooLarge {
    fn check(what: &'static str, count: usize, most: usize) -> Result<(), Self> {
        if count > most { Err(Self { what, count, most }) } else { Ok(()) }
    }
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { what, count, most } = self;
        write!(f, "too large to draw: {count} {what}, where the limit is {most}")
    }
}

impl From<TooLarge> for Error {
    fn from(error: TooLarge) -> Self {
        Self::new(error).hint("use --format table, or --format dot and Graphviz")
    }
}
