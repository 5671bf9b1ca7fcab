//! Tests that run the real binary.

mod docs;
mod frame;
mod languages;
mod matching;
mod reading;
mod run;
mod stages;
mod writing;
