//! Each stage in isolation, algorithm against algorithm.

mod harness;

use kleene_benches::stages;

fn main() {
    for results in harness::rank(stages::CONTESTS) {
        stages::report_growth(&results, env!("CARGO_TARGET_TMPDIR"));
    }
}
