//! Globs, as `fnmatch` reads them with no flags: `*` and `?` match a slash and a leading dot too.

use super::bracket::{self, Dialect};
use super::{Fault, push_plain};

/// `glob` in our syntax.
pub(super) fn rewrite(glob: &str) -> Result<String, Fault> {
    let (mut ours, mut chars) = (String::from("(?s)"), glob.chars());
    while let Some(c) = chars.next() {
        match c {
            '*' => ours.push_str(".*"),
            '?' => ours.push('.'),
            '\\' => push_plain(&mut ours, chars.next().unwrap_or('\\')),
            '[' => match bracket::rewrite(chars.as_str(), Dialect::Glob) {
                Ok(Some((class, rest))) => {
                    ours.push_str(&class);
                    chars = rest.chars();
                }
                Ok(None) => push_plain(&mut ours, '['),
                Err(cause) => {
                    return Err(Fault { cause, at: glob.len() - chars.as_str().len() - 1 });
                }
            },
            _ => push_plain(&mut ours, c),
        }
    }
    Ok(ours)
}
