//! Strings as people type and read them, and as the symbols of an alphabet.

use std::io::{self, Write};

pub(crate) use kleene_formats::internal::{printable, quoted};
use kleene_nfa::{Alphabet, AlphabetKind, Symbol};

/// Stands for a space inside a name, where spaces part the names.
const SPACE: &str = r"\x20";

/// The symbols of `text`: its bytes, its characters, or its names with spaces between. Invalid UTF-8
/// and an unknown name become [`Symbol::INVALID`], which no automaton reads.
///
/// For an argument, pass [`std::ffi::OsStr::as_encoded_bytes`].
pub(crate) fn to_symbols(text: &[u8], alphabet: &Alphabet) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    push_symbols(text, alphabet, &mut symbols);
    symbols
}

/// Like [`to_symbols`], onto a list that is reused.
pub(super) fn push_symbols(text: &[u8], alphabet: &Alphabet, symbols: &mut Vec<Symbol>) {
    match alphabet.kind() {
        AlphabetKind::Bytes => symbols.extend(text.iter().copied().map(Symbol::from)),
        AlphabetKind::Names => {
            let known = |name: &str| {
                alphabet.symbol(name).or_else(|| alphabet.symbol(&name.replace(SPACE, " ")))
            };
            push_names(text, known, symbols);
        }
        _ => {
            for chunk in text.utf8_chunks() {
                symbols.extend(chunk.valid().chars().map(Symbol::from));
                symbols.extend(chunk.invalid().iter().map(|_| Symbol::INVALID));
            }
        }
    }
}

/// Adds the symbol of each name in `text`, where spaces part them.
pub(super) fn push_names(
    text: &[u8],
    known: impl Fn(&str) -> Option<Symbol>,
    symbols: &mut Vec<Symbol>,
) {
    let names = text.split(|&byte| byte == b' ').filter(|name| !name.is_empty());
    symbols.extend(
        names.map(|name| str::from_utf8(name).ok().and_then(&known).unwrap_or(Symbol::INVALID)),
    );
}

/// The name of `symbol`, or U+FFFD for one that has none.
pub(crate) fn symbol_name(symbol: Symbol, alphabet: &Alphabet) -> String {
    alphabet.name(symbol).unwrap_or_else(|| char::REPLACEMENT_CHARACTER.into())
}

/// The string of `symbols`, for JSON and for people. The byte NN is the character U+00NN.
pub(crate) fn to_text(symbols: &[Symbol], alphabet: &Alphabet) -> String {
    let names = symbols.iter().map(|&symbol| symbol_name(symbol, alphabet));
    if alphabet.kind() == AlphabetKind::Names {
        names.map(|name| name.replace(' ', SPACE)).collect::<Vec<_>>().join(" ")
    } else {
        names.collect()
    }
}

/// The string of `symbols` as [`to_symbols`] reads it back: bytes are themselves.
pub(crate) fn to_bytes(symbols: &[Symbol], alphabet: &Alphabet) -> Vec<u8> {
    match alphabet.kind() {
        AlphabetKind::Bytes => symbols.iter().map(|symbol| symbol.value() as u8).collect(),
        _ => to_text(symbols, alphabet).into_bytes(),
    }
}

/// Writes `text` and a line ending, with control characters and stray bytes escaped.
pub(crate) fn write_on_one_line(out: &mut impl Write, text: &[u8]) -> io::Result<()> {
    if text.iter().all(|byte| matches!(byte, b' '..=b'~')) {
        return out.write_all(text).and_then(|()| out.write_all(b"\n"));
    }
    for chunk in text.utf8_chunks() {
        for piece in chunk.valid().split_inclusive(char::is_control) {
            let plain = piece.trim_end_matches(char::is_control);
            write!(out, "{plain}{}", piece[plain.len()..].escape_default())?;
        }
        write!(out, "{}", chunk.invalid().escape_ascii())?;
    }
    writeln!(out)
}
