//! The one automaton of a file, as its lines of keys and of transitions.

use super::line::{Line, lines};
use crate::report::{Result, quoted};
use crate::text::Text;

pub(super) struct Section<'a> {
    pub(super) file: &'a Text,
    pub(super) is_bits: bool,
    pub(super) keys: Vec<Line<'a>>,
    pub(super) transitions: Vec<Line<'a>>,
}

impl<'a> Section<'a> {
    pub(super) fn parse(file: &'a Text) -> Result<Self> {
        let mut lines = lines(file)?.into_iter();
        let header = lines.next();
        let number = header.as_ref().map_or(1, |line| line.number);
        let is_bits = match header.as_ref().filter(|l| l.words.len() == 1).and_then(Line::keyword) {
            Some("@NFA" | "@NFA-explicit" | "@DFA" | "@DFA-explicit") => false,
            Some("@NFA-bits" | "@DFA-bits") => true,
            Some(other) if other.starts_with('@') => {
                let message = "is not supported; @NFA-explicit and @NFA-bits are";
                return Err(file.unsupported(number, format_args!("{} {message}", quoted(other))));
            }
            _ if header.as_ref().is_some_and(|line| line.keyword() == Some("%Section")) => {
                let message =
                    "this is the older form for alternating automata, which is not supported";
                return Err(file.unsupported(number, message));
            }
            _ => {
                let error = file.error(number, "expected @NFA-explicit or @NFA-bits");
                return Err(
                    error.advise("of the formats that can be loaded, only mata has comments")
                );
            }
        };
        let (keys, transitions): (Vec<_>, _) = lines.partition(|line| line.keyword().is_some());
        if let Some(second) = keys.iter().find(|line| line.words[0].text.starts_with('@')) {
            let error = file.unsupported(second.number, "a second automaton starts here");
            return Err(error.advise("give each a file of its own"));
        }
        Ok(Self { file, is_bits, keys, transitions })
    }

    pub(super) fn lines_of(&self, keys: &[&str]) -> impl Iterator<Item = &Line<'a>> {
        self.keys.iter().filter(|line| keys.contains(&&*line.words[0].text))
    }

    pub(super) fn values(&self, keys: &[&str]) -> impl Iterator<Item = &str> {
        self.lines_of(keys).flat_map(|line| &line.words[1..]).map(|word| &*word.text)
    }
}
