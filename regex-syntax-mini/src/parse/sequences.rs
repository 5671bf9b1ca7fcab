//! PCRE's escapes that may match several characters: a line break and a grapheme cluster.

use super::reader::Reader;
use crate::class::Class;
use crate::error::ErrorKind;
use crate::tree::{Ast, Look};
use crate::unicode;

impl Reader<'_> {
    /// `\R`, which never takes half of `\r\n`.
    pub(super) fn line_break(&mut self) -> Result<Ast, ErrorKind> {
        let breaks = if self.flags.only_crlf_breaks { '\n'.into() } else { self.shorthand('v')? };
        let others = self.class_to_ast(breaks.difference(&'\r'.into()))?;
        let lone_return = Ast::concat([Ast::literal("\r"), Look::NotAhead.at_class('\n'.into())]);
        Ok(Ast::alternation([Ast::literal("\r\n"), lone_return, others]))
    }

    /// `\X`: an extended grapheme cluster, by the regular expression in UAX #29, without its
    /// rule for Indic conjuncts, which PCRE2 10.42 lacks too.
    pub(super) fn grapheme(&mut self) -> Result<Ast, ErrorKind> {
        let mut any_of = |kinds: &str| {
            let (is_negated, mut class) = (kinds.starts_with('^'), Class::empty());
            for kind in kinds.trim_start_matches('^').split(' ') {
                let property = Some("gcb").filter(|_| kind != "ExtPict");
                class = class.union(&unicode::property(property, kind)?);
            }
            let class = if is_negated { class.complement() } else { class };
            self.class_to_ast(class.intersection(&self.flags.universe()))
        };
        let (leading, vowel, trailing) = (any_of("L")?, any_of("V")?, any_of("T")?);
        let middle =
            [vowel.clone().plus(), Ast::concat([any_of("LV")?, vowel.star()]), any_of("LVT")?];
        let syllable = [leading.clone().star(), Ast::alternation(middle), trailing.clone().star()];
        let joined = Ast::concat([any_of("Extend")?.star(), any_of("ZWJ")?, any_of("ExtPict")?]);
        let core = Ast::alternation([
            Ast::concat(syllable),
            leading.plus(),
            trailing.plus(),
            Ast::concat([any_of("RI")?, any_of("RI")?]),
            Ast::concat([any_of("ExtPict")?, joined.star()]),
            any_of("^Control CR LF")?,
        ]);
        let marks = any_of("Extend ZWJ SpacingMark")?.star();
        let cluster = Ast::concat([any_of("Prepend")?.star(), core, marks]);
        let whole = Ast::alternation([Ast::literal("\r\n"), any_of("Control CR LF")?, cluster]);
        self.budget.spend_nodes(&whole)?;
        Ok(whole.atomic())
    }
}
