//! The crate's tests, in one binary.

mod bit_vectors;
mod combining;
mod forms;
mod semiring;
