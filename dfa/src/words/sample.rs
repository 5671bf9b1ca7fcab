//! Sampling strings uniformly: leave each state by each way in proportion to the strings behind it.
//!
//! Those counts have as many digits as a string has symbols, so exact ones would take quadratic time
//! and room. Each state has an upper bound instead, a floating-point number that is rounded up. A
//! walk that draws what the rounding added starts again, which next to never happens. Every string
//! still has just the same chance in each walk: one in the start's bound.
//!
//! A seed must give the same strings in every release. The order of the ways, the generator and the
//! use of its bits are therefore fixed, and a test pins them.

use kleene_nfa::{StateId, Symbol, SymbolSet};
use rand_pcg::Pcg64;
use rand_pcg::rand_core::{Rng, SeedableRng};

use super::lengths::Lengths;
use crate::data::{Dfa, Transition};
use crate::error::Error;

/// The bits of a state's largest share. A sum of 2³² shares, times 2³² symbols, fits in a `u128`.
const PRECISION: u64 = 60;

/// Strings of `dfa`, each drawn with equal chance and independently of the others. There is no end
/// to them, unless there are none. It takes linear time to begin.
///
/// The same automaton and `seed` give the same strings on every platform and in every release. For a
/// minimal DFA they depend on the language alone. They are not fit to be secrets.
///
/// ```
/// use kleene_dfa::Automaton;
///
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("[a-z]+")?)?;
/// let dfa = kleene_dfa::restrict_length(&nfa, 8, &Default::default())?;
/// for word in kleene_dfa::sample_words(&dfa, 42)?.take(3) {
///     assert!(word.len() == 8 && dfa.accepts(word));
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::InfiniteLanguage`], as infinitely many strings cannot all have the same chance. Choose a
/// length with [`restrict_length`](crate::restrict_length).
pub fn sample_words<P>(dfa: &Dfa<P>, seed: u64) -> Result<Samples<'_, P>, Error> {
    Samples::new(dfa, seed, PRECISION)
}

/// The iterator of [`sample_words`].
#[derive(Clone, Debug)]
pub struct Samples<'a, P = ()> {
    dfa: &'a Dfa<P>,
    /// Of each class, with their number.
    symbols: Vec<(SymbolSet, u128)>,
    /// For each state, at least the sum of its [ways](Self::ways).
    bounds: Vec<Float>,
    random: Random,
}

/// `mantissa` × 2 to the power `exponent`.
#[derive(Clone, Copy, Debug, Default)]
struct Float {
    mantissa: u128,
    exponent: u64,
}

impl Float {
    const ONE: Self = Self { mantissa: 1, exponent: 0 };

    fn bits(self) -> u64 {
        self.mantissa.checked_ilog2().map_or(0, |log| u64::from(log) + 1 + self.exponent)
    }

    /// The whole units of 2 to the power `unit` in this, and the rest of the mantissa.
    fn divide(self, unit: u64) -> (u128, u128) {
        match unit.checked_sub(self.exponent) {
            None => (self.mantissa << (self.exponent - unit), 0),
            Some(128..) => (0, self.mantissa),
            Some(shift) => (self.mantissa >> shift, self.mantissa & ((1 << shift) - 1)),
        }
    }

    fn units_rounded_up(self, unit: u64) -> u128 {
        let (whole, rest) = self.divide(unit);
        whole + u128::from(rest > 0)
    }
}

impl<P> Iterator for Samples<'_, P> {
    type Item = Vec<Symbol>;

    fn next(&mut self) -> Option<Vec<Symbol>> {
        let start = self.dfa.start_state().filter(|s| self.bounds[s.index()].mantissa > 0)?;
        std::iter::repeat_with(|| self.walk(start)).flatten().next()
    }
}

impl<'a, P> Samples<'a, P> {
    fn new(dfa: &'a Dfa<P>, seed: u64, precision: u64) -> Result<Self, Error> {
        let bottom_up = |start| Lengths::of_dfa(dfa).bottom_up(start);
        let order = dfa.start_state().map_or(Some(Vec::new()), bottom_up);
        let with_size = |set: SymbolSet| {
            let size = set.len().into();
            (set, size)
        };
        let mut samples = Self {
            dfa,
            symbols: dfa.classes().sets().into_iter().map(with_size).collect(),
            bounds: vec![Float::default(); dfa.state_count()],
            random: Random(Pcg64::seed_from_u64(seed)),
        };
        for state in order.ok_or(Error::InfiniteLanguage)? {
            let shares = || samples.ways(state).map(|(_, share)| share);
            let exponent = shares().map(Float::bits).max().unwrap_or(0).saturating_sub(precision);
            let mantissa = shares().map(|share| share.units_rounded_up(exponent)).sum();
            samples.bounds[state.index()] = Float { mantissa, exponent };
        }
        Ok(samples)
    }

    /// To stop, which is `None`, and each transition, with a bound on the strings that go that way.
    fn ways(&self, state: StateId) -> impl Iterator<Item = (Option<Transition>, Float)> {
        let onward = self.dfa.transitions(state).iter().map(|&transition| {
            let Float { mantissa, exponent } = self.bounds[transition.target().index()];
            let mantissa = mantissa * self.symbols[transition.class().index()].1;
            (Some(transition), Float { mantissa, exponent })
        });
        self.dfa.is_accepting(state).then_some((None, Float::ONE)).into_iter().chain(onward)
    }

    /// A string, or `None` if the walk has to start again.
    fn walk(&mut self, mut state: StateId) -> Option<Vec<Symbol>> {
        let mut word = Vec::new();
        loop {
            let Float { mantissa, exponent: unit } = self.bounds[state.index()];
            let mut place = self.random.below(mantissa);
            let (way, share) = self.ways(state).find(|(_, share)| {
                let beyond = place.checked_sub(share.units_rounded_up(unit));
                place = beyond.unwrap_or(place);
                beyond.is_none()
            })?;
            // The share fills only a part of its last unit.
            let (whole, rest) = share.divide(unit);
            if place == whole && !self.random.is_below(rest, unit - share.exponent) {
                return None;
            }
            let Some(transition) = way else { return Some(word) };
            let (symbols, size) = &self.symbols[transition.class().index()];
            word.push(nth(symbols, self.random.below(*size) as u32)?);
            state = transition.target();
        }
    }
}

#[derive(Clone, Debug)]
struct Random(Pcg64);

impl Random {
    /// At most 128.
    fn bits(&mut self, count: u32) -> u128 {
        let mut word = || u128::from(self.0.next_u64());
        match count {
            0 => 0,
            1..=64 => word() >> (64 - count),
            _ => (word() << 64 | word()) >> (128 - count),
        }
    }

    /// Just enough bits, drawn again if they are too much. `bound` is not 0.
    fn below(&mut self, bound: u128) -> u128 {
        loop {
            let number = self.bits(u128::BITS - (bound - 1).leading_zeros());
            if number < bound {
                return number;
            }
        }
    }

    /// Whether a random number of so many `bits` is below `bound`.
    fn is_below(&mut self, bound: u128, bits: u64) -> bool {
        (128..bits).all(|_| self.bits(1) == 0) && self.bits(bits.min(128) as u32) < bound
    }
}

fn nth(symbols: &SymbolSet, mut place: u32) -> Option<Symbol> {
    for range in symbols.ranges() {
        match place.checked_sub(range.end().value() - range.start().value()) {
            None | Some(0) => return Some(Symbol::new(range.start().value() + place)),
            Some(beyond) => place = beyond - 1,
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    /// With two bits, most walks start again.
    #[test]
    fn rounding_favours_no_string() {
        let ast = regex_syntax_mini::parse("|a|[b-d]([v-z]|[01][p-r]?)").unwrap();
        let dfa = crate::powerset(&kleene_nfa::thompson(&ast).unwrap()).unwrap();
        let (samples, strings) = (Samples::new(&dfa, 1, 2).unwrap(), 41);
        let bound = samples.bounds[0];
        assert!(bound.mantissa << bound.exponent > strings);

        let mut drawn = BTreeMap::new();
        samples.take(900 * strings as usize).for_each(|word| *drawn.entry(word).or_insert(0) += 1);
        assert_eq!(drawn.len() as u128, strings);
        // Four standard deviations.
        assert!(drawn.values().all(|times| (780..1020).contains(times)), "{drawn:?}");
    }
}
