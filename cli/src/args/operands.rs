//! Positional arguments, `-e`, `-f` and `--load`, in the order typed.

use std::ffi::{OsStr, OsString};

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, ValueHint, value_parser};

use super::load::AutomatonFile;
use super::source::{PatternText, Source};
use crate::error::{Error, Result};
use crate::io::TextFile;

/// How an operand was given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Positional,
    Pattern,
    PatternFile,
    AutomatonFile,
}

impl Kind {
    const ALL: [Self; 4] =
        [Self::Positional, Self::Pattern, Self::PatternFile, Self::AutomatonFile];

    fn id(self) -> &'static str {
        match self {
            Self::Positional => "operands",
            Self::Pattern => "regexp",
            Self::PatternFile => "file",
            Self::AutomatonFile => "load",
        }
    }

    fn arg(self) -> Arg {
        let arg = Arg::new(self.id()).action(ArgAction::Append);
        let arg = arg.value_parser(value_parser!(OsString)).value_hint(ValueHint::FilePath);
        let option =
            |arg: Arg, value| arg.long(self.id()).value_name(value).help_heading("Operands");
        match self {
            Self::Positional => arg.hide(true),
            Self::Pattern => option(arg, "PATTERN")
                .short('e')
                .allow_hyphen_values(true)
                .value_hint(ValueHint::Other)
                .help("A pattern, which may start with a hyphen"),
            Self::PatternFile => option(arg, "FILE")
                .short('f')
                .help("A file with one pattern per line; any may match"),
            Self::AutomatonFile => {
                option(arg, "FILE").help("An automaton in a JFLAP, AT&T, mata or JSON file")
            }
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Operand<'a> {
    pub(super) kind: Kind,
    pub(super) value: &'a OsStr,
}

impl<'a> Operand<'a> {
    /// Reads the files of the operands that make up one language.
    pub(super) fn read_all(operands: &[Self]) -> Result<Source<'a>> {
        if let [Operand { kind: Kind::AutomatonFile, value }] = operands {
            return Ok(Source::Automaton(AutomatonFile::read(value.as_ref())?));
        }
        let text = |&Operand { kind, value }: &Operand<'a>| match kind {
            Kind::Positional | Kind::Pattern => Ok(PatternText::Argument(value)),
            Kind::PatternFile => TextFile::read(value.as_ref()).map(PatternText::File),
            Kind::AutomatonFile => {
                Err(Error::new("--load cannot be joined with another language here")
                    .hint("`kleene union A B -o FILE` joins two"))
            }
        };
        operands.iter().map(text).collect::<Result<_>>().map(Source::Patterns)
    }
}

/// The operands of a subcommand. Written by hand, as clap's derive forgets the order among different
/// flags.
#[derive(Debug)]
pub(crate) struct Operands(Vec<(Kind, OsString)>);

impl Operands {
    pub(super) fn all(&self) -> impl Iterator<Item = Operand<'_>> {
        self.0.iter().map(|(kind, value)| Operand { kind: *kind, value })
    }

    /// The operands that make up one language, and the other arguments. The first positional one is
    /// the pattern only if no flag gives any.
    pub(super) fn split(&self) -> Result<(Vec<Operand<'_>>, Vec<&OsStr>)> {
        let (mut rest, mut language): (Vec<_>, Vec<_>) =
            self.all().partition(|operand| operand.kind == Kind::Positional);
        if language.is_empty() {
            if rest.is_empty() {
                let hint = "give one as the first argument, or use -e, -f or --load";
                return Err(Error::new("no pattern was given").hint(hint));
            }
            language.push(rest.remove(0));
        }
        Ok((language, rest.into_iter().map(|operand| operand.value).collect()))
    }

    /// The text of the one language, and the other arguments.
    pub(crate) fn source(&self) -> Result<(Source<'_>, Vec<&OsStr>)> {
        let (operands, rest) = self.split()?;
        Ok((Operand::read_all(&operands)?, rest))
    }
}

impl Args for Operands {
    fn augment_args(command: Command) -> Command {
        command.args(Kind::ALL.map(Kind::arg))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Operands {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        Ok(Self(in_order_typed(matches, Kind::ALL.map(|kind| (kind, kind.id())))))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|operands| *self = operands)
    }
}

/// The values of several flags in the order typed, each with the key that `flags` pairs its id with.
pub(crate) fn in_order_typed<K: Copy>(
    matches: &ArgMatches,
    flags: impl IntoIterator<Item = (K, &'static str)>,
) -> Vec<(K, OsString)> {
    let mut typed = Vec::new();
    for (key, id) in flags {
        let places = matches.indices_of(id).into_iter().flatten();
        let values = matches.get_many::<OsString>(id).into_iter().flatten();
        typed.extend(places.zip(values.map(|value| (key, value.clone()))));
    }
    typed.sort_by_key(|&(place, _)| place);
    typed.into_iter().map(|(_, value)| value).collect()
}
