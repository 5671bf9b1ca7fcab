//! Source with optional parts, so that a lexer gets only what its rules need.

use std::collections::BTreeSet;

/// The names of the parts that are wanted.
pub(super) type Parts = BTreeSet<&'static str>;

/// The lines of `template`, less those in an `#if name` or `#if !name` that does not hold. Such a
/// block has an optional `#else`, and ends at `#end`.
pub(super) fn fill(template: &str, parts: &Parts) -> String {
    let (mut source, mut conditions) = (String::new(), Vec::<bool>::new());
    for line in template.lines() {
        if let Some(condition) = line.strip_prefix("#if ") {
            let name = condition.trim_start_matches('!');
            conditions.push(parts.contains(name) == (name == condition));
        } else if line == "#else" {
            let held = conditions.pop();
            conditions.extend(held.map(|held| !held));
        } else if line == "#end" {
            conditions.pop();
        } else if !conditions.contains(&false) {
            source.extend([line, "\n"]);
        }
    }
    source
}
