//! Unicode properties by name: `\p{Lu}`, `\p{Greek}`, `\p{Word_Break=ALetter}`.

use super::names::{Found, Kind, Spelling, loose};
use super::tables::properties::{
    AGE, BINARY, GENERAL_CATEGORY, GRAPHEME_CLUSTER_BREAK, SCRIPT, SCRIPT_EXTENSIONS,
    SENTENCE_BREAK, WORD_BREAK,
};
use super::value::Value;
use crate::class::Class;
use crate::error::ErrorKind;

/// The properties that take a value, each with its short name and its long one in loose form.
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
    let key = key_of(value);
    let is_wanted = |value: &&Value| value.has_key(&key);
    let found = match property {
        // `isc` is the property ISO_Comment, not "is C".
        None if key == "c" && has_is_prefix(value) => None,
        None => bare_values().find(is_wanted),
        Some(name) => {
            let name_key = key_of(name);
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

/// The value of one kind that has this name.
pub(crate) fn find(kind: Kind, name: &str, spelling: Spelling) -> Result<Option<Found>, ErrorKind> {
    let values: &[Value] = match kind {
        Kind::Category => &GENERAL_CATEGORY,
        Kind::Script => &SCRIPT,
        Kind::ScriptExtensions => &SCRIPT_EXTENSIONS,
        Kind::Binary => &BINARY,
    };
    let found = values.iter().find(|value| match spelling {
        Spelling::Exact => value.has_name(name),
        Spelling::Loose => value.has_key(name),
    });
    Ok(found.map(|value| Found { name: value.name, class: value.class() }))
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
fn key_of(name: &str) -> String {
    loose(if has_is_prefix(name) { &name[2..] } else { name })
}

fn has_is_prefix(name: &str) -> bool {
    name.get(..2).is_some_and(|prefix| prefix.eq_ignore_ascii_case("is"))
}
