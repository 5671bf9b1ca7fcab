//! From LANG operands to [`Language`]s, in three steps that `stats` times apart: read, parse, build.

use std::cell::OnceCell;
use std::ffi::{OsStr, OsString};

use clap::Args;
use kleene_nfa::{Alphabet, AlphabetKind, Limits, SymbolSet};
use regex_syntax_mini::{Ast, Parser};

use super::limits::WorkLimitArgs;
use super::load::ReadArgs;
use super::operands::{Operand, Operands};
use super::source::{PatternText, Source};
use super::{LimitArgs, Pattern, PatternArgs, StageArgs};
use crate::error::{Error, Result};
use crate::language::{Language, quoted, to_symbols};

// Flatten this last: its help headings would take in the flags declared after it.
#[derive(Args, Debug)]
pub(crate) struct LanguageArgs {
    #[command(flatten)]
    operands: Operands,

    /// Keep only the strings over these characters
    #[arg(long, value_name = "CHARS", allow_hyphen_values = true, help_heading = "Operands")]
    alphabet: Option<OsString>,

    #[command(flatten)]
    pub(crate) patterns: PatternArgs,

    #[command(flatten)]
    pub(crate) reading: ReadArgs,

    #[command(flatten)]
    pub(crate) limits: LimitArgs,

    #[command(flatten)]
    work_limits: WorkLimitArgs,

    #[arg(skip)]
    parser: OnceCell<Parser>,
}

/// One LANG, parsed.
#[derive(Debug)]
pub(crate) enum Parsed {
    Patterns(Vec<Pattern>),
    Automaton(Box<Language>),
}

impl Parsed {
    /// The union of the patterns.
    pub(crate) fn into_ast(self) -> Option<Ast> {
        match self {
            Self::Patterns(patterns) => Some(union(patterns)),
            Self::Automaton(_) => None,
        }
    }
}

fn union(patterns: Vec<Pattern>) -> Ast {
    Ast::alternation(patterns.into_iter().map(|pattern| pattern.ast))
}

impl LanguageArgs {
    pub(crate) fn limits(&self) -> Limits {
        self.work_limits.apply(self.limits.process_limits())
    }

    /// The parser that the pattern flags ask for.
    pub(crate) fn parser(&self) -> Result<&Parser> {
        if let Some(parser) = self.parser.get() {
            return Ok(parser);
        }
        self.patterns.parser().map(|parser| self.parser.get_or_init(|| parser))
    }

    /// Whether any operand was given.
    pub(crate) fn has_operands(&self) -> bool {
        self.operands.all().next().is_some()
    }

    /// The one LANG, which is all the operands. Several `-e` and `-f` are a union.
    pub(crate) fn one(&self) -> Result<Language> {
        self.language(&self.only_source()?, &StageArgs::default())
    }

    /// The two LANGs in the order typed, both over their joint alphabet.
    pub(crate) fn two(&self) -> Result<(Language, Language)> {
        let operands: Vec<_> = self.operands.all().collect();
        let [left, right] = operands[..] else {
            return Err(Error::new(format_args!("expected two languages, not {}", operands.len()))
                .hint("each is a pattern, -e PATTERN, -f FILE or --load FILE"));
        };
        let (left, right) = (self.read(&[left])?, self.read(&[right])?);
        let dialects = self.patterns.two_dialects()?;
        let language = |source: &Source<'_>, other: &Source<'_>, dialect| {
            let parsed = match (source, other) {
                (Source::Automaton(file), Source::Automaton(partner)) => Parsed::Automaton(
                    file.parse(Some(partner), &self.reading, &self.limits())?.into(),
                ),
                (Source::Patterns(texts), _) if dialects[0] != dialects[1] => {
                    let parser = self.patterns.parser_in(dialect, Parser::new())?;
                    Parsed::Patterns(PatternText::parse_all(texts, &parser)?)
                }
                _ => self.parse(source)?,
            };
            self.build(parsed, &StageArgs::default())
        };
        let (mut left, mut right) =
            (language(&left, &right, dialects[0])?, language(&right, &left, dialects[1])?);
        left.join(&mut right, &self.limits())?;
        Ok((left, right))
    }

    /// The text of the one LANG, and the arguments after it.
    pub(crate) fn source(&self) -> Result<(Source<'_>, Vec<&OsStr>)> {
        let (operands, rest) = self.operands.split()?;
        Ok((self.read(&operands)?, rest))
    }

    /// Like [`Self::source`], where no other argument is expected.
    pub(crate) fn only_source(&self) -> Result<Source<'_>> {
        let (operands, rest) = self.operands.split()?;
        if let Some(extra) = rest.first() {
            let extra = quoted(&extra.to_string_lossy());
            return Err(Error::new(format_args!("expected one language, but {extra} follows it"))
                .hint("quote a pattern that has spaces; for a union, put -e before each pattern"));
        }
        self.read(&operands)
    }

    /// [`Self::parse`], then [`Self::build`].
    pub(crate) fn language(&self, source: &Source<'_>, stages: &StageArgs) -> Result<Language> {
        self.build(self.parse(source)?, stages)
    }

    pub(crate) fn parse(&self, source: &Source<'_>) -> Result<Parsed> {
        let texts = match source {
            Source::Patterns(texts) => texts,
            Source::Automaton(file) => {
                return Ok(Parsed::Automaton(
                    file.parse(None, &self.reading, &self.limits())?.into(),
                ));
            }
        };
        PatternText::parse_all(texts, self.parser()?).map(Parsed::Patterns)
    }

    /// Makes the NFA, and applies `--bytes`, `--alphabet` and `--reduce` to it.
    pub(crate) fn build(&self, parsed: Parsed, stages: &StageArgs) -> Result<Language> {
        let mut language = match parsed {
            Parsed::Patterns(patterns) => {
                let mut nfa = stages.construct(patterns.iter().map(|p| &p.ast), &self.limits())?;
                if self.patterns.bytes && self.patterns.boolean {
                    // A tree does not know that its `~` is to be taken from bytes alone.
                    nfa = nfa.restrict(&Alphabet::bytes(), &self.limits())?;
                }
                let ast = union(patterns);
                Language::of_pattern(nfa, self.characters(), ast)
            }
            Parsed::Automaton(language) if self.patterns.bytes => language.into_bytes()?,
            Parsed::Automaton(language) => *language,
        };
        if let Some(chosen) = &self.alphabet {
            language.alphabet = self.chosen_alphabet(chosen, &language)?;
            language.nfa = language.nfa.restrict(&language.alphabet, &self.limits())?;
        }
        stages.reduce(&mut language, &self.limits())?;
        Ok(language)
    }

    /// Like [`Self::language`], for a caller that can work from the tree. An extended pattern may
    /// have no automaton within the limits, so it is given that of the empty language.
    pub(crate) fn unbuilt_if_extended(
        &self,
        source: &Source<'_>,
        stages: &StageArgs,
    ) -> Result<Language> {
        match self.parse(source)? {
            Parsed::Patterns(patterns) if patterns.iter().any(|it| it.ast.is_extended()) => {
                let mut language = self.build(Parsed::Patterns(Vec::new()), stages)?;
                language.ast = Some(union(patterns));
                Ok(language)
            }
            parsed => self.build(parsed, stages),
        }
    }

    /// The pattern of `language`, if `--boolean` is given and the pattern says all there is to say.
    pub(crate) fn boolean_operand(&self, language: &Language) -> Option<Ast> {
        language.ast.as_ref().filter(|_| self.patterns.boolean && self.alphabet.is_none()).cloned()
    }

    /// The language of one pattern, such as one from [`read_patterns`](super::read_patterns).
    pub(crate) fn of_pattern(&self, pattern: &Pattern) -> Result<Language> {
        self.build(Parsed::Patterns(vec![pattern.clone()]), &StageArgs::default())
    }

    fn characters(&self) -> Alphabet {
        if self.patterns.bytes { Alphabet::bytes() } else { Alphabet::unicode() }
    }

    /// The alphabet of `--alphabet`, which is written as a string of the language is.
    fn chosen_alphabet(&self, chosen: &OsStr, language: &Language) -> Result<Alphabet> {
        let mut all = match language.alphabet.kind() {
            AlphabetKind::Bytes => Alphabet::bytes(),
            _ => Alphabet::unicode(),
        };
        if language.alphabet.kind() != AlphabetKind::Names {
            let symbols = SymbolSet::from_iter(to_symbols(chosen.as_encoded_bytes(), &all));
            if !symbols.difference(all.universe()).is_empty() {
                return Err(Error::new("--alphabet is not valid UTF-8").hint("add --bytes"));
            }
            return Ok(all.restrict(&symbols));
        }
        // Joining onto an alphabet with no names keeps the numbers of these.
        all.join(&language.alphabet, &language.nfa, &self.limits())?;
        let mut symbols = Vec::new();
        for word in chosen.to_string_lossy().split(' ') {
            match all.symbol(word) {
                Some(symbol) => symbols.push(symbol),
                None => symbols.extend(word.chars().map(kleene_nfa::Symbol::from)),
            }
        }
        Ok(all.restrict(&symbols.into_iter().collect()))
    }

    fn read<'a>(&self, operands: &[Operand<'a>]) -> Result<Source<'a>> {
        // A file may be endless, so the bound comes first.
        self.limits.process_limits();
        Operand::read_all(operands)
    }
}
