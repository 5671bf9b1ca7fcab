//! JFLAP's XML, read, written in each format and read again.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // The first character tells the format, so this keeps the fuzzer to one.
    kleene_formats::internal::check_round_trips(
        &[b"<", data.get(1..).unwrap_or_default()].concat(),
    );
});
