//! The patterns and the one text of `find` and `replace`, with the hints that they call for.

use std::io::{self, Read};

use super::habits::{Habits, advise_on_text};
use super::query::Query;
use crate::args::{LimitArgs, PatternArgs, PatternText, ReadArgs, Source};
use crate::error::Result;
use crate::io::{Decoding, Oddity, Survey, TextReader};

/// What `source` asks for, and the habits that its patterns show.
pub(crate) fn read_query(
    source: &Source<'_>,
    patterns: &PatternArgs,
    reading: &ReadArgs,
    limits: &LimitArgs,
    wants_groups: bool,
) -> Result<(Query, Habits)> {
    let (mut habits, mut asts) = (Habits::default(), Vec::new());
    let texts = match source {
        Source::Patterns(texts) => texts,
        Source::Automaton(file) => {
            return Ok((Query::load(file, reading, patterns, limits.limits())?, habits));
        }
    };
    for pattern in PatternText::parse_all(texts, &patterns.parser()?.keep_groups(wants_groups))? {
        if patterns.are_in_our_syntax() {
            habits.note_text(pattern.text());
        }
        habits.note_tree(&pattern.ast);
        asts.push(pattern.ast);
    }
    habits.advise_on_classes();
    Ok((Query::new(asts, patterns.bytes, limits.limits()), habits))
}

/// A text that is surveyed as it is read, in case it is not what it is taken for.
pub(crate) struct Surveyed {
    pub(crate) text: TextReader,
    survey: Survey,
    /// Whether its encoding matters to the patterns.
    samples: bool,
}

impl Surveyed {
    pub(crate) fn new(text: TextReader, habits: &Habits) -> Self {
        Self { text, survey: Survey::default(), samples: habits.goes_beyond_ascii }
    }

    /// Says what was odd about its encoding.
    pub(crate) fn advise(&self, decoding: Decoding, has_match: bool) {
        if decoding != Decoding::None {
            let oddities = self.survey.oddities(has_match);
            let oddities = oddities.filter(|&oddity| oddity != Oddity::LoneCarriageReturns);
            oddities.for_each(|oddity| advise_on_text(&self.text.name, oddity));
        }
    }
}

impl Read for Surveyed {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.text.read(buffer)?;
        self.survey.feed(&buffer[..len]);
        if self.samples {
            self.survey.sample(&buffer[..len]);
        }
        Ok(len)
    }
}
