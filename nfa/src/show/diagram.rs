//! An automaton as circles and arrows, and those as Graphviz's DOT.

use std::collections::BTreeMap;
use std::fmt::Write;

use rustc_hash::FxHashMap;

use crate::data::{Guard, Nfa};
use crate::graph::{Label, StateId};
use crate::symbols::{Alphabet, SymbolSet};

/// A label in DOT is cut to this many characters, so that one large class does not push the states
/// far apart. The rest is in its tooltip.
const LONGEST_LABEL: usize = 40;

/// Any text in DOT is cut to this many characters. Graphviz refuses a string of 16,384 bytes, and
/// an escaped character takes up to ten.
const LONGEST_TEXT: usize = 1500;

/// What a picture of an [`Nfa`] shows. Draw a DFA by turning it into an `Nfa` first.
///
/// ```
/// use kleene_nfa::{Alphabet, Diagram, NfaBuilder};
///
/// let mut builder = NfaBuilder::new();
/// let [start, end] = builder.add_states();
/// builder.add_start(start).add_edge(start, '0'..='9', end).set_accepting(end, "Digit");
/// let (nfa, alphabet) = (builder.build()?, Alphabet::unicode());
///
/// let diagram = Diagram::new(&nfa, &alphabet).names(|state| format!("q{state}"));
/// let dot = diagram.captions(|token| token.to_string()).to_dot();
/// assert!(dot.contains(r#"1 [label="q1", shape=doublecircle, xlabel="Digit"]"#));
/// assert!(dot.contains(r#"0 -> 1 [label="[0-9]"]"#));
/// # Ok::<(), kleene_nfa::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Diagram<'a, P = ()> {
    nfa: &'a Nfa<P>,
    alphabet: &'a Alphabet,
    names: Option<Vec<String>>,
    captions: Vec<Option<String>>,
}

/// All the edges from one state to another.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Bundle {
    has_epsilon: bool,
    guards: Vec<Guard>,
    labels: Vec<Label>,
}

impl<'a, P> Diagram<'a, P> {
    /// The diagram of `nfa`, an automaton over `alphabet`. States are called by their numbers.
    pub fn new(nfa: &'a Nfa<P>, alphabet: &'a Alphabet) -> Self {
        Self { nfa, alphabet, names: None, captions: Vec::new() }
    }

    /// Calls each state by a name.
    pub fn names(self, name: impl FnMut(StateId) -> String) -> Self {
        Self { names: Some(self.nfa.states().map(name).collect()), ..self }
    }

    /// Writes a caption beside each accepting state.
    pub fn captions(self, mut caption: impl FnMut(&P) -> String) -> Self {
        let captions = self.nfa.states().map(|state| self.nfa.payload_of(state).map(&mut caption));
        Self { captions: captions.collect(), ..self }
    }

    /// One arrow for each pair of states that edges join, by source and then by target. Its label
    /// has `ε`, then the guards, then the symbols, as [`Alphabet::describe`] writes them.
    pub fn arrows(&self) -> impl Iterator<Item = (StateId, String, StateId)> {
        // Naming a class is a search, and most automata use few classes many times.
        let mut known = FxHashMap::<Bundle, String>::default();
        let bundles = |from| self.bundles(from).into_iter().map(move |bundle| (from, bundle));
        self.nfa.states().flat_map(bundles).map(move |(from, (to, bundle))| {
            (from, known.entry(bundle).or_insert_with_key(|bundle| self.label(bundle)).clone(), to)
        })
    }

    fn bundles(&self, from: StateId) -> BTreeMap<StateId, Bundle> {
        let mut bundles = BTreeMap::<StateId, Bundle>::new();
        for edge in self.nfa.epsilons(from) {
            let bundle = bundles.entry(edge.target()).or_default();
            match edge.guard() {
                Some(guard) if bundle.guards.contains(&guard) => {}
                Some(guard) => bundle.guards.push(guard),
                None => bundle.has_epsilon = true,
            }
        }
        for edge in self.nfa.edges(from) {
            bundles.entry(edge.target()).or_default().labels.push(edge.label());
        }
        bundles
    }

    fn label(&self, bundle: &Bundle) -> String {
        let Self { nfa, alphabet, .. } = self;
        let mut parts = Vec::from_iter(bundle.has_epsilon.then(|| "ε".to_owned()));
        for guard in &bundle.guards {
            parts.push(alphabet.describe_guard(guard.side(), nfa.symbols(guard.label())));
        }
        if !bundle.labels.is_empty() {
            let ranges = bundle.labels.iter().flat_map(|&label| nfa.symbols(label).ranges());
            parts.push(alphabet.describe(&SymbolSet::from_ranges(ranges)));
        }
        parts.join(",")
    }

    /// The diagram in the DOT language, drawn from left to right. Names and labels stay plain text,
    /// whatever is in them.
    pub fn to_dot(&self) -> String {
        let mut dot = String::from("digraph {\n  rankdir=LR\n  node [shape=circle]\n");
        for state in self.nfa.states() {
            let name = self.names.as_ref().map(|names| &names[state.index()]);
            let caption = self.captions.get(state.index()).and_then(Option::as_ref);
            let attributes = [
                name.map(|name| format!("label={}", quoted(name, LONGEST_TEXT))),
                self.nfa.is_accepting(state).then(|| "shape=doublecircle".to_owned()),
                caption.map(|caption| format!("xlabel={}", quoted(caption, LONGEST_TEXT))),
            ];
            _ = match Vec::from_iter(attributes.into_iter().flatten()).join(", ").as_str() {
                "" => writeln!(dot, "  {state}"),
                attributes => writeln!(dot, "  {state} [{attributes}]"),
            };
        }
        for state in self.nfa.starts() {
            _ = writeln!(dot, "  start{state} [shape=none, label=\"\", width=0, height=0]");
            _ = writeln!(dot, "  start{state} -> {state}");
        }
        for (from, label, to) in self.arrows() {
            _ = write!(dot, "  {from} -> {to} [label={}", quoted(&label, LONGEST_LABEL));
            if label.chars().nth(LONGEST_LABEL).is_some() {
                _ = write!(dot, ", labeltooltip={}", quoted(&label, LONGEST_TEXT));
            }
            dot.push_str("]\n");
        }
        dot + "}\n"
    }
}

/// The first `most` characters of `text` as a DOT string. Graphviz would act on a backslash or an
/// entity, and copy a control character into its SVG.
fn quoted(text: &str, most: usize) -> String {
    let (mut dot, mut chars) = (String::from('"'), text.chars());
    for c in chars.by_ref().take(most) {
        match c {
            '"' | '\\' => dot.extend(['\\', c]),
            '&' => dot.push_str("&amp;"),
            _ if c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}') => {
                _ = write!(dot, "\\{}", c.escape_debug());
            }
            _ => dot.push(c),
        }
    }
    dot + if chars.next().is_some() { "…\"" } else { "\"" }
}
