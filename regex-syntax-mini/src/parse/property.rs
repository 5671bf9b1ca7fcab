//! `\p{…}`. The dialects share Unicode's properties, but not the ways to name them.

use super::reader::Reader;
use super::shorthand::{categories, letters_and_numbers, pcre_space};
use crate::class::Class;
use crate::dialect::Dialect;
use crate::error::ErrorKind;
use crate::unicode::{self, Kind, Spelling};

/// The binary properties that neither JavaScript nor PCRE has, by the start of their names.
const CONTRIBUTORY: [&str; 5] = ["Other_", "Hyphen", "ID_Compat_", "IDS_Unary", "Modifier_Comb"];
const NOT_IN_JAVASCRIPT: [&str; 2] = ["Grapheme_Link", "Prepended_Concatenation_Mark"];

impl Reader<'_> {
    /// Reads what follows `\p`, or `\P` if `negated`. In JavaScript that may be no property.
    pub(super) fn property(&mut self, negated: bool) -> Result<Option<Class>, ErrorKind> {
        match self.dialect() {
            Dialect::JavaScript => self.javascript_property(negated),
            Dialect::Pcre => self.pcre_property(negated).map(Some),
            _ => self.rust_property(negated).map(Some),
        }
    }

    fn rust_property(&mut self, mut negated: bool) -> Result<Class, ErrorKind> {
        let mut text = self.property_name(Self::next_significant)?;
        if !self.flags.unicode {
            return Err(ErrorKind::UnicodeNotAllowed);
        }
        negated ^= text.contains("!=");
        if self.dialect() == Dialect::Regex {
            // It passes over what is not ASCII, as loose matching passes over `_`.
            text = text.replace(|c: char| !c.is_ascii(), "_");
        }
        let class = match text.split_once("!=").or_else(|| text.split_once([':', '='])) {
            Some((property, value)) => unicode::property(Some(property), value)?,
            None => unicode::property(None, &text)?,
        };
        let class = self.with_other_cases(class)?;
        self.negate_if(negated, class)
    }

    /// Reads the `L` of `\pL`, or a name in braces.
    fn property_name(&mut self, next: fn(&mut Self) -> Option<char>) -> Result<String, ErrorKind> {
        let mut next = || next(self).ok_or(ErrorKind::UnfinishedEscape);
        let first = next()?;
        if first != '{' {
            return Ok(first.into());
        }
        let mut name = String::new();
        loop {
            match next()? {
                '}' => return Ok(name),
                c => name.push(c),
            }
        }
    }

    /// Case does not matter in the name, and `(?i)` does not change the class.
    fn pcre_property(&mut self, negated: bool) -> Result<Class, ErrorKind> {
        let text = self.property_name(Self::next)?;
        let name = text.strip_prefix('^').unwrap_or(&text);
        let class = pcre_class(&unicode::loose(name))?;
        let class = class.ok_or_else(|| ErrorKind::UnknownProperty(name.to_owned()))?;
        self.negate_if(negated != text.starts_with('^'), class)
    }

    /// The name must be exact, and `(?i)` applies after `\P` has taken the complement.
    fn javascript_property(&mut self, negated: bool) -> Result<Option<Class>, ErrorKind> {
        let start = self.at;
        if self.eat("{") {
            let text = self.eat_while(|c| c.is_ascii_alphanumeric() || "_=".contains(c));
            if self.eat("}")
                && let Some(class) = javascript_class(text)?
            {
                let class = self.negate_if(negated, class)?;
                return self.with_other_cases(class).map(Some);
            }
        }
        self.at = start;
        Ok(None)
    }
}

/// `key` is a name in loose form.
fn pcre_class(key: &str) -> Result<Option<Class>, ErrorKind> {
    let find = |kind, key| unicode::find(kind, key, Spelling::Loose);
    // A script's own characters count among its extensions.
    let extended = |key| -> Result<_, ErrorKind> {
        let both = find(Kind::Script, key)?.zip(find(Kind::ScriptExtensions, key)?);
        Ok(both.map(|(script, extensions)| script.class.union(&extensions.class)))
    };
    Ok(match key.split_once([':', '=']) {
        Some(("sc" | "script", key)) => find(Kind::Script, key)?.map(|found| found.class),
        Some(("scx" | "scriptextensions", key)) => extended(key)?,
        Some(("bc" | "bidiclass", _)) => {
            return Err(ErrorKind::Unsupported("bidirectional classes"));
        }
        Some(_) => None,
        None => match key {
            "l&" => Some(categories("LC")?),
            "cs" => Some(Class::empty()),
            "xan" => Some(categories("L N")?),
            "xsp" | "xps" => Some(pcre_space()),
            "xwd" => Some(letters_and_numbers()?),
            "xuc" => Some(Class::new(['$'..='$', '@'..='@', '`'..='`', '\u{A0}'..=char::MAX])),
            _ if key.len() <= 2 || key == "any" || key == "ascii" => {
                match find(Kind::Category, key)? {
                    Some(category) => Some(category.class),
                    None => extended(key)?.or(binary(key, Spelling::Loose, &[])?),
                }
            }
            _ => extended(key)?.or(binary(key, Spelling::Loose, &[])?),
        },
    })
}

fn javascript_class(text: &str) -> Result<Option<Class>, ErrorKind> {
    let (kind, name) = match text.split_once('=') {
        Some(("sc" | "Script", name)) => (Kind::Script, name),
        Some(("scx" | "Script_Extensions", name)) => (Kind::ScriptExtensions, name),
        Some((_, "Any" | "ASCII" | "Assigned")) => return Ok(None),
        Some(("gc" | "General_Category", name)) => (Kind::Category, name),
        Some(_) => return Ok(None),
        None => (Kind::Category, text),
    };
    if kind == Kind::Category && matches!(name, "Cs" | "Surrogate") {
        return Ok(Some(Class::empty()));
    }
    match unicode::find(kind, name, Spelling::Exact)? {
        Some(found) => Ok(Some(found.class)),
        None => binary(text, Spelling::Exact, &NOT_IN_JAVASCRIPT),
    }
}

fn binary(name: &str, spelling: Spelling, absent: &[&str]) -> Result<Option<Class>, ErrorKind> {
    let is_absent = |name: &str| CONTRIBUTORY.iter().chain(absent).any(|it| name.starts_with(it));
    let found = unicode::find(Kind::Binary, name, spelling)?;
    Ok(found.filter(|found| !is_absent(found.name)).map(|found| found.class))
}
