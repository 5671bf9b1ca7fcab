//! Comments such as `# symbol 97 = "a"`, which say what an integer stands for. mata skips them.
//!
//! The name is a JSON string. Those few escapes are done here, so that mata needs no feature.

use std::fmt::Write;

use crate::common::is_number;

const START: &str = "# symbol ";
/// Each character with a short escape, and the letter that follows the backslash.
const ESCAPES: [(char, char); 7] =
    [('"', '"'), ('\\', '\\'), ('\n', 'n'), ('\r', 'r'), ('\t', 't'), ('\x08', 'b'), ('\x0C', 'f')];
/// The digits after `\u`.
const HEX_DIGITS: usize = 4;

/// Adds the line that says that `number` stands for `name`.
pub(super) fn write(number: u32, name: &str, text: &mut String) {
    _ = write!(text, "{START}{number} = \"");
    for c in name.chars() {
        match ESCAPES.iter().find(|escape| escape.0 == c) {
            Some(&(_, letter)) => text.extend(['\\', letter]),
            None if c < ' ' => _ = write!(text, "\\u{:0HEX_DIGITS$x}", u32::from(c)),
            None => text.push(c),
        }
    }
    *text += "\"\n";
}

/// The number and the name, if `line` is such a comment.
pub(super) fn parse(line: &str) -> Option<(&str, String)> {
    let (number, name) = line.trim().strip_prefix(START)?.split_once(" = ")?;
    let mut chars = name.strip_prefix('"')?.strip_suffix('"')?.chars();
    // An escape is of one UTF-16 unit, which may be half a character.
    let mut units = Vec::new();
    while let Some(c) = chars.next() {
        let c = match c {
            '"' => return None,
            '\\' => match chars.next()? {
                'u' => {
                    let digits: String = chars.by_ref().take(HEX_DIGITS).collect();
                    units.push(u16::from_str_radix(&digits, 16).ok()?);
                    continue;
                }
                '/' => '/',
                letter => ESCAPES.iter().find(|escape| escape.1 == letter)?.0,
            },
            _ => c,
        };
        units.extend_from_slice(c.encode_utf16(&mut [0; 2]));
    }
    let name = String::from_utf16(&units).ok()?;
    (is_number(number) && !name.is_empty()).then_some((number, name))
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_name_is_spelt_as_json_spells_it() {
        let every_kind = ('\0'..='\u{A0}').chain(['\u{2028}', '😀']);
        for name in every_kind.map(|c| format!("{c} = {c}")) {
            let mut line = String::new();
            super::write(7, &name, &mut line);
            assert_eq!(line, format!("# symbol 7 = {}\n", serde_json::Value::from(&*name)));
            assert_eq!(super::parse(&line), Some(("7", name)));
        }
        assert_eq!(super::parse(r#"# symbol 1 = "\ud83d\ude00\/""#), Some(("1", "😀/".into())));
    }
}
