//! Users' text in SVG and HTML: what it may hold, and how much room it takes.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

/// The width of a character in the pictures' 14-pixel monospaced font.
const CHARACTER_WIDTH: f64 = 8.45;

/// From the middle of a line of text down to its baseline.
const TO_BASELINE: f64 = 4.5;

/// `text` with escapes for the characters that XML forbids, that break a line, or that would turn
/// the text around them backwards.
pub fn visible(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        let is_odd = matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FFFE}' | '\u{FFFF}');
        if c.is_control() || is_odd { shown.extend(c.escape_debug()) } else { shown.push(c) }
    }
    shown
}

/// `text` as the content of an element or of a quoted attribute, in SVG or HTML.
pub fn escape(text: &str) -> String {
    visible(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

/// The first `most` characters of `text`, the last being `…` if there are more.
pub fn shorten(text: &str, most: usize) -> String {
    match text.chars().nth(most) {
        Some(_) => text.chars().take(most - 1).chain(['…']).collect(),
        None => text.to_owned(),
    }
}

/// Text in a picture. If it is cut short, the whole is its tooltip.
#[derive(Debug)]
pub(super) struct Caption {
    shown: String,
    tooltip: Option<String>,
}

impl Caption {
    /// No browser shows a longer tooltip.
    const LONGEST_TOOLTIP: usize = 1000;

    pub(super) fn new(text: &str, most: usize) -> Self {
        let whole = visible(&shorten(text, Self::LONGEST_TOOLTIP));
        let shown = shorten(&whole, most);
        Self { tooltip: (shown != whole).then_some(whole), shown }
    }

    pub(super) fn width(&self) -> f64 {
        self.shown.width() as f64 * CHARACTER_WIDTH
    }

    /// Adds the elements for the text, centred on a point, to the group that is open in `svg`.
    pub(super) fn write(&self, [x, y]: [f64; 2], svg: &mut String) {
        let (y, text) = (y + TO_BASELINE, escape(&self.shown));
        _ = write!(svg, r#"<text x="{x:.1}" y="{y:.1}">{text}</text>"#);
        if let Some(tooltip) = &self.tooltip {
            _ = write!(svg, "<title>{}</title>", escape(tooltip));
        }
    }
}
