//! How a search would run, and why, in words.

use super::compiled::Compiled;
use crate::Regex;
use crate::dfa::Goal;
use crate::search::Starts;
use crate::tuning::scan::{LONG_FOR_A_LITERAL, STRETCH};

impl Regex {
    /// The choices that a search would make, each as a subject and a sentence. It builds no DFA. This is
    /// for `kleene stats --plan`, and is no API.
    #[doc(hidden)]
    pub fn plan(&self) -> Vec<(&'static str, String)> {
        let compiled = &*self.compiled;
        let subjects = [
            ("program", Some(compiled.describe_program())),
            ("lengths", Some(compiled.describe_lengths())),
            ("anchors", compiled.describe_anchors()),
            ("rules", compiled.describe_list()),
            ("short text", Some(compiled.describe_short_search())),
            ("long text", compiled.describe_scan()),
            ("look-around", compiled.describe_look_around()),
            ("start", compiled.describe_start()),
            ("groups", compiled.describe_groups()),
            ("fallback", Some(compiled.describe_fallback())),
        ];
        subjects.into_iter().filter_map(|(subject, text)| Some((subject, text?))).collect()
    }
}

impl Compiled {
    fn describe_program(&self) -> String {
        let kind = if self.engine.options.goal == Goal::Longest { "longest" } else { "preferred" };
        let instructions = self.engine.forward().program.len();
        format!(
            "An NFA of {instructions} instructions, run as a lazy DFA for the leftmost {kind} match."
        )
    }

    fn describe_lengths(&self) -> String {
        let lengths = self.engine.plan.lengths;
        match (lengths.least, lengths.bounded()) {
            (least, Some(most)) if least > most => "Nothing matches.".into(),
            (least, Some(most)) if least == most => format!("A match has {least} bytes."),
            (least, Some(most)) => format!("A match has {least} to {most} bytes."),
            (least, None) => format!("A match has {least} bytes or more."),
        }
    }

    fn describe_anchors(&self) -> Option<String> {
        let plan = &self.engine.plan;
        Some(String::from(match (plan.is_anchored, plan.ends_with_text) {
            (true, true) => "A match takes the whole text, so one of another length is not read.",
            (true, false) => "A match begins where the search does, so only one attempt is made.",
            (false, true) => {
                "A match ends with the text, so the search reads backwards from there."
            }
            (false, false) => return None,
        }))
    }

    fn describe_list(&self) -> Option<String> {
        let stays = "The rules stay one automaton, as that seems faster. They are split if it overflows its cache.";
        let split = self.is_list().then(|| self.split_for_matches(isize::MAX as usize))?;
        Some(split.map_or(stays.into(), |split| split.describe()))
    }

    fn describe_short_search(&self) -> String {
        match (&self.engine.plan.literal, self.engine.prefilter()) {
            (Some(_), _) => format!(
                "Up to {LONG_FOR_A_LITERAL} bytes are searched for the plain literal, with no automaton."
            ),
            (None, Some(_)) if !self.engine.plan.is_anchored => {
                format!(
                    "Up to {STRETCH} bytes get one try of the prefilter while that pays, and one walk."
                )
            }
            _ if self.engine.plan.is_anchored => "One walk, as for a text of any length.".into(),
            _ => format!("Up to {STRETCH} bytes get one walk."),
        }
    }

    fn describe_scan(&self) -> Option<String> {
        let walk = match self.engine.mode().restarts {
            true => "the DFA reads the text in lanes",
            false => "the DFA walks the text, with no lanes as a match can be empty",
        };
        let plan = &self.engine.plan;
        (!plan.is_anchored && !plan.ends_with_text).then(|| match self.engine.prefilter() {
            Some(prefilter) => format!("{} Where that does not pay, {walk}.", prefilter.describe()),
            None => format!("No literal is rare enough to look for, so {walk}."),
        })
    }

    fn describe_look_around(&self) -> Option<String> {
        let count = Some(self.engine.questions.len()).filter(|&count| count > 0)?;
        let reach = match self.engine.reach() {
            Some(reach) => format!("A stream waits for {reach} bytes."),
            None => "One has no bound, so a stream holds its whole text.".into(),
        };
        Some(format!(
            "{count} to ask about, where the symbols beside the position leave it open. {reach}"
        ))
    }

    fn describe_start(&self) -> Option<String> {
        let plan = &self.engine.plan;
        (!plan.is_anchored && !plan.ends_with_text).then(|| match plan.lengths.fixed() {
            Some(_) => "The length gives the start of a match.".into(),
            None => "The table gives the start of a match, or a reverse scan does where attempts overlap.".into(),
        })
    }

    fn describe_groups(&self) -> Option<String> {
        let caches = &mut self.scratch().caches;
        let by = match self.tagger(caches).0?.has_table() {
            true => "a tagged DFA",
            false => "the PikeVM, as each pass through a look-around can set other groups",
        };
        Some(match self.engine.plan.starts_with_text {
            true => format!("The match and its groups are found together, by {by}."),
            false => format!("Each match is read again by {by}."),
        })
    }

    fn describe_fallback(&self) -> String {
        let by = match (self.engine.bit_parallel(), self.engine.word_list()) {
            (None, Some(_)) => "Aho–Corasick",
            _ if Starts::suits(&self.engine) => "a backward pass that finds where matches begin",
            (Some(_), _) => "the bit-parallel NFA",
            (None, None) => "the NFA, a step at a time",
        };
        format!("If the DFA's cache does not pay, {by} takes over.")
    }
}
