//! `kleene completions`: a script that lets a shell complete the command's words.

use std::io::Write;

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::{Cli, Outcome};
use crate::error::Result;
use crate::io::Output;

const EXAMPLES: &str = "\
Examples:
  kleene completions bash > ~/.local/share/bash-completion/completions/kleene
  kleene completions zsh > ~/.zfunc/_kleene
  kleene completions fish > ~/.config/fish/completions/kleene.fish";

#[derive(Args, Debug)]
#[command(after_help = EXAMPLES)]
pub(super) struct Completions {
    /// The shell that will read them
    shell: Shell,
}

impl Completions {
    pub(super) fn run(self, out: &mut Output) -> Result<Outcome> {
        // The generator panics if a write fails, as one to a closed pipe does.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "kleene", &mut script);
        out.write_all(&script)?;
        Ok(Outcome::Yes)
    }
}
