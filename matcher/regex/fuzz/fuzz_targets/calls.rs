//! Two bytes of options, and then, with `~` between them, a haystack, a template and up to three
//! patterns: every call answers as in the `regex` crate, for strings and for bytes.

#![no_main]

#[path = "../../tests/all/compare.rs"]
mod compare;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&options, rest)) = input.split_first_chunk() else { return };
    let parts = Vec::from_iter(rest.splitn(5, |&byte| byte == b'~'));
    let [haystack, template, patterns @ ..] = &parts[..] else { return };
    let patterns = Vec::from_iter(patterns.iter().filter_map(|it| str::from_utf8(it).ok()));
    if !patterns.is_empty() {
        let options = u16::from_le_bytes(options);
        compare::compare(&compare::Case {
            patterns: &patterns,
            options,
            template,
            haystacks: &[haystack],
        });
    }
});
