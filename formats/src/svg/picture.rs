//! A finished drawing, and the frame round it.

use crate::report::{Error, ErrorKind, Result};

/// The blank border of a picture.
const MARGIN: f64 = 10.0;

/// A finished drawing, from [`Writer::draw`](crate::Writer::draw) or
/// [`draw_tree`](crate::draw_tree).
///
/// A state is an SVG group with `data-state`, and an arrow one with `data-from` and `data-to`. Their
/// values are the states' numbers, so that a page's script can light them.
#[derive(Clone, Debug)]
pub struct Picture {
    /// Its top left and bottom right corners.
    pub(super) bounds: [[f64; 2]; 2],
    /// What it shows, for those who cannot see it.
    pub(super) summary: String,
    pub(super) elements: String,
}

impl Picture {
    /// The CSS of a picture. A page that holds pictures includes it once.
    pub const STYLE: &str = include_str!("picture.css");

    /// An SVG file. It is black on white, wherever it is shown.
    pub fn to_file(&self) -> String {
        let ([x, y], [width, height]) = self.frame();
        let paper =
            format!(r#"<rect class="paper" x="{x}" y="{y}" width="{width}" height="{height}"/>"#);
        self.svg(
            r#"xmlns="http://www.w3.org/2000/svg""#,
            &format!("<style>\n{}</style>\n{paper}\n", Self::STYLE),
        )
    }

    /// An element for a page that has [`Self::STYLE`]. The CSS variable `--width` is its full width.
    pub fn to_element(&self) -> String {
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

/// Refuses a picture with more than `most` of `what`.
pub(super) fn check_size(what: &str, count: usize, most: usize) -> Result<()> {
    if count <= most {
        return Ok(());
    }
    let message = format_args!("too large to draw: {count} {what}, where the limit is {most}");
    Err(Error::new(ErrorKind::TooLargeToDraw, message))
}
