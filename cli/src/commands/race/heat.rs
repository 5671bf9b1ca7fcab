//! Timing the algorithms of one stage, and checking each result against the first.

use std::num::NonZeroU32;
use std::time::{Duration, Instant};

use kleene_dfa::Dfa;
use kleene_nfa::{LimitError, Limits, Nfa};

use super::report::{Entry, Status};

/// A quick algorithm is repeated for this long, so that it is timed with warm caches.
const LEAST_TIME: Duration = Duration::from_millis(5);

/// What a stage gives.
pub(super) trait Answer {
    /// The states and the edges, if it is an automaton.
    fn size(&self) -> Option<(usize, usize)>;

    fn agrees_with(&self, other: &Self, limits: &Limits) -> Result<bool, kleene_dfa::Error>;
}

/// Constructions give different automata for one language.
impl Answer for Nfa {
    fn size(&self) -> Option<(usize, usize)> {
        Some((self.state_count(), self.edge_count() + self.epsilon_count()))
    }

    fn agrees_with(&self, other: &Self, limits: &Limits) -> Result<bool, kleene_dfa::Error> {
        Ok(kleene_dfa::equivalence(self, other, limits)?.holds())
    }
}

/// The determinisers all give the very same DFA, and so do the minimisers.
impl Answer for Dfa {
    fn size(&self) -> Option<(usize, usize)> {
        Some((self.state_count(), self.transition_count()))
    }

    fn agrees_with(&self, other: &Self, _: &Limits) -> Result<bool, kleene_dfa::Error> {
        Ok(self == other)
    }
}

/// Which prefixes of a text a simulator accepts.
impl Answer for Vec<bool> {
    fn size(&self) -> Option<(usize, usize)> {
        None
    }

    fn agrees_with(&self, other: &Self, _: &Limits) -> Result<bool, kleene_dfa::Error> {
        Ok(self == other)
    }
}

/// Why an algorithm gave no answer.
pub(super) enum Refusal {
    Limit(LimitError),
    /// It does not take such input, as the message says.
    Unsuited(String),
    /// It starts from a DFA, and none could be built.
    NoDfa,
}

impl From<kleene_nfa::Error> for Refusal {
    fn from(error: kleene_nfa::Error) -> Self {
        kleene_dfa::Error::from(error).into()
    }
}

impl From<kleene_dfa::Error> for Refusal {
    fn from(error: kleene_dfa::Error) -> Self {
        match error {
            kleene_dfa::Error::Limit(error) => Self::Limit(error),
            other => Self::Unsuited(other.to_string()),
        }
    }
}

impl From<kleene_minimize::Error> for Refusal {
    fn from(error: kleene_minimize::Error) -> Self {
        match error {
            kleene_minimize::Error::Limit(error) => Self::Limit(error),
            other => Self::Unsuited(other.to_string()),
        }
    }
}

/// The race of one stage.
pub(super) struct Heat<'a, T> {
    runs: NonZeroU32,
    limits: &'a Limits,
    entries: Vec<Entry>,
    first: Option<T>,
}

impl<'a, T: Answer> Heat<'a, T> {
    pub(super) fn new(runs: NonZeroU32, limits: &'a Limits) -> Self {
        Self { runs, limits, entries: Vec::new(), first: None }
    }

    pub(super) fn enter(&mut self, name: &str, algorithm: impl Fn() -> Result<T, Refusal>) {
        let entry = match self.best_time(algorithm) {
            Ok((answer, time)) => {
                let size = answer.size();
                let (status, reason) = self.judge(answer);
                Entry::new(name, status, reason).with_result(size, time)
            }
            Err(Refusal::Limit(error)) => Entry::new(name, Status::Limit, Some(error.to_string())),
            Err(Refusal::Unsuited(reason)) => Entry::new(name, Status::Unsuited, Some(reason)),
            Err(Refusal::NoDfa) => {
                Entry::new(name, Status::Skipped, Some("there is no DFA to start from".into()))
            }
        };
        self.entries.push(entry);
    }

    /// The entries, and the first answer.
    pub(super) fn finish(self) -> (Vec<Entry>, Option<T>) {
        (self.entries, self.first)
    }

    fn best_time(
        &self,
        algorithm: impl Fn() -> Result<T, Refusal>,
    ) -> Result<(T, Duration), Refusal> {
        let (began, mut best, mut runs) = (Instant::now(), Duration::MAX, 0);
        loop {
            let start = Instant::now();
            let answer = algorithm()?;
            best = best.min(start.elapsed());
            runs += 1;
            if runs >= self.runs.get() && began.elapsed() >= LEAST_TIME {
                return Ok((answer, best));
            }
        }
    }

    fn judge(&mut self, answer: T) -> (Status, Option<String>) {
        let Some(first) = &self.first else {
            self.first = Some(answer);
            return (Status::Ok, None);
        };
        match answer.agrees_with(first, self.limits) {
            Ok(true) => (Status::Ok, None),
            Ok(false) => (Status::Disagrees, Some("its result differs from the first".into())),
            Err(error) => (Status::Unchecked, Some(format!("to check its result, {error}"))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_different_language_is_told_from_a_different_automaton() {
        let limits = Limits::new();
        let mut heat = Heat::new(NonZeroU32::MIN, &limits);
        for pattern in ["a+", "aa*", "a*"] {
            let ast = regex_syntax_mini::parse(pattern).unwrap();
            heat.enter(pattern, || Ok(kleene_nfa::thompson(&ast)?));
        }
        let statuses = Vec::from_iter(heat.finish().0.iter().map(|entry| entry.status));
        assert_eq!(statuses, [Status::Ok, Status::Ok, Status::Disagrees]);
    }
}
