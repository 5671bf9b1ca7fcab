//! Positional arguments, `-e`, `-f` and `--load`, in the order typed.

use std::ffi::{OsStr, OsString};

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, ValueHint, value_parser};
use regex_syntax_mini::Parser;

use super::{Pattern, read_patterns};
use crate::error::{Error, Result};

/// How an operand was given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Positional,
    Pattern,
    PatternFile,
    AutomatonFile,
}

impl Kind {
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
            Self::PatternFile => {
                option(arg, "FILE").short('f').help("A file with a pattern a line: their union")
            }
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

/// The operands of a subcommand, which has `--load` if `CAN_LOAD`. Written by hand, as clap's derive
/// forgets the order among different flags.
#[derive(Debug)]
pub(crate) struct Operands<const CAN_LOAD: bool>(Vec<(Kind, OsString)>);

/// The operands of a subcommand that takes patterns and then other arguments, as grep does.
pub(crate) type PatternOperands = Operands<false>;

impl<const CAN_LOAD: bool> Operands<CAN_LOAD> {
    fn kinds() -> impl Iterator<Item = Kind> {
        let load = CAN_LOAD.then_some(Kind::AutomatonFile);
        [Kind::Positional, Kind::Pattern, Kind::PatternFile].into_iter().chain(load)
    }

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
                let flags = if CAN_LOAD { "-e, -f or --load" } else { "-e or -f" };
                let hint = format!("give one as the first argument, or use {flags}");
                return Err(Error::new("no pattern was given").hint(hint));
            }
            language.push(rest.remove(0));
        }
        Ok((language, rest.into_iter().map(|operand| operand.value).collect()))
    }
}

impl PatternOperands {
    /// The patterns in the order typed, and the remaining arguments. An empty file gives no pattern.
    pub(crate) fn patterns(&self, parser: &Parser) -> Result<(Vec<Pattern>, Vec<&OsStr>)> {
        let (operands, rest) = self.split()?;
        let mut patterns = Vec::new();
        for Operand { kind, value } in operands {
            match kind {
                Kind::PatternFile => patterns.append(&mut read_patterns(value.as_ref(), parser)?),
                _ => patterns.push(Pattern::from_argument(value, parser)?),
            }
        }
        Ok((patterns, rest))
    }
}

impl<const CAN_LOAD: bool> Args for Operands<CAN_LOAD> {
    fn augment_args(command: Command) -> Command {
        command.args(Self::kinds().map(Kind::arg))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<const CAN_LOAD: bool> FromArgMatches for Operands<CAN_LOAD> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut operands = Vec::new();
        for kind in Self::kinds() {
            let places = matches.indices_of(kind.id()).into_iter().flatten();
            let values = matches.get_many::<OsString>(kind.id()).into_iter().flatten();
            operands.extend(places.zip(values.map(|value| (kind, value.clone()))));
        }
        operands.sort_by_key(|&(place, _)| place);
        Ok(Self(operands.into_iter().map(|(_, operand)| operand).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|operands| *self = operands)
    }
}
