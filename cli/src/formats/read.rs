//! Reading an automaton, in whichever format it is.

use std::path::Path;

use clap::Args;
use kleene_nfa::Limits;

use crate::error::{Error, Result};
use crate::language::Language;
use crate::text_file::TextFile;

#[derive(Args, Debug)]
pub(crate) struct ReadArgs {}

/// The text of an automaton.
#[derive(Debug)]
pub(crate) struct AutomatonFile(TextFile);

impl AutomatonFile {
    pub(crate) fn read(path: &Path) -> Result<Self> {
        TextFile::read(path).map(Self)
    }

    pub(crate) fn parse(&self, _: &ReadArgs, _: &Limits) -> Result<Language> {
        Err(Error::new("not in a format that can be read").at(&self.0.name))
    }
}
