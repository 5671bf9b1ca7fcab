//! The stages on automata from verification tools: the `.mata` files of the corpus, if it has
//! any. `--only automata` chooses them all.

use kleene_benches::corpus;
use kleene_benches::stopwatch::race;
use kleene_benches::table::{self, count, figure};
use kleene_dfa::{Dfa, Limits, Nfa};
use kleene_formats::{Reader, Text};
use kleene_nfa::Direction;

use crate::is_chosen;

/// Two files whose names end thus, and are otherwise the same, are a question of inclusion.
const PAIRS: [(&str, &str); 3] = [("lhs", "rhs"), ("aut0", "aut1"), ("aut1", "aut2")];

pub(crate) fn run() {
    let mut files = corpus::automata();
    files.retain(|(name, _)| is_chosen("automata") || is_chosen(name));
    if files.is_empty() {
        return;
    }
    let text = |(name, bytes): (String, Vec<u8>)| Text::decode(name, bytes).unwrap();
    let texts = Vec::from_iter(files.into_iter().map(text));
    let read = |text| Reader::new(text).read(&Limits::new()).unwrap().nfa;
    let nfas = Vec::from_iter(texts.iter().map(|text| (text.name(), read(text))));
    minimal_dfas(&nfas);
    reductions(&nfas);
    inclusions(&texts);
}

/// The best time of `run`, in ms. It says whether its answer was right.
fn time(mut run: impl FnMut() -> bool) -> String {
    figure(race(&true, [&mut run])[0].as_secs_f64() * 1e3)
}

/// By another algorithm than the one that is timed.
fn minimal(nfa: &Nfa) -> Dfa {
    kleene_minimize::valmari(&kleene_dfa::powerset(nfa).unwrap(), &Limits::new()).unwrap()
}

fn minimal_dfas(nfas: &[(&str, Nfa)]) {
    let columns = [
        "File",
        "NFA",
        "DFA",
        "Minimal DFA",
        "Powerset, ms",
        "Minimising, ms",
        "`minimal_dfa`, ms",
    ];
    table::head("From a real NFA to its minimal DFA", &columns);
    for (name, nfa) in nfas {
        let (dfa, expected) = (kleene_dfa::powerset(nfa).unwrap(), minimal(nfa));
        let mut cells = vec![name.to_string()];
        cells.extend([nfa.state_count(), dfa.state_count(), expected.state_count()].map(count));
        cells.push(time(|| kleene_dfa::powerset(nfa).unwrap().state_count() == dfa.state_count()));
        cells.push(time(|| kleene_minimize::minimize(&dfa, &Limits::new()).unwrap() == expected));
        let at_once = || kleene_minimize::minimal_dfa(nfa, |(), ()| (), &Limits::new()).unwrap();
        cells.push(time(|| at_once() == expected));
        table::row(&cells);
    }
}

fn reductions(nfas: &[(&str, Nfa)]) {
    let columns = ["File", "NFA", "Bisimulation", "ms", "Simulation", "ms", "`reduce`", "ms"];
    table::head("States after reducing forwards, and in both directions by `reduce`", &columns);
    let (limits, forwards, fold) = (&Limits::new(), Direction::Forwards, |(), _: &()| ());
    for (name, nfa) in nfas {
        let (mut cells, expected) =
            (vec![name.to_string(), count(nfa.state_count())], minimal(nfa));
        let ways: [&dyn Fn() -> Nfa; 3] = [
            &|| kleene_nfa::reduce_by_bisimulation(nfa, forwards, fold, limits).unwrap(),
            &|| kleene_nfa::reduce_by_simulation(nfa, forwards, fold, limits).unwrap(),
            &|| kleene_nfa::reduce(nfa, fold, limits).unwrap(),
        ];
        for reduce in ways {
            let reduced = reduce();
            assert!(minimal(&reduced) == expected, "{name}");
            let states = reduced.state_count();
            cells.extend([count(states), time(|| reduce().state_count() == states)]);
        }
        table::row(&cells);
    }
}

fn inclusions(texts: &[Text]) {
    table::head("Inclusion of real NFAs", &["Left", "Right", "Holds", "ms"]);
    let limits = Limits::new();
    let partner = |text: &Text, (ours, theirs): (&str, &str)| {
        let name = format!("{}{theirs}", text.name().strip_suffix(ours)?);
        texts.iter().find(|other| other.name() == name)
    };
    for first in texts {
        let Some(second) = PAIRS.into_iter().find_map(|ends| partner(first, ends)) else {
            continue;
        };
        for (left, right) in [(first, second), (second, first)] {
            let read = |text, other| Reader::new(text).beside(other).read(&limits).unwrap();
            let (mut a, mut b) = (read(left, right), read(right, left));
            if a.alphabet != b.alphabet {
                b.nfa = a.alphabet.join(&b.alphabet, &b.nfa, &limits).unwrap();
            }
            let rest = kleene_dfa::difference(&minimal(&a.nfa), &minimal(&b.nfa), &limits).unwrap();
            let holds = !rest.states().any(|state| rest.is_accepting(state));
            let ms =
                time(|| kleene_dfa::inclusion(&a.nfa, &b.nfa, &limits).unwrap().holds() == holds);
            table::row(&[left.name(), right.name(), if holds { "yes" } else { "no" }, &ms]);
        }
    }
}
