//! A pattern that is one loop of one class, such as `\d+` or `[\s,;]+`.
//!
//! Its matches are the runs of the class, and those can be read off the bits that one probe gives, with no
//! automaton. Only a run with a character beyond ASCII needs one.

use regex_syntax_mini::{Ast, Class};

use crate::literals::byte_set::ByteSet;
use crate::literals::loosen::parts_of;
use crate::text::Encoding;
use crate::vector::{Nibbles, Probe, Probes};

#[derive(Debug)]
pub(crate) struct Run {
    /// The bytes that a run can have.
    pub(crate) bytes: Nibbles,
    /// Whether those beyond ASCII are among them, of which only an automaton can say more.
    pub(crate) has_longer_symbols: bool,
}

impl Run {
    pub(super) fn of(pattern: &Ast, encoding: Encoding) -> Option<Self> {
        let [Ast::Repeat(repeat)] = parts_of(pattern)[..] else { return None };
        let class = match parts_of(repeat.ast())[..] {
            _ if (repeat.min(), repeat.max(), repeat.is_greedy()) != (1, None, true) => {
                return None;
            }
            [Ast::Class(class)] => class.clone(),
            [Ast::Literal(text)] => Class::from(text.parse::<char>().ok()?),
            _ => return None,
        };
        let has_longer_symbols = !encoding.bytes && !class.is_ascii();
        let bytes = match has_longer_symbols {
            true => ByteSet::of_class(&class, 0x7F).union(ByteSet::BEYOND_ASCII),
            false => ByteSet::of_class(&class, u8::MAX),
        };
        Some(Self { bytes: Nibbles::exactly(bytes.iter())?, has_longer_symbols })
    }

    pub(super) fn probes(&self) -> Probes {
        Probes::Nibbles(vec![Probe { offset: 0, test: self.bytes }])
    }
}
