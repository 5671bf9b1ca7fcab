//! Counting all matches, beside the `regex` crate.

mod harness;

fn main() {
    harness::rank(&[kleene_benches::searches::CONTEST]);
}
