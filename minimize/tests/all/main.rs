//! The crate's tests, in one binary.

mod agreement;
mod correspondence;
mod daciuk;
mod every_way;
mod naive;
mod pipeline;
mod refusals;
mod wide_rows;

use std::fmt::Debug;

use quickcheck::{Arbitrary, Gen, QuickCheck};

/// Tries `property`, which fails by panicking, on the same `count` values in every run.
fn for_all<T: Arbitrary + Debug>(count: u64, size: usize, property: fn(T)) {
    QuickCheck::new().rng(Gen::from_size_and_seed(size, 1)).tests(count).quickcheck(property);
}

/// All strings over `symbols` of up to `length` of them.
fn strings(symbols: &str, length: usize) -> Vec<String> {
    let (mut strings, mut done) = (vec![String::new()], 0);
    while strings[done].chars().count() < length {
        let shorter = strings[done].clone();
        strings.extend(symbols.chars().map(|c| format!("{shorter}{c}")));
        done += 1;
    }
    strings
}
