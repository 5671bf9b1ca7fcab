//! Tests that run the real binary.

mod browser;
mod dialects;
mod docs;
mod engines;
mod extended;
mod frame;
mod gnu_grep;
mod habits;
mod in_place;
mod languages;
mod large_inputs;
mod lexing;
mod matching;
mod page;
mod pictures;
mod reading;
mod redos;
mod replacing;
mod run;
mod searching;
mod shell;
mod stages;
mod tables;
mod writing;
