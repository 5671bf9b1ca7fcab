//! Any text as a basic pattern and as a glob.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| kleene_cli::fuzzing::check_posix_patterns(text));
