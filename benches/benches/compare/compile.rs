//! Pattern to minimal DFA, beside regex-automata's determinisation alone.

use kleene_benches::compilations::{CONTEST, STANDARD, minimal_dfa};
use kleene_benches::memory;
use kleene_benches::regex_automata::peak_memory;
use kleene_benches::stopwatch::{race, speedup};
use kleene_benches::table::{self, figure, ratio};

use crate::is_chosen;

pub(crate) fn run() {
    table::head(
        CONTEST.title,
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
        let pattern = case.pattern.load();
        let peaks = [memory::peak(|| minimal_dfa(&pattern)).1, peak_memory(&pattern)];
        let mut runs = case.entrants(&pattern).map(|(_, run)| run.unwrap());
        let times = race(&true, runs.each_mut().map(|run| run as &mut dyn FnMut() -> bool));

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
