//! Holding contests under criterion, and ranking the entrants afterwards.

use std::time::{Duration, Instant};

use criterion::{BenchmarkId, Criterion, SamplingMode, Throughput};
use kleene_benches::contest::{Contest, Results, Run, Timer, Workload};

/// Some 300 benchmarks must fit in a few minutes. Criterion's own flags ask for more, as in
/// `cargo bench -- --measurement-time 5 minimize/random`.
const WARM_UP: Duration = Duration::from_millis(20);
const MEASUREMENT: Duration = Duration::from_millis(100);
const SAMPLES: usize = 10;
const RESAMPLES: usize = 2000;

/// Every contest of every benchmark that uses this harness.
const CONTESTS: [&[Contest]; 2] = [
    &[kleene_benches::compilations::CONTEST, kleene_benches::searches::CONTEST],
    kleene_benches::stages::CONTESTS,
];

/// Runs `contests`, and then prints a table for each.
pub(crate) fn rank(contests: &[Contest]) -> Vec<Results> {
    let mut criterion = Criterion::default()
        .warm_up_time(WARM_UP)
        .measurement_time(MEASUREMENT)
        .sample_size(SAMPLES)
        .nresamples(RESAMPLES)
        .configure_from_args();
    let hold = |contest: &Contest| {
        contest.hold(&mut Harness { criterion: &mut criterion, contest: contest.name })
    };
    let results = Vec::from_iter(contests.iter().filter(|it| may_be_chosen(it)).map(hold));
    criterion.final_summary();
    results.iter().for_each(Results::print_ranking);
    results
}

/// Criterion filters only after an input has been made and checked, which takes seconds. So a filter
/// that starts with the name of a contest leaves the others out here.
fn may_be_chosen(contest: &Contest) -> bool {
    let args = Vec::from_iter(std::env::args().filter(|arg| !arg.contains('|')));
    let is_named = |it: &Contest| args.iter().any(|arg| arg.split('/').next() == Some(it.name));
    is_named(contest) || !CONTESTS.into_iter().flatten().any(is_named)
}

struct Harness<'a> {
    criterion: &'a mut Criterion,
    contest: &'static str,
}

impl Timer for Harness<'_> {
    /// The time is that of criterion's best sample.
    fn time(&mut self, workload: Workload, entrant: &str, mut run: Run<'_>) -> Option<Duration> {
        let mut group =
            self.criterion.benchmark_group(format!("{}/{}", self.contest, workload.name));
        group.sampling_mode(SamplingMode::Flat);
        if let Some(bytes) = workload.bytes {
            group.throughput(Throughput::BytesDecimal(bytes as u64));
        }
        let mut best = None::<Duration>;
        let mut sample = |runs: u64| {
            let start = Instant::now();
            (0..runs).for_each(|_| assert!(run(), "{entrant} is wrong"));
            let total = start.elapsed();
            let each = total.div_f64(runs as f64);
            best = Some(best.map_or(each, |best| best.min(each)));
            total
        };
        let bench = |bencher: &mut criterion::Bencher<'_>| bencher.iter_custom(&mut sample);
        match workload.size {
            Some(size) => group.bench_function(BenchmarkId::new(entrant, size), bench),
            None => group.bench_function(entrant, bench),
        };
        best
    }
}
