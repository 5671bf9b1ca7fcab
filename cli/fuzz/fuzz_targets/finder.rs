//! The matches in a text that arrives in pieces, against those in the whole of it.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // Two bytes of options, a line of patterns, and the text.
    let Some((&choices, rest)) = data.split_first_chunk() else { return };
    let mut parts = rest.splitn(2, |&byte| byte == b'\n');
    if let (Some(Ok(patterns)), Some(text)) = (parts.next().map(str::from_utf8), parts.next()) {
        kleene_cli::fuzzing::check_finder(patterns, text, u16::from_le_bytes(choices));
    }
});
