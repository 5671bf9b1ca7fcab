//! Patterns that are valid, but mean something else in other tools. Each kind gets a hint, once a
//! run, in every subcommand.

use std::sync::Once;

use regex_syntax_mini::Parser;

use super::outline::{Mark, marks};
use crate::io::advise;

/// Gives the hints that `pattern` calls for. `parser` is what reads it.
pub(crate) fn advise_on_misreadings(pattern: &str, parser: &Parser) {
    static BRACED_CODE: Once = Once::new();
    static SKIPPED_SPACE: Once = Once::new();
    // Most lines of a long list need no closer look.
    let is_suspect = pattern.contains('x') && pattern.contains(['[', '{']);
    if !is_suspect {
        return;
    }
    // Asking the parser spares these hints a knowledge of its options.
    let differ = |a: &str, b: &str| parser.parse(a).ok() != parser.parse(b).ok();
    for mark in marks(pattern) {
        match mark {
            Mark::BracedCode(code) if !BRACED_CODE.is_completed() && parser.is_bytes() => {
                let (braced, bare) = (format!(r"\x{{{code:X}}}"), format!(r"\x{code:X}"));
                if differ(&braced, &bare) && !differ(r"\x{41}", "A") {
                    BRACED_CODE.call_once(|| advise_on_braced_code(&braced, &bare));
                }
            }
            Mark::SkippedSpace if !SKIPPED_SPACE.is_completed() && !differ("(?x)[a ]", "[a]") => {
                SKIPPED_SPACE.call_once(advise_on_skipped_space);
            }
            _ => {}
        }
    }
}

fn advise_on_braced_code(braced: &str, bare: &str) {
    advise(
        format_args!("`{braced}` is a character, which is two bytes in UTF-8"),
        format_args!("for the one byte, write {bare}"),
    );
}

fn advise_on_skipped_space() {
    advise("the flag `x` skips a space even in brackets", r"to match a space, write \x20");
}
