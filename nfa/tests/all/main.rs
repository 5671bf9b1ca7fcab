//! The crate's tests, in one binary.

mod combining;
mod forms;
mod semiring;
