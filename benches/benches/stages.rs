//! Each stage in isolation, algorithm against algorithm.

use criterion::{BenchmarkId, Criterion};
use kleene_benches::families::{DFAS, Family, LISTS, NFAS, PATTERNS, RUNS};
use kleene_benches::stages::{self, Entrant};

fn main() {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    compare(&mut criterion, "construct", PATTERNS, stages::constructions);
    compare(&mut criterion, "powerset", NFAS, stages::powersets);
    compare(&mut criterion, "simulate", RUNS, stages::simulators);
    compare(&mut criterion, "minimize", DFAS, stages::minimizers);
    compare(&mut criterion, "dictionary", LISTS, stages::dictionaries);
    criterion.final_summary();
}

fn compare<T>(
    criterion: &mut Criterion,
    stage: &str,
    families: &[Family<T>],
    entrants: fn(&T) -> Vec<Entrant<'_>>,
) {
    for family in families {
        let mut group = criterion.benchmark_group(format!("{stage}/{}", family.name));
        for &size in family.sizes {
            let input = (family.make)(size);
            for (name, mut run) in
                entrants(&input).into_iter().filter_map(|(n, run)| Some((n, run?)))
            {
                let id = BenchmarkId::new(name, size);
                group.bench_function(id, |bencher| bencher.iter(|| assert!(run())));
            }
        }
    }
}
