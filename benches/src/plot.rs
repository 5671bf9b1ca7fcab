//! Lines on logarithmic axes, as SVG.

use std::fmt::Write;

/// One line: its name, and its points.
pub type Series = (String, Vec<(f64, f64)>);

const COLOURS: [&str; 7] =
    ["#1b1f27", "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
const PANEL: f64 = 300.0;
const MARGIN: f64 = 60.0;
/// The powers of ten on each axis.
const STATES: (i32, i32) = (3, 6);
const MILLISECONDS: (i32, i32) = (-2, 3);

/// A panel for each of `panels`, of milliseconds against states. All have the same series.
pub fn growth(panels: &[(&str, Vec<Series>)]) -> String {
    let (width, height) = (panels.len() as f64 * (PANEL + MARGIN) + 130.0, PANEL + 80.0);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         font-family=\"sans-serif\" font-size=\"12\" text-anchor=\"middle\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
    );
    for (index, (title, series)) in panels.iter().enumerate() {
        let left = MARGIN + index as f64 * (PANEL + MARGIN);
        _ = writeln!(svg, "<g transform=\"translate({left} 30)\">{}</g>", panel(title, series));
    }
    for (row, ((name, _), colour)) in panels[0].1.iter().zip(COLOURS.iter().cycle()).enumerate() {
        let (x, y) = (width - 110.0, 50 + 20 * row);
        _ = writeln!(
            svg,
            r#"<text x="{x}" y="{y}" fill="{colour}" text-anchor="start">● {name}</text>"#
        );
    }
    svg + "</svg>\n"
}

fn panel(title: &str, series: &[Series]) -> String {
    let along = |power: f64, (low, high): (i32, i32)| {
        PANEL * (power - f64::from(low)) / f64::from(high - low)
    };
    let (middle, below) = (PANEL / 2.0, PANEL + 18.0);
    let mut svg =
        format!("<text x=\"{middle}\" y=\"-12\" font-weight=\"bold\">{title}: ms</text>\n");
    _ = writeln!(svg, "<text x=\"{middle}\" y=\"{}\">states</text>", below + 20.0);
    for power in STATES.0..=STATES.1 {
        let (x, label) = (along(power.into(), STATES), crate::table::figure(10f64.powi(power)));
        _ = writeln!(
            svg,
            r##"<path d="M{x} 0V{PANEL}" stroke="#ddd"/><text x="{x}" y="{below}">{label}</text>"##
        );
    }
    for power in MILLISECONDS.0..=MILLISECONDS.1 {
        let (y, label) = (PANEL - along(power.into(), MILLISECONDS), 10f64.powi(power));
        _ = writeln!(
            svg,
            r##"<path d="M0 {y}H{PANEL}" stroke="#ddd"/><text x="-20" y="{y}" dy="4">{label}</text>"##
        );
    }
    for ((_, points), colour) in series.iter().zip(COLOURS.iter().cycle()) {
        let mut line = String::new();
        for (states, ms) in points {
            let (x, y) = (along(states.log10(), STATES), PANEL - along(ms.log10(), MILLISECONDS));
            _ = write!(line, "{x:.0},{y:.0} ");
            _ = writeln!(svg, r#"<circle cx="{x:.0}" cy="{y:.0}" r="3" fill="{colour}"/>"#);
        }
        _ = writeln!(svg, r#"<polyline points="{line}" fill="none" stroke="{colour}"/>"#);
    }
    svg
}
