//! One step of the powerset construction, with an order of preference.
//!
//! For a language, a DFA state is a set of NFA states. To find *one* match among many it must be
//! more: a list of groups of states, the preferred first, with a rule for what a match cuts off.
//!
//! | Job | Groups | [`Order`] | [`Cut`] |
//! |---|---|---|---|
//! | a language, or every match | one | `Unranked` | either |
//! | leftmost-first | one, or one for each start | `Ranked` | `LaterGroups` |
//! | leftmost-longest | one for each start | `Unranked` | `LaterGroups` |
//! | a lexer | one for each rule | `Ranked` if the rule is lazy | `OwnGroup` |
//!
//! A guard can ask about the next symbol, so the closure is taken only when that symbol is known. A
//! step therefore reports the matches that end *before* the symbol that it reads. It takes time
//! linear in the closure and its edges, and the sorting of unranked groups. The ordering is that of
//! Pike's simulation, as Cox describes it in "Regular expression matching: the virtual machine
//! approach" (2009).

use kleene_nfa::{ClassId, Context, Nfa, StateId, StateSet};

/// Whether the states of a group are in an order of preference.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Order {
    /// They are, and a match cuts off those after it.
    Ranked,
    /// They are a set, and all go on after a match.
    Unranked,
}

/// How far a match reaches in cutting off less preferred threads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cut {
    /// No further than its own group.
    OwnGroup,
    /// To every later group too.
    LaterGroups,
}

/// NFA states in groups, each group with a tag of the caller's, such as where it started.
///
/// The states are those just reached by reading a symbol; their closure has not been taken.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Threads<T = ()> {
    states: Vec<StateId>,
    groups: Vec<Group<T>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Group<T> {
    tag: T,
    order: Order,
    len: u32,
}

impl<T> Default for Threads<T> {
    fn default() -> Self {
        Self { states: Vec::new(), groups: Vec::new() }
    }
}

impl<T: Copy> Threads<T> {
    /// No thread.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether there is no thread.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.states.is_empty()
    }

    /// Removes every thread.
    #[inline]
    pub fn clear(&mut self) {
        self.states.clear();
        self.groups.clear();
    }

    /// Adds a group, less preferred than the others, unless `states` is empty.
    #[inline]
    pub fn push_group(&mut self, tag: T, order: Order, states: &[StateId]) {
        if !states.is_empty() {
            let first = self.states.len();
            self.states.extend_from_slice(states);
            if order == Order::Unranked {
                self.states[first..].sort_unstable();
            }
            self.groups.push(Group { tag, order, len: states.len() as u32 });
        }
    }

    /// The states of all groups, the preferred first.
    #[inline]
    pub fn states(&self) -> &[StateId] {
        &self.states
    }

    /// Each group's tag, order and states, the preferred first. None is empty.
    #[inline]
    pub fn groups(&self) -> impl ExactSizeIterator<Item = (T, Order, &[StateId])> {
        let mut rest = self.states.as_slice();
        self.groups.iter().map(move |group| {
            let states;
            (states, rest) = rest.split_at(group.len as usize);
            (group.tag, group.order, states)
        })
    }

    /// The bytes that a copy of this value takes.
    pub fn memory_usage(&self) -> usize {
        size_of::<Self>() + size_of_val(&self.states[..]) + size_of_val(&self.groups[..])
    }
}

/// The scratch space for stepping the [`Threads`] of one NFA.
///
/// ```
/// use kleene_dfa::{Cut, Order, Successor, Symbol, Threads};
///
/// // Leftmost-first, the match of `a` cuts off the thread that waits for `b`.
/// let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse("a|ab")?)?;
/// let [edge, a, b] = [Symbol::EDGE, 'a'.into(), 'b'.into()].map(|s| nfa.classes().class_of(s));
/// let mut successor = Successor::new(&nfa, Cut::LaterGroups);
/// let (mut threads, mut next) = (Threads::new(), Threads::new());
/// threads.push_group((), Order::Ranked, nfa.starts());
///
/// let mut matches = 0;
/// successor.step(&nfa, &threads, [edge, a], &mut next, |(), ()| matches += 1);
/// successor.step(&nfa, &next, [a, b], &mut threads, |(), ()| matches += 1);
/// assert_eq!(matches, 1);
/// assert!(threads.is_empty());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Successor {
    cut: Cut,
    visited: StateSet,
    reached: StateSet,
    stack: Vec<StateId>,
}

impl Successor {
    /// Scratch space for `nfa`, with the rule for what a match cuts off.
    pub fn new<P>(nfa: &Nfa<P>, cut: Cut) -> Self {
        let set = || StateSet::new(nfa.state_count());
        Self { cut, visited: set(), reached: set(), stack: Vec::new() }
    }

    /// Moves the threads `from`, which stand after a symbol of class `behind`, over one of class
    /// `ahead`, and writes them to `to`. A state that two threads reach goes to the preferred one.
    ///
    /// `on_match` gets the tag and the payload of each match between the two symbols.
    pub fn step<'a, P, T: Copy>(
        &mut self,
        nfa: &'a Nfa<P>,
        from: &Threads<T>,
        [behind, ahead]: [ClassId; 2],
        to: &mut Threads<T>,
        mut on_match: impl FnMut(T, &'a P),
    ) {
        let Self { cut, visited, reached, stack } = self;
        let context = Context::between(behind, ahead);
        visited.clear();
        reached.clear();
        to.clear();
        for (tag, order, states) in from.groups() {
            let (first, mut matched) = (reached.len(), false);
            // Depth first, so that states come up in the order of preference.
            stack.clear();
            stack.extend(states.iter().rev());
            while let Some(state) = stack.pop() {
                if !visited.insert(state) {
                    continue;
                }
                nfa.for_each_target(state, ahead, |target| _ = reached.insert(target));
                if let Some(payload) = nfa.payload_of(state) {
                    on_match(tag, payload);
                    matched = true;
                    if order == Order::Ranked {
                        break;
                    }
                }
                for &edge in nfa.epsilons(state).iter().rev() {
                    if nfa.is_open(edge, context) {
                        stack.push(edge.target());
                    }
                }
            }
            to.push_group(tag, order, &reached.as_slice()[first..]);
            if matched && *cut == Cut::LaterGroups {
                break;
            }
        }
    }
}
