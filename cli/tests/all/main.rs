//! Tests that run the real binary.

mod browser;
mod docs;
mod frame;
mod languages;
mod lexing;
mod matching;
mod page;
mod pictures;
mod reading;
mod run;
mod searching;
mod stages;
mod writing;
