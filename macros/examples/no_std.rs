//! Both macros in a library without `std`. Only the stack of modes needs `alloc`.

#![no_std]
#![forbid(unsafe_code)]

use kleene_macros::{Lex, full_match};

/// A piece of a modem's reply, such as `+CSQ: 21,"ok"`.
#[derive(Lex, Debug, PartialEq)]
#[lex(utf8 = false, skip r"[ ,:\r\n]+")]
pub enum Reply<'s> {
    /// The command that is answered.
    #[regex(r"\+[A-Z]+")]
    Command(&'s [u8]),
    /// A number that fits a byte.
    #[regex("[0-9]+", |lex| core::str::from_utf8(lex.slice()).ok()?.parse().ok())]
    Number(u8),
    /// The start or the end of a text.
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    Quote,
    /// What stands between the quotes.
    #[regex("[^\"]+", mode = Text)]
    Text(&'s [u8]),
}

full_match! {
    /// Whether `text` is a telephone number in the international form.
    pub fn is_telephone_number = r"\+[1-9][0-9]{1,14}"
}
