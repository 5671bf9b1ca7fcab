//! The inside of the `kleene` command. It is a library only so that its tests can link it;
//! nothing here is an API.
//!
//! Each part uses only those above it.
//!
//! | Part | Job |
//! |---|---|
//! | `error` | exit codes, and failures with their hints |
//! | `io` | files, pipes, messages and memory |
//! | `language` | an operand once it is built, and its strings |
//! | `render` | what `--format` writes |
//! | `args` | the groups of flags that subcommands share |
//! | `page` | the web page of `explain` |
//! | `commands` | the subcommands |
//!
//! A subcommand is a file in `commands`. It flattens the groups of `args` that it needs, turns its
//! operands into a `Language`, prints to an `Output`, and returns an `Outcome` or an `Error`.

mod args;
mod commands;
mod error;
mod io;
mod language;
mod page;
mod render;

use std::io::Write;
use std::process::ExitCode;

use commands::Cli;
use error::Outcome;
use io::Output;
#[doc(hidden)]
pub use kleene_formats::internal::check_round_trips;

/// What the fuzz targets call.
#[cfg(fuzzing)]
pub mod fuzzing {
    pub use crate::args::posix::check as check_posix_patterns;
    pub use crate::commands::check_finder;
}

/// Runs the command on the process's arguments.
#[doc(hidden)]
pub fn main() -> ExitCode {
    let mut out = Output::new();
    let result = Cli::from_arguments().run(&mut out);
    // What was printed before an error comes before its message. A verdict needs no reader.
    out.outlast_reader();
    let flushed = out.flush();
    match result.and_then(|outcome| Ok(flushed.map(|()| outcome)?)) {
        Ok(outcome) => outcome,
        Err(error) if error.is_closed_pipe() => Outcome::Yes,
        Err(error) => {
            io::report(&error);
            Outcome::Failed
        }
    }
    .into()
}
