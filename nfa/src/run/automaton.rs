//! What every way of running an automaton has in common.

use std::fmt;

use crate::symbols::Symbol;

/// Something that reads symbols one at a time and says whether it accepts what it has read.
///
/// Implement [`start`](Self::start), [`step`](Self::step) and [`payload`](Self::payload); the rest
/// comes with them. Whatever changes during a run, scratch space and caches too, is in the `State`.
///
/// ```
/// use kleene_nfa::{Automaton, Simulator};
///
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("(ab)+")?)?;
/// let simulator = Simulator::new(&nfa);
/// assert!(simulator.accepts("abab".chars()));
///
/// let ends: Vec<_> = simulator.prefixes("ababa".chars()).map(|(end, ())| end).collect();
/// assert_eq!(ends, [2, 4]);
///
/// let mut run = simulator.run();
/// run.feed("aba".chars());
/// run.feed("b".chars());
/// assert!(run.is_accepting());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Automaton {
    /// Where a run stands.
    type State;
    /// What an accepted string yields.
    type Payload;

    /// The state before any symbol.
    fn start(&self) -> Self::State;

    /// Reads one symbol. Returns `false` only if no continuation can be accepted.
    fn step(&self, state: &mut Self::State, symbol: Symbol) -> bool;

    /// The payload, if the input is accepted when it ends here. The run can go on afterwards.
    fn payload(&self, state: &mut Self::State) -> Option<Self::Payload>;

    /// Goes back to the start, keeping whatever in `state` is worth keeping.
    fn restart(&self, state: &mut Self::State) {
        *state = self.start();
    }

    /// Whether the whole of `input` is accepted.
    fn accepts(&self, input: impl IntoIterator<Item: Into<Symbol>>) -> bool {
        let mut run = self.run();
        run.feed(input) && run.is_accepting()
    }

    /// The length in symbols and the payload of each accepted prefix of `input`, shortest first.
    /// Each prefix is judged as a whole string.
    fn prefixes<I: IntoIterator<Item: Into<Symbol>>>(
        &self,
        input: I,
    ) -> Prefixes<'_, Self, I::IntoIter> {
        Prefixes { run: self.run(), input: input.into_iter(), next_end: Some(0) }
    }

    /// A run at the start, for input that comes in pieces.
    fn run(&self) -> Run<'_, Self> {
        Run { automaton: self, state: self.start(), is_alive: true }
    }
}

/// An [`Automaton`] part-way through its input.
pub struct Run<'a, A: Automaton + ?Sized> {
    automaton: &'a A,
    state: A::State,
    is_alive: bool,
}

impl<A: Automaton + ?Sized> Run<'_, A> {
    /// Reads `input`. Returns `false`, and stops reading, once no continuation can be accepted.
    pub fn feed(&mut self, input: impl IntoIterator<Item: Into<Symbol>>) -> bool {
        let step = |symbol| self.automaton.step(&mut self.state, symbol);
        self.is_alive = self.is_alive && input.into_iter().map(Into::into).all(step);
        self.is_alive
    }

    /// The payload, if what has been read is accepted.
    pub fn payload(&mut self) -> Option<A::Payload> {
        if self.is_alive { self.automaton.payload(&mut self.state) } else { None }
    }

    /// Whether what has been read is accepted.
    pub fn is_accepting(&mut self) -> bool {
        self.payload().is_some()
    }

    /// Where the run stands.
    pub fn state(&self) -> &A::State {
        &self.state
    }

    /// Forgets what has been read. Cheaper than a new run, and keeps a lazy DFA's cache.
    pub fn restart(&mut self) {
        self.automaton.restart(&mut self.state);
        self.is_alive = true;
    }
}

impl<A: Automaton + ?Sized> fmt::Debug for Run<'_, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Run").field("is_alive", &self.is_alive).finish_non_exhaustive()
    }
}

/// The iterator of [`Automaton::prefixes`].
#[derive(Debug)]
pub struct Prefixes<'a, A: Automaton + ?Sized, I> {
    run: Run<'a, A>,
    input: I,
    /// The length of the next prefix to judge.
    next_end: Option<usize>,
}

impl<A: Automaton + ?Sized, I: Iterator<Item: Into<Symbol>>> Iterator for Prefixes<'_, A, I> {
    type Item = (usize, A::Payload);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let end = self.next_end.take()?;
            if end > 0 && !self.run.feed([self.input.next()?]) {
                return None;
            }
            self.next_end = Some(end + 1);
            if let Some(payload) = self.run.payload() {
                return Some((end, payload));
            }
        }
    }
}
