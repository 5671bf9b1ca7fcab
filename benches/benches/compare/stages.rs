//! Each stage in isolation, algorithm against algorithm.

mod automata;

use std::time::Duration;

use kleene_benches::contest::{Run, Timer, Workload};
use kleene_benches::stages;
use kleene_benches::stopwatch::race;

use crate::is_chosen;

pub(crate) fn run() {
    for contest in stages::CONTESTS {
        let results = contest.hold(&mut Stopwatch);
        results.print_times();
        stages::report_growth(&results, env!("CARGO_TARGET_TMPDIR"));
    }
    automata::run();
}

struct Stopwatch;

impl Timer for Stopwatch {
    fn wants(&self, workload: &str) -> bool {
        is_chosen(workload)
    }

    fn time(&mut self, _: Workload, _: &str, mut run: Run<'_>) -> Option<Duration> {
        Some(race(&true, [&mut run])[0])
    }
}
