//! `--include`, `--exclude` and `--exclude-dir`, with GNU grep's rules.

use std::ffi::OsString;
use std::path::Path;

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, value_parser};
use kleene_matcher::RegexSet;
use regex_syntax_mini::Ast;

use crate::args::{in_order_typed, posix};
use crate::error::Result;
use crate::io::TextFile;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Flag {
    Include,
    Exclude,
    ExcludeFrom,
    ExcludeDir,
}

/// Each flag with its name, its value's name and its help.
const FLAGS: [(Flag, &str, &str, &str); 4] = [
    (Flag::Include, "include", "GLOB", "Search only the files whose names match GLOB"),
    (Flag::Exclude, "exclude", "GLOB", "Skip the files whose names match GLOB"),
    (Flag::ExcludeFrom, "exclude-from", "FILE", "Like --exclude, for each line of FILE"),
    (Flag::ExcludeDir, "exclude-dir", "GLOB", "Skip the folders whose names match GLOB"),
];

/// The flags in the order typed, which matters. Clap's derive forgets it.
#[derive(Debug)]
pub(super) struct GlobArgs(Vec<(Flag, OsString)>);

impl Args for GlobArgs {
    fn augment_args(command: Command) -> Command {
        command.args(FLAGS.map(|(_, name, value, help)| {
            let arg = Arg::new(name).long(name).value_name(value).help(help);
            arg.action(ArgAction::Append)
                .allow_hyphen_values(true)
                .value_parser(value_parser!(OsString))
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for GlobArgs {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        Ok(Self(in_order_typed(matches, FLAGS.map(|(flag, name, ..)| (flag, name)))))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|globs| *self = globs)
    }
}

impl GlobArgs {
    /// The rules for files, and those for folders.
    pub(super) fn rules(&self) -> Result<(Rules, Rules)> {
        let (mut files, mut folders) = (Vec::new(), Vec::new());
        for (flag, value) in &self.0 {
            let glob = value.to_string_lossy();
            match flag {
                Flag::Include => files.push((posix::parse_glob(&glob)?, true)),
                Flag::Exclude => files.push((posix::parse_glob(&glob)?, false)),
                Flag::ExcludeDir => {
                    folders.push((posix::parse_glob(glob.trim_end_matches('/'))?, false));
                }
                Flag::ExcludeFrom => {
                    let file = TextFile::read(value.as_ref())?;
                    for (line, glob) in file.lines() {
                        let ast = posix::parse_glob(glob.trim_end());
                        files.push((ast.map_err(|error| error.at_line(file.name(), line))?, false));
                    }
                }
            }
        }
        Ok((Rules::new(files)?, Rules::new(folders)?))
    }
}

/// Globs that each let names in, or keep them out. The last that matches a name decides. A name that
/// none matches gets the opposite of what the first gives.
pub(super) struct Rules {
    /// `None` if there is no glob, so that nothing is compiled.
    globs: Option<RegexSet>,
    lets_in: Vec<bool>,
}

impl Rules {
    fn new(rules: Vec<(Ast, bool)>) -> Result<Self> {
        let (asts, lets_in): (Vec<_>, Vec<_>) = rules.into_iter().unzip();
        let globs = (!asts.is_empty()).then(|| RegexSet::builder().build_from_asts(&asts));
        Ok(Self { globs: globs.transpose()?, lets_in })
    }

    /// Whether `path` is let in. A glob may match all of it, or what follows any of its slashes.
    pub(super) fn allow(&self, path: &Path) -> bool {
        let Some(globs) = &self.globs else { return true };
        let path = path.to_string_lossy();
        let tails = path.match_indices('/').map(|(at, _)| &path[at + 1..]);
        let names = tails.filter(|tail| !tail.starts_with('/')).chain([&*path]);
        match names.flat_map(|name| globs.matching(name)).max() {
            Some(last) => self.lets_in[last.index()],
            None => !self.lets_in[0],
        }
    }
}
