//! The `regex` crate is the definition. `api` is one file of tests, which is run on both crates.

#![expect(clippy::duplicate_mod, reason = "the same tests are compiled for each crate")]

mod beyond;
mod compare;
mod random;

#[path = "."]
mod on_kleene {
    use kleene_regex as subject;
    mod api;
}

#[path = "."]
mod on_regex {
    use regex as subject;
    mod api;
}
