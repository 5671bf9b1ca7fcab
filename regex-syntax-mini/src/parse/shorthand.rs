//! The classes with short names, `\w` and `[:alpha:]`, of which each dialect has its own idea.

use std::sync::{LazyLock, OnceLock};

use super::reader::Reader;
use crate::class::{Class, Pair, posix};
use crate::dialect::Dialect;
use crate::error::ErrorKind;
use crate::unicode;

/// `\W`, `\D` and `\S`, computed once.
static NOT_WORD: LazyLock<Class> = LazyLock::new(|| Class::word().complement());
static NOT_DIGIT: LazyLock<Class> = LazyLock::new(|| Class::digit().complement());
static NOT_SPACE: LazyLock<Class> = LazyLock::new(|| Class::space().complement());

/// PCRE's `\v`.
const VERTICAL: &[Pair] = &[('\n', '\r'), ('\u{85}', '\u{85}'), ('\u{2028}', '\u{2029}')];
/// It was white space until Unicode 6.3, and still is to PCRE.
const MONGOLIAN_VOWEL_SEPARATOR: char = '\u{180E}';

/// `\w` of Python, and of PCRE under `(*UCP)`. Unlike ours, it has no combining marks.
pub(super) fn letters_and_numbers() -> Result<Class, ErrorKind> {
    static CLASS: OnceLock<Result<Class, ErrorKind>> = OnceLock::new();
    CLASS.get_or_init(|| Ok(categories("L N")?.union(&'_'.into()))).clone()
}

/// `\s` of PCRE under `(*UCP)`.
pub(super) fn pcre_space() -> Class {
    Class::space().union(&MONGOLIAN_VOWEL_SEPARATOR.into())
}

/// The union of general categories, whose names have spaces between them.
pub(super) fn categories(names: &str) -> Result<Class, ErrorKind> {
    let add = |all: Class, name| Ok(all.union(&unicode::property(None, name)?));
    names.split(' ').try_fold(Class::empty(), add)
}

impl Reader<'_> {
    /// `\d`, `\s`, `\w`, `\h`, `\v` or a complement. They already hold both cases of their letters.
    pub(super) fn shorthand(&mut self, letter: char) -> Result<Class, ErrorKind> {
        if self.dialect().is_rust() && self.flags.unicode {
            return Ok(match letter {
                'd' => Class::digit(),
                's' => Class::space(),
                'w' => Class::word(),
                'D' => NOT_DIGIT.clone(),
                'S' => NOT_SPACE.clone(),
                _ => NOT_WORD.clone(),
            });
        }
        let dialect = Some(self.dialect()).filter(|_| self.flags.unicode_classes);
        let class = match (letter.to_ascii_lowercase(), dialect) {
            ('d', Some(Dialect::Pcre | Dialect::Python)) => Class::digit(),
            ('d', _) => Class::from_static(posix::DIGIT),
            ('s', Some(Dialect::Pcre)) => pcre_space(),
            ('s', Some(Dialect::Python)) => Class::space().union(&Class::new(['\x1C'..='\x1F'])),
            ('s', Some(_)) => {
                Class::space().symmetric_difference(&"\u{85}\u{FEFF}".chars().collect())
            }
            ('s', None) => Class::from_static(posix::SPACE),
            ('w', Some(Dialect::Pcre | Dialect::Python)) => letters_and_numbers()?,
            // In JavaScript, `(?i)` adds the long s and the kelvin sign.
            ('w', Some(_)) => self.with_other_cases(Class::from_static(posix::WORD))?,
            ('w', None) => Class::from_static(posix::WORD),
            ('v', _) => Class::from_static(VERTICAL),
            _ => pcre_space().difference(&Class::from_static(VERTICAL)),
        };
        self.negate_if(letter.is_ascii_uppercase(), class)
    }

    /// The class of `[:name:]`, or `None` if there is no such name.
    pub(super) fn posix_class(&mut self, name: &str) -> Result<Option<Class>, ErrorKind> {
        let is_pcre = self.dialect() == Dialect::Pcre;
        if is_pcre
            && self.flags.unicode_classes
            && let Some(class) = self.unicode_posix_class(name)?
        {
            return Ok(Some(class));
        }
        // PCRE adds only the other cases in ASCII.
        let is_folded = is_pcre && self.flags.case_insensitive;
        let name = if is_folded && matches!(name, "upper" | "lower") { "alpha" } else { name };
        let Some((_, pairs)) = posix::CLASSES.iter().find(|class| class.0 == name) else {
            return Ok(None);
        };
        let class = Class::from_static(pairs);
        Ok(Some(if is_pcre { class } else { self.with_other_cases(class)? }))
    }

    /// What `(*UCP)` makes of `[:name:]`, unless it stays as it is.
    fn unicode_posix_class(&mut self, name: &str) -> Result<Option<Class>, ErrorKind> {
        let invisible = Class::new(['\u{61C}'..='\u{61C}', '\u{2066}'..='\u{2069}']);
        let printable = || categories("L M N P S Cf Zs").map(|all| all.difference(&invisible));
        Ok(Some(match name {
            "alnum" => categories("L N")?,
            "alpha" => categories("L")?,
            "blank" => self.shorthand('h')?,
            "cntrl" => categories("Cc")?,
            "digit" => Class::digit(),
            "graph" => printable()?.difference(&pcre_space()),
            "lower" => categories("Ll")?,
            "print" => printable()?,
            "punct" => categories("P")?.union(&"$+<=>^`|~".chars().collect()),
            "space" => pcre_space(),
            "upper" => categories("Lu")?,
            "word" => letters_and_numbers()?,
            _ => return Ok(None),
        }))
    }
}
