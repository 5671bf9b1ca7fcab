//! An entry of the tables of properties.

use std::sync::OnceLock;

use crate::class::Class;

/// One value of a property, and the characters that have it.
pub(crate) struct Value {
    /// The name to print.
    pub(super) name: &'static str,
    /// Every name that it goes by, with spaces between.
    names: &'static str,
    /// The first and last character of each range, each as its distance from the one before. A
    /// distance is in base 26, in letters, of which only the last is in lower case.
    encoded: &'static str,
    decoded: OnceLock<Class>,
}

impl Value {
    pub(super) const fn new(
        name: &'static str,
        names: &'static str,
        encoded: &'static str,
    ) -> Value {
        Value { name, names, encoded, decoded: OnceLock::new() }
    }

    pub(super) fn has_name(&self, wanted: &str) -> bool {
        self.names.split(' ').any(|name| name == wanted)
    }

    /// Whether one of its names is `key`, when put in lower case and without `_`.
    pub(super) fn has_key(&self, key: &str) -> bool {
        self.names.as_bytes().split(|&byte| byte == b' ').any(|name| {
            name.iter().filter(|&&byte| byte != b'_').map(u8::to_ascii_lowercase).eq(key.bytes())
        })
    }

    pub(super) fn class(&self) -> Class {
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
