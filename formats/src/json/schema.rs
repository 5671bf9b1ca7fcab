//! The shape of a file, for both reading and writing.

use std::fmt;

use serde::de::{Error, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

pub(super) const VERSION: u64 = 1;

/// Read first, so that a later version is refused as that and not for one of its keys.
#[derive(Deserialize)]
pub(super) struct Versioned {
    pub(super) version: Option<serde_json::Value>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Document {
    #[serde(rename = "version")]
    _version: u64,
    #[serde(default)]
    pub(super) kind: Kind,
    #[serde(default)]
    pub(super) bytes: bool,
    pub(super) alphabet: Option<Universe>,
    pub(super) states: Option<Vec<Name>>,
    pub(super) start: States,
    pub(super) accept: States,
    pub(super) edges: Vec<Edge>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Kind {
    #[default]
    Nfa,
    Dfa,
}

#[derive(Deserialize, Serialize)]
#[serde(untagged, expecting = r#"expected "unicode" or a list of symbols"#)]
pub(super) enum Universe {
    Whole(Whole),
    Listed(Vec<Item>),
}

#[derive(Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Whole {
    Unicode,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a state or a list of states")]
pub(super) enum States {
    One(Name),
    Many(Vec<Name>),
}

impl States {
    pub(super) fn names(&self) -> &[Name] {
        match self {
            Self::One(name) => std::slice::from_ref(name),
            Self::Many(names) => names,
        }
    }
}

/// With none of `on`, `behind` and `ahead`, it is an ε-edge.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Edge {
    pub(super) from: Name,
    pub(super) on: Option<Symbols>,
    pub(super) behind: Option<Symbols>,
    pub(super) ahead: Option<Symbols>,
    pub(super) to: Name,
}

#[derive(Deserialize, Serialize)]
#[serde(
    untagged,
    expecting = r#"expected a symbol, or a list of symbols and ranges like ["a", "z"]"#
)]
pub(super) enum Symbols {
    Many(Vec<Item>),
    One(Item),
}

impl Symbols {
    pub(super) fn items(&self) -> &[Item] {
        match self {
            Self::One(item) => std::slice::from_ref(item),
            Self::Many(items) => items,
        }
    }
}

#[derive(Deserialize, Serialize)]
#[serde(untagged, deny_unknown_fields)]
pub(super) enum Item {
    Name(Name),
    Range(char, char),
    Reserved { reserved: Reserved },
}

/// The symbols that only a guard can see.
#[derive(Clone, Copy, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Reserved {
    Edge,
    Invalid,
}

/// A string, or a whole number that stands for its digits.
#[derive(Serialize)]
pub(super) struct Name(pub(super) String);

impl<'de> Deserialize<'de> for Name {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(NameVisitor)
    }
}

struct NameVisitor;

impl Visitor<'_> for NameVisitor {
    type Value = Name;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string or a whole number")
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Name, E> {
        Ok(Name(text.to_owned()))
    }

    fn visit_u64<E: Error>(self, number: u64) -> Result<Name, E> {
        Ok(Name(number.to_string()))
    }
}
