//! Pattern to minimal DFA, beside regex-automata's determinisation alone.

use kleene_benches::compilations::{STANDARD, minimal_dfa, minimal_dfa_over_bytes};
use kleene_benches::memory;
use kleene_benches::regex_automata::{Job, peak_memory};
use kleene_benches::stopwatch::{race, speedup};
use kleene_benches::table::{self, figure, ratio};
use kleene_dfa::Limits;

use crate::is_chosen;

pub(crate) fn run() {
    table::head(
        "Pattern to minimal DFA, beside regex-automata's NFA to DFA",
        &[
            "Workload",
            "Kleene, ms",
            "with `lower_to_utf8`, ms",
            "regex-automata, ms",
            "Speed-up",
            "Speed-up over bytes",
            "Kleene, MB",
            "regex-automata, MB",
        ],
    );
    let mut gains = [Vec::new(), Vec::new()];
    for case in STANDARD.iter().filter(|case| is_chosen(case.name)) {
        let (pattern, states) = (case.pattern.load(), case.min_states());
        let peaks = [memory::peak(|| minimal_dfa(&pattern)).1, peak_memory(&pattern)];
        let (byte_states, job) = (states_over_bytes(&pattern), Job::new(&pattern));
        let mut over_classes = || minimal_dfa(&pattern).state_count() == states;
        let mut over_bytes = || minimal_dfa_over_bytes(&pattern).state_count() == byte_states;
        let times = race(&true, [&mut over_classes, &mut over_bytes, &mut || job.run()]);

        let mut cells = vec![case.name.to_owned()];
        cells.extend(times.map(|time| figure(time.as_secs_f64() * 1e3)));
        for (gains, ours) in gains.iter_mut().zip(times) {
            gains.push(speedup(ours, times[2]));
            cells.push(ratio(speedup(ours, times[2])));
        }
        cells.extend(peaks.map(|bytes| figure(bytes as f64 / 1e6)));
        table::row(&cells);
    }
    table::summary(3, &[&gains[0], &gains[1]]);
}

/// The size of the minimal DFA over bytes, by another road: it is the minimal DFA that is lowered.
fn states_over_bytes(pattern: &str) -> usize {
    let limits = Limits::new();
    let nfa = kleene_nfa::lower_to_utf8(&minimal_dfa(pattern).to_nfa(&limits).unwrap(), &limits);
    let dfa = kleene_dfa::powerset(&nfa.unwrap()).unwrap();
    kleene_minimize::valmari(&dfa, &limits).unwrap().state_count()
}
