//! Results as Markdown, printed a row at a time.

/// Prints a title and the head of a table, whose first column is names and the rest figures.
pub fn head(title: &str, columns: &[&str]) {
    println!("\n### {title}\n");
    row(columns);
    println!("|---|{}", "--:|".repeat(columns.len() - 1));
}

/// Prints one row.
pub fn row(cells: &[impl AsRef<str>]) {
    println!("| {} |", Vec::from_iter(cells.iter().map(AsRef::as_ref)).join(" | "));
}

/// Prints the median and the worst of each column of speed-ups. `before` columns lie between the
/// names and those.
pub fn summary(before: usize, columns: &[&[f64]]) {
    if columns.iter().any(|column| column.is_empty()) {
        return;
    }
    let least = |values: &[f64]| values.iter().copied().fold(f64::INFINITY, f64::min);
    for (name, pick) in [("median", median as fn(&[f64]) -> f64), ("worst", least)] {
        let mut cells = vec![format!("**{name}**")];
        cells.resize(1 + before, String::new());
        cells.extend(columns.iter().map(|column| ratio(pick(column))));
        row(&cells);
    }
}

/// The middle of `values`, which are not empty.
pub fn median(values: &[f64]) -> f64 {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    sorted[sorted.len() / 2].midpoint(sorted[(sorted.len() - 1) / 2])
}

/// `value` to three significant digits, or to the unit with commas if it has more.
pub fn figure(value: f64) -> String {
    if value < 999.5 {
        let decimals = if value > 0.0 { (2.0 - value.log10().floor()).min(6.0) } else { 0.0 };
        return format!("{value:.*}", decimals as usize);
    }
    count(value.round() as usize)
}

/// `value` with commas.
pub fn count(value: usize) -> String {
    let mut digits = value.to_string();
    for at in (1..=digits.len().saturating_sub(3)).rev().step_by(3) {
        digits.insert(at, ',');
    }
    digits
}

/// `value` as a number of times.
pub fn ratio(value: f64) -> String {
    format!("{}×", figure(value))
}

#[cfg(test)]
mod tests {
    #[test]
    fn figures_have_three_digits_or_commas() {
        let figures = [0.012345, 1.0, 98.76, 999.7, 123456.0, 1234567.0].map(super::figure);
        assert_eq!(figures, ["0.0123", "1.00", "98.8", "1,000", "123,456", "1,234,567"]);
    }
}
