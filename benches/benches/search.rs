//! Counting all matches of each search workload; with `peers`, beside the `regex` crate.

use criterion::{Criterion, Throughput};
use kleene_benches::searches::{STANDARD, reference};
use kleene_matcher::Regex;

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    for search in STANDARD {
        let (text, pattern) = (search.text.load(), search.pattern.load());
        let (ours, theirs) = (Regex::new(&pattern).unwrap(), reference(&pattern));
        let count = std::sync::LazyLock::new(|| theirs.find_iter(&text).count());
        let mut group = criterion.benchmark_group(format!("search/{}", search.name));
        group.throughput(Throughput::BytesDecimal(text.len() as u64)).sample_size(20);
        group.bench_function("kleene", |bencher| {
            bencher.iter(|| assert_eq!(ours.find_iter(&text).count(), *count));
        });
        if cfg!(feature = "peers") {
            group.bench_function("regex", |bencher| {
                bencher.iter(|| assert_eq!(theirs.find_iter(&text).count(), *count));
            });
        }
    }
    criterion.final_summary();
}
