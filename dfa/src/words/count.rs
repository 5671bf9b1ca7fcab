//! Counting strings: the ways to reach each state are passed on along its transitions, times the
//! number of symbols that each reads.
//!
//! A finite language takes one pass in topological order, and one length takes a pass for each
//! symbol of it. Where the length is far above the number of states, the matrix of those passes is
//! squared again and again instead, which takes O(*n*³ log *length*) multiplications.

use std::{fmt, mem};

use kleene_nfa::{Budget, Limit, Limits, Size, StateId, SymbolSet, Work};
use num_bigint::BigUint;

use super::lengths::Lengths;
use crate::data::Dfa;
use crate::error::Error;

/// The bytes of a digit of a big number.
const DIGIT: usize = size_of::<u64>();

/// How much longer than *n*⁴ the length must be for squaring to win, by measurement.
const SQUARING_HANDICAP: usize = 4;

/// An exact number of strings, however large. It is displayed in decimal.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Count(BigUint);

impl Count {
    /// The number, if it fits.
    pub fn to_u128(&self) -> Option<u128> {
        u128::try_from(&self.0).ok()
    }

    /// The number in base 256, the least significant byte first, as big-integer crates read it.
    pub fn to_le_bytes(&self) -> Vec<u8> {
        self.0.to_bytes_le()
    }
}

impl From<u128> for Count {
    fn from(count: u128) -> Self {
        Self(count.into())
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The number of strings of `dfa`, or of those of one `length`. `None` if there are infinitely many.
///
/// ```
/// use kleene_dfa::{Limits, count_words};
///
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("(0|10)*1?")?)?;
/// let dfa = kleene_dfa::powerset(&nfa)?;
/// assert_eq!(count_words(&dfa, Some(20), &Limits::new())?, Some(17_711.into()));
/// assert_eq!(count_words(&dfa, None, &Limits::new())?, None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn count_words<P>(
    dfa: &Dfa<P>,
    length: Option<usize>,
    limits: &Limits,
) -> Result<Option<Count>, Error> {
    let Some(start) = dfa.start_state() else { return Ok(Some(Count::default())) };
    let counter = Counter {
        dfa,
        start,
        class_sizes: dfa.classes().sets().iter().map(SymbolSet::len).map(Into::into).collect(),
        lengths: Lengths::of_dfa(dfa),
        limits,
    };
    let count = match length {
        None => counter.all()?,
        Some(length) if !counter.lengths.may_accept(start, length) => Some(BigUint::ZERO),
        Some(length) if counter.squaring_is_better(length) => Some(counter.by_squaring(length)?),
        Some(length) => Some(counter.by_layers(length)?),
    };
    Ok(count.map(Count))
}

/// States, each with a number of strings that is not 0.
type Row = Vec<(StateId, BigUint)>;

struct Counter<'a, P> {
    dfa: &'a Dfa<P>,
    start: StateId,
    class_sizes: Vec<BigUint>,
    lengths: Lengths,
    limits: &'a Limits,
}

impl<P> Counter<'_, P> {
    fn all(&self) -> Result<Option<BigUint>, Error> {
        let Some(order) = self.lengths.bottom_up(self.start) else { return Ok(None) };
        let (mut tally, mut total) = (self.tally(), BigUint::ZERO);
        tally.numbers[self.start.index()] = 1u8.into();
        for state in order.into_iter().rev() {
            let here = tally.take(state);
            for (target, symbols) in self.steps_from(state) {
                tally.add(target, &here, symbols)?;
            }
            if self.dfa.is_accepting(state) {
                total += here;
            }
        }
        Ok(Some(total))
    }

    fn by_layers(&self, length: usize) -> Result<BigUint, Error> {
        let (mut tally, mut layer) = (self.tally(), vec![(self.start, 1u8.into())]);
        for left in (0..length).rev() {
            for (state, here) in layer {
                let onward = self.steps_from(state);
                for (target, symbols) in onward.filter(|way| self.lengths.may_accept(way.0, left)) {
                    tally.add(target, &here, symbols)?;
                }
            }
            layer = tally.take_row();
        }
        Ok(self.accepted(layer))
    }

    /// Multiplying numbers of *d* digits takes about *d*·√*d*, and *d* grows with the length, so the
    /// two ways meet near *n*⁴. Squaring is also the only hope where layers must pass the limit.
    fn squaring_is_better(&self, length: usize) -> bool {
        self.dfa.state_count().saturating_pow(4).saturating_mul(SQUARING_HANDICAP) <= length
            || length > self.limits.get(Limit::Steps) / Work::Allocate.steps()
    }

    fn by_squaring(&self, mut length: usize) -> Result<BigUint, Error> {
        let (mut tally, mut layer) = (self.tally(), vec![(self.start, 1u8.into())]);
        let row = |state| self.steps_from(state).map(|(to, size)| (to, size.clone())).collect();
        let mut matrix: Vec<Row> = self.dfa.states().map(row).collect();
        // `length` more passes by `matrix` are to come. The last few are quicker than a square.
        while length > 0 {
            if length % 2 == 1 || length <= self.dfa.state_count() {
                layer = tally.product(&layer, &matrix)?;
                length -= 1;
                continue;
            }
            let (mut square, mut memory) = (Vec::new(), 0);
            for row in &matrix {
                let row = tally.product(row, &matrix)?;
                memory += size_of_val(&row[..]) + row.iter().map(|(_, n)| bytes(n)).sum::<usize>();
                // The matrix is about as large as its square.
                Size::bytes(2 * memory).check(self.limits)?;
                square.push(row);
            }
            (matrix, length) = (square, length / 2);
        }
        Ok(self.accepted(layer))
    }

    /// The transitions that can lead to acceptance, each as its target and its number of symbols.
    fn steps_from(&self, state: StateId) -> impl Iterator<Item = (StateId, &BigUint)> {
        let live = self.dfa.transitions(state).iter();
        let live = live.filter(|t| self.lengths.span(t.target()).is_some());
        live.map(|t| (t.target(), &self.class_sizes[t.class().index()]))
    }

    fn accepted(&self, row: Row) -> BigUint {
        row.into_iter().filter(|&(state, _)| self.dfa.is_accepting(state)).map(|(_, n)| n).sum()
    }

    fn tally(&self) -> Tally {
        let numbers = vec![BigUint::ZERO; self.dfa.state_count()];
        Tally { numbers, touched: Vec::new(), budget: Budget::new(self.limits), bytes: 0 }
    }
}

/// A big number for each state, within limits on their room and on the work of adding to them.
struct Tally {
    numbers: Vec<BigUint>,
    touched: Vec<StateId>,
    budget: Budget,
    bytes: usize,
}

impl Tally {
    /// Adds `a` × `b` to the number of `state`.
    fn add(&mut self, state: StateId, a: &BigUint, b: &BigUint) -> Result<(), Error> {
        let (short, long) = (bytes(a).min(bytes(b)), bytes(a).max(bytes(b)));
        // By one digit, each digit is multiplied and added. Otherwise Karatsuba's method is used.
        let work =
            if short <= DIGIT { 2 * long / DIGIT } else { long.saturating_mul(short.isqrt()) };
        self.budget.spend(Work::Allocate, 1);
        self.budget.spend(Work::Compare, work);
        self.budget.check(Size::bytes(self.bytes + short + long))?;

        let old = self.take(state);
        self.touched.extend((old == BigUint::ZERO).then_some(state));
        let sum = old + a * b;
        self.bytes += bytes(&sum);
        self.numbers[state.index()] = sum;
        Ok(())
    }

    fn take(&mut self, state: StateId) -> BigUint {
        let number = mem::take(&mut self.numbers[state.index()]);
        self.bytes = self.bytes.saturating_sub(bytes(&number));
        number
    }

    fn take_row(&mut self) -> Row {
        mem::take(&mut self.touched).into_iter().map(|state| (state, self.take(state))).collect()
    }

    fn product(&mut self, row: &Row, matrix: &[Row]) -> Result<Row, Error> {
        for (state, here) in row {
            for (target, onward) in &matrix[state.index()] {
                self.add(*target, here, onward)?;
            }
        }
        Ok(self.take_row())
    }
}

fn bytes(number: &BigUint) -> usize {
    number.bits().div_ceil(8) as usize
}
