//! Tests of the public API.

mod fixing;
mod growth;
mod limits;
mod patterns;
mod verdicts;
