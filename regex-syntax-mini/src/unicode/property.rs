//! Unicode properties by name: `\p{Lu}`, `\p{Greek}`, `\p{Word_Break=ALetter}`.

use std::sync::OnceLock;

use super::tables::properties::{
    AGE, BINARY, GENERAL_CATEGORY, GRAPHEME_CLUSTER_BREAK, SCRIPT, SCRIPT_EXTENSIONS,
    SENTENCE_BREAK, WORD_BREAK,
};
use crate::class::Class;
use crate::error::ErrorKind;

/// One value of a property, and the characters that have it.
pub(crate) struct Value {
    /// The name to print.
    name: &'static str,
    /// Every name that it goes by, in [`loose`] form, with spaces between.
    keys: &'static str,
    /// The first and last character of each range, each as its distance from the one before. A
    /// distance is in base 26, in letters, of which only the last is in lower case.
    encoded: &'static str,
    decoded: OnceLock<Class>,
}

impl Value {
    pub(super) const fn new(
        name: &'static str,
        keys: &'static str,
        encoded: &'static str,
    ) -> Value {
        Value { name, keys, encoded, decoded: OnceLock::new() }
    }

    fn class(&self) -> Class {
        self.decoded.get_or_init(|| decode(self.encoded)).clone()
    }
}

fn decode(encoded: &str) -> Class {
    let (mut points, mut code, mut distance) = (Vec::new(), 0, 0);
    for letter in encoded.bytes() {
        distance = distance * 26 + u32::from(letter.to_ascii_lowercase() - b'a');
        if letter.is_ascii_lowercase() {
            code += std::mem::take(&mut distance);
            points.push(char::from_u32(code).expect("the tables hold only characters"));
        }
    }
    Class::from_sorted(&points.chunks(2).map(|ends| (ends[0], ends[1])).collect::<Vec<_>>())
}

/// The properties that take a value, each with its short name and its long one in [`loose`] form.
static PROPERTIES: [(&str, &str, &[Value]); 7] = [
    ("gc", "generalcategory", &GENERAL_CATEGORY),
    ("sc", "script", &SCRIPT),
    ("scx", "scriptextensions", &SCRIPT_EXTENSIONS),
    ("gcb", "graphemeclusterbreak", &GRAPHEME_CLUSTER_BREAK),
    ("wb", "wordbreak", &WORD_BREAK),
    ("sb", "sentencebreak", &SENTENCE_BREAK),
    ("age", "age", &AGE),
];

/// The values that can be named without their property.
fn bare_values() -> impl Iterator<Item = &'static Value> {
    GENERAL_CATEGORY.iter().chain(&SCRIPT).chain(&BINARY)
}

/// The class of `\p{value}` or `\p{property=value}`.
pub(crate) fn property(property: Option<&str>, value: &str) -> Result<Class, ErrorKind> {
    let key = loose(value);
    let is_wanted = |value: &&Value| value.keys.split(' ').any(|name| name == key);
    let found = match property {
        // `isc` is the property ISO_Comment, not "is C".
        None if key == "c" && has_is_prefix(value) => None,
        None => bare_values().find(is_wanted),
        Some(name) => {
            let name_key = loose(name);
            let (.., values) = PROPERTIES
                .iter()
                .find(|(short, long, _)| name_key == *short || name_key == *long)
                .ok_or_else(|| ErrorKind::UnknownProperty(name.to_owned()))?;
            values.iter().find(is_wanted)
        }
    };
    found.map(Value::class).ok_or_else(|| {
        ErrorKind::UnknownProperty(
            property.map_or(value.to_owned(), |name| format!("{name}={value}")),
        )
    })
}

/// Every class with a name, and what to write between the braces of `\p{}` for it.
pub(crate) fn named_classes() -> impl Iterator<Item = (String, Class)> {
    let bare = bare_values().map(|value| (value.name.to_owned(), value.class()));
    let qualified = PROPERTIES[2..].iter().flat_map(|(property, _, values)| {
        values.iter().map(move |value| (format!("{property}={}", value.name), value.class()))
    });
    bare.chain(qualified)
}

/// Loose matching (UAX #44, LM3): case, spaces, `_`, `-` and a leading "is" do not count.
fn loose(name: &str) -> String {
    let name = if has_is_prefix(name) { &name[2..] } else { name };
    name.chars().filter(|c| !matches!(c, ' ' | '_' | '-')).map(|c| c.to_ascii_lowercase()).collect()
}

fn has_is_prefix(name: &str) -> bool {
    name.get(..2).is_some_and(|prefix| prefix.eq_ignore_ascii_case("is"))
}
