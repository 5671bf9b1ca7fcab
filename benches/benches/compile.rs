//! Each compile workload, from pattern to minimal DFA; with `peers`, beside regex-automata's
//! determinisation.

use criterion::Criterion;
use kleene_benches::compilations::{STANDARD, minimal_dfa};

fn main() {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    for case in STANDARD {
        let (pattern, states) = (case.pattern.load(), case.min_states());
        let mut group = criterion.benchmark_group(format!("compile/{}", case.name));
        group.bench_function("kleene", |bencher| {
            bencher.iter(|| assert_eq!(minimal_dfa(&pattern).state_count(), states));
        });
        #[cfg(feature = "peers")]
        group.bench_function("regex-automata", |bencher| {
            let job = kleene_benches::regex_automata::Job::new(&pattern);
            bencher.iter(|| assert!(job.run()));
        });
    }
    criterion.final_summary();
}
