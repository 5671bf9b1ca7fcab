//! The files that are read whole: patterns, rules and automata.

use std::io::Read;
use std::path::Path;

use kleene_formats::Text;

use super::standard::{STDIN_NAME, claim_stdin};
use crate::error::{Error, Result};

/// A file or standard input, decoded.
#[derive(Clone, Debug)]
pub(crate) struct TextFile(Text);

impl TextFile {
    /// Reads `path`, or standard input for `-`.
    pub(crate) fn read(path: &Path) -> Result<Self> {
        let (name, bytes) = if path == "-" {
            let mut bytes = Vec::new();
            let read = claim_stdin()?.read_to_end(&mut bytes);
            (STDIN_NAME.to_owned(), read.map(|_| bytes))
        } else {
            (path.display().to_string(), std::fs::read(path))
        };
        let bytes = bytes.map_err(|error| Error::in_file(&name, &error))?;
        Ok(Self(Text::decode(name, bytes)?))
    }

    /// The name without its folders, which a page that is shared should not give away.
    pub(crate) fn base_name(&self) -> String {
        Path::new(self.name()).file_name().unwrap_or_default().to_string_lossy().into_owned()
    }
}

impl std::ops::Deref for TextFile {
    type Target = Text;

    fn deref(&self) -> &Text {
        &self.0
    }
}
