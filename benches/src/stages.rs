//! Each stage in isolation: its algorithms, ready to run on one prebuilt input.
//!
//! A new algorithm is one more `entrant` here. One that joins `Construction::ALL` or `Minimizer::ALL`
//! needs nothing, and a new input is one more line in [`families`](crate::families).

use kleene_dfa::{Automaton, Dfa, LazyDfa, Limits, Nfa};
use kleene_minimize::Minimizer;
use kleene_nfa::{BitSimulator, Construction, Simulator};
use regex_syntax_mini::Ast;

use crate::contest::{Contest, Entrant, Results, entrant};
use crate::families::{DFAS, LISTS, NFAS, PATTERNS, RUNS};
use crate::{plot, table};

/// Every stage. The minimisers come last, as their growth is plotted.
#[rustfmt::skip]
pub const CONTESTS: &[Contest] = &[
    Contest { name: "construct", title: "Constructions", enter: |course| course.families(PATTERNS, constructions) },
    Contest { name: "powerset", title: "The powerset construction", enter: |course| course.families(NFAS, powersets) },
    Contest { name: "simulate", title: "Simulation", enter: |course| course.families(RUNS, simulators) },
    Contest { name: "dictionary", title: "A sorted list to its minimal DFA", enter: |course| course.families(LISTS, dictionaries) },
    Contest { name: MINIMIZE, title: "Minimisation", enter: |course| course.families(DFAS, minimizers) },
];

const MINIMIZE: &str = "minimize";

/// An algorithm that needs more is left out.
const MOST_STEPS: usize = 300_000_000;

/// The memory with which two slow minimisers take about a second.
const BRZOZOWSKI_ROOM: usize = 128 << 20;
const PLAIN_ROOM: usize = 16 << 20;

/// Each run must give again an NFA whose language has been compared with Thompson's.
fn constructions(ast: &Ast) -> Vec<Entrant<'_>> {
    let (limits, reference) = (Limits::new(), kleene_nfa::thompson(ast).unwrap());
    let checked = |nfa: Nfa| {
        assert!(kleene_dfa::equivalence(&nfa, &reference, &limits).unwrap().holds());
        (nfa.state_count(), nfa.edge_count())
    };
    let mut entrants = Vec::new();
    for construction in Construction::ALL {
        let build = move || construction.build([(ast, ())], &Limits::new()).unwrap();
        let size = checked(build());
        let run =
            move || Some(build()).is_some_and(|nfa| (nfa.state_count(), nfa.edge_count()) == size);
        entrants.push(entrant(format!("{construction:?}"), run));
    }
    let derive = move || kleene_dfa::derivatives(ast).unwrap();
    let states = checked(derive().to_nfa(&limits).unwrap()).0;
    entrants.push(entrant("Derivatives, to a DFA", move || derive().state_count() == states));
    let edges = checked(kleene_nfa::remove_epsilons(&reference).unwrap()).1;
    let run = move || kleene_nfa::remove_epsilons(&reference).unwrap().edge_count() == edges;
    entrants.push(entrant("ε-removal", run));
    entrants
}

/// The one that also keeps the subsets never holds them as machine words, and gives the answer.
fn powersets(nfa: &Nfa) -> Vec<Entrant<'_>> {
    let with_subsets = || kleene_dfa::powerset_with_subsets(nfa, |(), ()| (), &Limits::new());
    let states = with_subsets().unwrap().0.state_count();
    let limits = Limits::new().max_steps(MOST_STEPS);
    let plain = move || kleene_dfa::plain_powerset(nfa, |(), ()| (), &limits);
    let is_plain_right = {
        let plain = plain.clone();
        move || plain().unwrap().state_count() == states
    };
    vec![
        entrant("Powerset", move || kleene_dfa::powerset(nfa).unwrap().state_count() == states),
        entrant("with subsets", move || with_subsets().unwrap().0.state_count() == states),
        ("Plain".into(), plain().is_ok().then(|| Box::new(is_plain_right) as _)),
    ]
}

/// Each counts the accepted prefixes of the text. The lazy DFA starts with an empty cache.
fn simulators((nfa, text): &(Nfa, Vec<char>)) -> Vec<Entrant<'_>> {
    fn count(automaton: &impl Automaton, text: &[char]) -> usize {
        automaton.prefixes(text.iter().copied()).count()
    }
    let (sets, bits, lazy) =
        (Simulator::new(nfa), BitSimulator::new(nfa).unwrap(), LazyDfa::new(nfa));
    let expected = count(&sets, text);
    vec![
        entrant("Sparse sets", move || count(&sets, text) == expected),
        entrant("Bit-parallel", move || count(&bits, text) == expected),
        entrant("Lazy DFA", move || count(&lazy, text) == expected),
    ]
}

/// Each run must give the very DFA that Valmari's algorithm does.
fn minimizers(dfa: &Dfa) -> Vec<Entrant<'_>> {
    let expected = std::rc::Rc::new(kleene_minimize::valmari(dfa, &Limits::new()).unwrap());
    let room = 4 * dfa.state_count() + 100_000;
    let enter = |&minimizer: &Minimizer| {
        let mut limits = Limits::new().max_dfa_states(room).max_steps(MOST_STEPS);
        if minimizer == Minimizer::Brzozowski {
            limits = limits.max_memory(BRZOZOWSKI_ROOM);
        }
        if minimizer == Minimizer::PlainHopcroft {
            limits = limits.max_memory(PLAIN_ROOM);
        }
        let (name, expected) = (format!("{minimizer:?}"), expected.clone());
        match minimizer.minimize(dfa, &limits) {
            Ok(_) => entrant(name, move || minimizer.minimize(dfa, &limits).unwrap() == *expected),
            Err(_) => (name, None),
        }
    };
    Minimizer::ALL.iter().map(enter).collect()
}

/// From a sorted list of words to its minimal DFA.
#[expect(clippy::ptr_arg, reason = "it is the input of a family")]
fn dictionaries(words: &Vec<String>) -> Vec<Entrant<'_>> {
    let pattern = words.join("|");
    let by_trie = move || crate::compilations::minimal_dfa(&pattern);
    let by_daciuk = || kleene_minimize::daciuk(words.iter().map(|w| w.chars()), &Limits::new());
    assert!(by_daciuk().unwrap() == by_trie());
    let states = by_trie().state_count();
    vec![
        entrant("As a pattern", move || by_trie().state_count() == states),
        entrant("Daciuk", move || by_daciuk().unwrap().state_count() == states),
    ]
}

/// If these are the minimisers' results, prints how their times grow, and plots that in `folder`.
pub fn report_growth(results: &Results, folder: &str) {
    let panel = |family| Some((family, results.series(family)?));
    let panels = Vec::from_iter(["chain", "random"].into_iter().filter_map(panel));
    if results.contest.name != MINIMIZE || panels.is_empty() {
        return;
    }
    let title = "The most that ten times the states multiply the time by";
    table::head(title, &["Family", "Hopcroft", "Valmari"]);
    for (family, series) in &panels {
        let steepest = |algorithm| {
            let (_, points) = series.iter().find(|(name, _)| name == algorithm).unwrap();
            let steps = points.windows(2).map(|pair| pair[1].1 / pair[0].1);
            steps.reduce(f64::max).map_or("–".into(), table::ratio)
        };
        table::row(&[*family, &steepest("Hopcroft"), &steepest("Valmari")]);
    }
    let path = format!("{folder}/growth.svg");
    std::fs::write(&path, plot::growth(&panels)).unwrap();
    eprintln!("\nThe plot of growth is in {path}");
}
