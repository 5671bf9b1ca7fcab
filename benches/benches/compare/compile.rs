//! Pattern to minimal DFA, beside regex-automata's determinisation alone.

use kleene_benches::compilations::{STANDARD, minimal_dfa};
use kleene_benches::memory;
use kleene_benches::regex_automata::{Job, peak_memory};
use kleene_benches::stopwatch::{geometric_mean, race, speedup};
use kleene_benches::table::{self, figure, ratio};

use crate::is_chosen;

pub(crate) fn run() {
    table::head(
        "Pattern to minimal DFA, beside regex-automata's NFA to DFA",
        &[
            "Workload",
            "Kleene, ms",
            "regex-automata, ms",
            "Speed-up",
            "Kleene, MB",
            "regex-automata, MB",
        ],
    );
    let mut ratios = Vec::new();
    for case in STANDARD.iter().filter(|case| is_chosen(case.name)) {
        let (pattern, states) = (case.pattern.load(), case.min_states());
        let (our_peak, their_peak) =
            (memory::peak(|| minimal_dfa(&pattern)).1, peak_memory(&pattern));
        let (mut ours, job) =
            (|| minimal_dfa(&pattern).state_count() == states, Job::new(&pattern));
        let times = race(&true, [&mut ours, &mut || job.run()]);

        ratios.push(speedup(times[0], times[1]));
        let [ours, theirs] = times.map(|time| figure(time.as_secs_f64() * 1e3));
        let [our_peak, their_peak] = [our_peak, their_peak].map(|bytes| figure(bytes as f64 / 1e6));
        let gain = ratio(speedup(times[0], times[1]));
        table::row(&[case.name, &ours, &theirs, &gain, &our_peak, &their_peak]);
    }
    table::row(&["geometric mean", "", "", &ratio(geometric_mean(&ratios)), "", ""]);
}
