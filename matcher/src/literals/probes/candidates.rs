//! Finding the candidates of a prefilter, and learning better probes from the text.
//!
//! Which bytes are rare is at first a guess. When many candidates have not been confirmed, probes
//! are chosen again by counting their hits in a sample of the text. So `fooYbarZquux`
//! soon probes its `x` in a text that is full of `fooYbarZquuf`.

use std::sync::Arc;

use super::choice::{cost_a_byte, select};
use super::prefilter::{Candidate, Prefilter, Verdict, probe_windows};
use super::run::Run;
use crate::tuning::probes::{CLEAR_GAIN, FIRST_PATIENCE, HIT_COST, MOST_LOOK_AHEAD, SAMPLE};
use crate::vector::{Hits, MOST_HITS, MOST_PROBES, Probes, Vector, WORD, low_bits};

/// One thread's use of a [`Prefilter`].
#[derive(Clone, Debug)]
pub(crate) struct Candidates {
    pub(crate) prefilter: Arc<Prefilter>,
    vector: Vector,
    probes: Probes,
    /// What has happened since the probes were last judged.
    misses: usize,
    bytes_probed: usize,
    patience: usize,
    /// The hits in the current text, of which those from `taken` to `count` are still to come.
    hits: Box<[Hits; MOST_HITS]>,
    taken: usize,
    count: usize,
    /// The hits of the word that is being handed out.
    current: Hits,
    /// The first position of the current text that has not been probed.
    probed: usize,
    /// A caller may want only the first match, so this begins at nothing, and doubles.
    look_ahead: usize,
}

impl Candidates {
    pub(crate) fn new(prefilter: Arc<Prefilter>, vector: Vector) -> Self {
        Self {
            probes: prefilter
                .run
                .as_ref()
                .map_or_else(|| prefilter.first_probes.clone(), Run::probes),
            prefilter,
            vector,
            misses: 0,
            bytes_probed: 0,
            patience: FIRST_PATIENCE,
            hits: Box::new([Hits::default(); _]),
            taken: 0,
            count: 0,
            current: Hits::default(),
            probed: 0,
            look_ahead: 0,
        }
    }

    /// Forgets the last text.
    #[inline]
    pub(crate) fn reset(&mut self) {
        (self.taken, self.count, self.current.bits, self.probed, self.look_ahead) = (0, 0, 0, 0, 0);
    }

    /// The first candidate from `from` on that has not been handed out since the last [`reset`].
    ///
    /// [`reset`]: Self::reset
    #[inline(always)]
    pub(crate) fn next(&mut self, text: &[u8], from: usize) -> Option<Candidate> {
        let Hits { first, bits } = self.next_word(text, from)?;
        self.current.bits = bits & (bits - 1);
        let at = first + bits.trailing_zeros() as usize;
        let verdict = self.prefilter.confirm(&text[at..]);
        self.misses += usize::from(verdict == Verdict::Miss);
        Some(Candidate { at, verdict })
    }

    /// The hits from `from` on in the first word that has any. None is handed out by this.
    #[inline(always)]
    pub(crate) fn next_word(&mut self, text: &[u8], from: usize) -> Option<Hits> {
        loop {
            let Hits { first, bits } = self.current;
            let bits = bits & !low_bits(from.saturating_sub(first));
            if bits != 0 {
                return Some(Hits { first, bits });
            }
            while !self.has_more_found() {
                if self.probed.max(from) >= text.len() {
                    return None;
                }
                self.probe_on(text, from);
            }
            (self.current, self.taken) = (self.hits[self.taken], self.taken + 1);
        }
    }

    /// Whether some words with hits have been found and not yet used.
    #[inline]
    pub(crate) fn has_more_found(&self) -> bool {
        self.taken < self.count
    }

    fn probe_on(&mut self, text: &[u8], from: usize) {
        let from = self.probed.max(from);
        if self.misses >= self.patience && text.len() >= SAMPLE {
            self.learn(&text[from.min(text.len() - SAMPLE)..][..SAMPLE]);
        }
        (self.count, self.probed) =
            self.vector.probe(&self.probes, text, from, self.look_ahead, &mut self.hits);
        self.look_ahead = MOST_LOOK_AHEAD.min(2 * self.look_ahead + WORD);
        if self.probed == from {
            let (probes, reach) = match &*self.prefilter {
                Prefilter { run: Some(_), .. } => (&self.probes, 1),
                Prefilter { near_probes, shortest, .. } => (near_probes, *shortest),
            };
            (self.hits[0], self.probed) = probe_windows(self.vector, probes, reach, text, from);
            self.count = usize::from(self.hits[0].bits != 0);
        }
        self.bytes_probed += self.probed - from;
        self.taken = 0;
    }

    /// Takes the probes of either kind that make `sample` cheapest to search, if misses have been
    /// costing more than probing has.
    #[cold]
    fn learn(&mut self, sample: &[u8]) {
        let [misses, bytes] = [&mut self.misses, &mut self.bytes_probed].map(std::mem::take);
        if misses as f32 * HIT_COST < bytes as f32 * cost_a_byte(&self.probes) {
            return;
        }
        self.patience = self.patience.saturating_mul(2);
        let cost = |probes: &Probes| {
            let hits = count_hits(self.vector, probes, sample);
            sample.len() as f32 * cost_a_byte(probes) + hits as f32 * HIT_COST
        };
        let mut least = CLEAR_GAIN * cost(&self.probes);
        for all in &self.prefilter.all_probes {
            // Greedily, one more offset a round, while that could still be the cheapest.
            let mut offsets = Vec::new();
            while offsets.len() < MOST_PROBES {
                let with = |offset| select(all, &[&offsets[..], &[offset]].concat());
                if sample.len() as f32 * cost_a_byte(&with(0)) >= least {
                    break;
                }
                let unused = (0..all.len()).filter(|offset| !offsets.contains(offset));
                let costed = unused.map(|offset| (cost(&with(offset)), offset));
                let Some((cost, offset)) = costed.min_by(|a, b| a.0.total_cmp(&b.0)) else { break };
                if cost < least {
                    (least, self.probes) = (cost, with(offset));
                }
                offsets.push(offset);
            }
        }
    }
}

fn count_hits(vector: Vector, probes: &Probes, text: &[u8]) -> usize {
    let (mut hits, mut at, mut total) = ([Hits::default(); MOST_HITS], 0, 0);
    loop {
        let (count, next) = vector.probe(probes, text, at, text.len(), &mut hits);
        total += hits[..count].iter().map(|it| it.bits.count_ones() as usize).sum::<usize>();
        if next == at {
            return total;
        }
        at = next;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dfa::Mode;
    use crate::program::Questions;
    use crate::text::Encoding;
    use crate::tuning::{Shortcut, Shortcuts, Use};

    /// How many candidates `pattern` has in `text`, and how many of those are confirmed.
    fn count(pattern: &str, text: &str) -> (usize, usize) {
        let ast = regex_syntax_mini::parse(pattern).unwrap();
        let mut shortcuts = Shortcuts::default();
        shortcuts.set(Shortcut::Prefilter, Use::Always);
        let prefilter = Prefilter::new(
            &[ast],
            &Questions::none(Encoding::default()),
            Mode::FROM_HERE,
            &shortcuts,
        )
        .unwrap();
        let mut candidates = Candidates::new(Arc::new(prefilter), Vector::detect());
        candidates.reset();
        let all = Vec::from_iter(std::iter::from_fn(|| candidates.next(text.as_bytes(), 0)));
        (all.len(), all.iter().filter(|candidate| candidate.verdict != Verdict::Miss).count())
    }

    #[test]
    fn probes_move_to_the_bytes_that_this_text_lacks() {
        for (pattern, word, near_miss) in
            [("QUIZ-Xe", "QUIZ-Xe", "QUIZ-Xa"), ("[a-z]JQZ|[a-z]XQZ!", "aJQZ", "-JQZ-XQZ!")]
        {
            let text = [near_miss.repeat(10_000), word.into()].concat().repeat(2);
            let (candidates, confirmed) = count(pattern, &text);
            assert_eq!(confirmed, 2);
            assert!(
                (FIRST_PATIENCE..2 * FIRST_PATIENCE).contains(&candidates),
                "{pattern}: {candidates}"
            );
        }
    }
}
