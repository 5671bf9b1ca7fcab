//! How a symbol, ε and the wildcard are spelt.

use std::borrow::Cow;

/// What we write for ε.
pub(super) const EPSILON: &str = "<eps>";
const EPSILONS: [&str; 4] = [EPSILON, "<epsilon>", "@0@", "@_EPSILON_SYMBOL_@"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Label<'a> {
    Epsilon,
    /// Any symbol that the file does not mention.
    Other,
    Name(Cow<'a, str>),
}

impl<'a> Label<'a> {
    /// The error says what the label is, where that is something no finite acceptor has.
    pub(super) fn parse(text: &'a str) -> Result<Self, &'static str> {
        match text.as_bytes() {
            _ if EPSILONS.contains(&text) => Ok(Self::Epsilon),
            b"@_IDENTITY_SYMBOL_@" => Ok(Self::Other),
            b"@_UNKNOWN_SYMBOL_@" => Err("changes one symbol to another, so this is a transducer"),
            [b'@', b'P' | b'N' | b'R' | b'D' | b'C' | b'U' | b'E', b'.', .., b'@'] => {
                Err("is a flag diacritic; eliminate the flags first")
            }
            _ => Ok(Self::Name(unescape(text))),
        }
    }
}

/// Whether `text` is spelt as only foma and HFST spell.
pub(super) fn is_from_foma(text: &str) -> bool {
    ["@0@", "@_EPSILON_SYMBOL_@", "@_IDENTITY_SYMBOL_@"].contains(&text)
}

/// The label for the symbol called `name`. Spaces and tabs are spelt as HFST does; whatever else
/// would break a line or be taken for a special label is spelt in the same style, by its number.
pub(super) fn escape(name: &str) -> String {
    let is_marker = |c| c == '@' && name.len() > 1 || c == '<' && EPSILONS.contains(&name);
    let mut text = String::new();
    for c in name.chars() {
        match c {
            ' ' => text += "@_SPACE_@",
            '\t' => text += "@_TAB_@",
            _ if c.is_control() || c.is_whitespace() || is_marker(c) => {
                text += &format!("@_U+{:04X}_@", u32::from(c));
            }
            _ => text.push(c),
        }
    }
    text
}

fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains("@_") {
        return text.into();
    }
    let (mut name, mut rest) = (String::new(), text);
    while let Some(first) = rest.chars().next() {
        let (c, after) = escaped_char(rest).unwrap_or((first, &rest[first.len_utf8()..]));
        name.push(c);
        rest = after;
    }
    name.into()
}

/// The character that `text` starts with an escape for, and the text after the escape.
fn escaped_char(text: &str) -> Option<(char, &str)> {
    let inside = text.strip_prefix("@_")?;
    let (word, rest) = inside.split_at(inside.find('_')?);
    let c = match word {
        "SPACE" => ' ',
        "TAB" => '\t',
        _ => char::from_u32(u32::from_str_radix(word.strip_prefix("U+")?, 16).ok()?)?,
    };
    Some((c, rest.strip_prefix("_@")?))
}
