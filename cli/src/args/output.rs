//! `--format` and `-o`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use crate::error::Result;
use crate::io::{Output, StagedFile, is_plain_file, output_file, warn, write_text};
use crate::render::{Format, Subject, symbol_table_path};

#[derive(Args, Debug)]
pub(crate) struct OutputArgs {
    /// How to write the result; without it, the extension of -o FILE decides
    #[arg(long, ignore_case = true, help_heading = "Output")]
    format: Option<Format>,

    /// Write to FILE, which is replaced only on success
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,
}

impl OutputArgs {
    /// The format that is named, else the one for the file's ending, else `default`.
    pub(crate) fn format(&self, default: Format) -> Format {
        self.format.or_else(|| Format::for_path(self.path()?)).unwrap_or(default)
    }

    fn path(&self) -> Option<&Path> {
        output_file(self.output.as_deref())
    }

    /// Writes an automaton where and how the flags say.
    pub(crate) fn write(
        &self,
        subject: &Subject<'_>,
        default: Format,
        out: &mut Output,
    ) -> Result<()> {
        let ending =
            self.path().filter(|path| Format::for_path(path).is_none()).and_then(Path::extension);
        if let (None, Some(ending), Some(name)) = (self.format, ending, default.to_possible_value())
            && !ending.eq_ignore_ascii_case("txt")
        {
            let (ending, name) = (ending.display(), name.get_name());
            warn(format_args!(
                "no format ends in .{ending}, so this is `{name}`; --format chooses"
            ));
        }
        let written =
            self.format(default).write(subject, self.path().is_some_and(is_plain_file))?;
        let (Some(table), Some(path)) = (&written.symbol_table, self.path()) else {
            return self.write_text(&written.text, out);
        };
        let table_path = symbol_table_path(path);
        let file = StagedFile::new(path, written.text.as_bytes())?;
        StagedFile::new(&table_path, table.as_bytes())?.commit()?;
        file.commit()
    }

    /// Writes `text` to the file of `-o`, or else to standard output.
    pub(crate) fn write_text(&self, text: &str, out: &mut Output) -> Result<()> {
        write_text(self.path(), text, out)
    }
}
