//! Tests of the formats through the public API. The command's tests have the older cases of reading.

#![cfg(all(feature = "jflap", feature = "json", feature = "svg"))]

mod att;
mod bits;
mod jflap;
mod jflap_simulator;
mod mata;
mod pictures;
mod stored;
mod support;
mod tools;
