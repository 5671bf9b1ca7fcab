//! What the macros generate works in any module, whatever the names around it mean.

use std::fmt::Write;

use crate::compiler::run;

/// The prelude, the primitive types, the crates, and names that generated code uses.
const NAMES: &str = "Option Some None Result Ok Err Vec Box String ToOwned ToString Clone Copy Debug \
    Default Drop Eq PartialEq Ord PartialOrd Hash Fn FnMut FnOnce From Into TryFrom TryInto AsRef AsMut \
    Iterator IntoIterator DoubleEndedIterator ExactSizeIterator FromIterator Extend Send Sync Sized \
    Unpin drop size_of bool char str u8 u16 u32 u64 usize core std alloc Lexer Span Source Made \
    lexer source extras kind rule text bytes state start end at item";
const MACROS: &str = "assert debug_assert matches panic unreachable vec write format";

/// Lexers with modes, look-around, a memory of failures, Unicode tables, and too many states for code.
const ITEMS: &str = r#"
    fn count<'s>(_: &mut token_lexer::Lexer<'s, Token<'s>>) -> ::core::primitive::u8 { 7 }
    #[derive(::kleene_macros::DERIVE)]
    #[logos(skip " ")]
    pub enum Token<'s> {
        #[token("none")] None,
        #[token("(", push = Inside)] Some,
        #[token(")", mode = Inside, pop)] Ok,
        #[regex(r"\b\w+(?!!!)")] Result(&'s ::core::primitive::str),
        #[regex("<+>", count)] Error(::core::primitive::u8),
        #[token("<", |_| true)] Extras,
    }
    #[allow(unused_imports)]
    use self::Token::*;
    #[derive(::kleene_macros::DERIVE)]
    #[logos(utf8 = false)]
    pub enum Large { #[regex("a{1001}")] Long }
    ::kleene_macros::full_match!(pub fn is_word = r"\w+");
"#;

#[test]
fn the_whole_prelude_can_be_shadowed_or_absent() {
    let mut shadows = String::new();
    for name in NAMES.split_whitespace() {
        _ = write!(shadows, "struct {name};");
    }
    for name in MACROS.split(' ') {
        _ = write!(shadows, "macro_rules! {name} {{ (no such call) => {{}} }}");
    }
    let surroundings = [
        ("Lex", shadows.as_str()),
        ("Logos", &shadows),
        ("Logos", "#![no_implicit_prelude]"),
        ("Lex", "use std::io::Result;"),
    ];
    let (mut modules, mut calls) = (String::new(), String::new());
    for (at, (derive, names)) in surroundings.into_iter().enumerate() {
        let items = ITEMS.replace("DERIVE", derive);
        _ = writeln!(
            modules,
            "#[allow(unused, nonstandard_style)] mod m{at} {{ {names} {items} }}"
        );
        _ = writeln!(
            calls,
            r#"print!("{{}} ", m{at}::Token::lexer("none () é <<> <").flatten().count());
            print!("{{}} ", m{at}::Large::lexer(&[b'a'; 2002]).flatten().count());
            println!("{{}}", m{at}::is_word("é"));"#
        );
    }
    assert_eq!(run(&format!("{modules} fn main() {{ {calls} }}")), "6 2 true\n".repeat(4));
}
