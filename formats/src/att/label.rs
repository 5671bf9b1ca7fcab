//! How a symbol, ε and the wildcard are spelt.

use std::borrow::Cow;

use super::dialect::AttDialect;

const EPSILONS: [&str; 4] = ["<eps>", "<epsilon>", "@0@", "@_EPSILON_SYMBOL_@"];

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

/// Whether `dialect` would take `text` for a symbol of that very name, where we do not.
pub(super) fn is_foreign(text: &str, dialect: AttDialect) -> bool {
    let is_epsilon = text.starts_with('<') && EPSILONS.contains(&text);
    match dialect {
        AttDialect::OpenFst => false,
        AttDialect::Foma => is_epsilon || unescape(text) != text,
        AttDialect::Hfst => is_epsilon || text.contains("@_U+"),
    }
}

/// The label that `dialect` reads as the symbol called `name`, if there is one.
pub(super) fn spell(name: &str, dialect: AttDialect) -> Option<String> {
    // What would end a field or a line, where the tool has no escape for it.
    let (label, breaks) = match dialect {
        AttDialect::OpenFst => return Some(escape(name)),
        AttDialect::Foma => (name.to_owned(), "\0\t\n\r"),
        AttDialect::Hfst => {
            (name.replace(' ', "@_SPACE_@").replace('\t', "@_TAB_@"), "\0\n\x0B\x0C\r")
        }
    };
    // We trim the spaces round a field, and HFST finds its ε even inside a name.
    let is_lost = label.contains(|c| breaks.contains(c))
        || label != " " && label.trim_matches(' ') != label
        || label.contains(dialect.epsilon());
    (!is_lost && Label::parse(&label) == Ok(Label::Name(name.into()))).then_some(label)
}

/// To OpenFst a label is any word of the table. Spaces and tabs are spelt as HFST does; whatever else
/// would break a line or be taken for a special label is spelt in the same style, by its number.
fn escape(name: &str) -> String {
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
        "COLON" => ':',
        _ => char::from_u32(u32::from_str_radix(word.strip_prefix("U+")?, 16).ok()?)?,
    };
    Some((c, rest.strip_prefix("_@")?))
}
