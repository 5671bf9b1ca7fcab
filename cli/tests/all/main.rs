//! Tests that run the real binary.

mod frame;
mod run;
