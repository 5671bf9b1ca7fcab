//! Searching each file in turn, on one thread or on several.

use std::fs::File;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use same_file::Handle;

use super::chunks::Chunks;
use super::ordered::in_order;
use super::outbox::{Inbox, Message, Outbox};
use super::print::{Position, Printer, Report, Style};
use super::segments::{self, SMALLEST_FILE};
use super::select::Selector;
use crate::commands::Outcome;
use crate::error::{Error, Result};
use crate::output::Output;
use crate::text_reader::TextReader;

/// The most files in one task. Passing a small file between threads costs as much as searching it.
const MOST_FILES_A_TASK: usize = 32;

pub(super) struct Search {
    pub(super) selector: Selector,
    pub(super) style: Style,
    pub(super) as_it_is: bool,
    pub(super) threads: Option<NonZeroUsize>,
}

/// What every file's search needs to know.
#[derive(Clone, Copy)]
struct Setting<'a> {
    /// The file that the output goes to, if any. Searching it might never end.
    output: Option<&'a Handle>,
    /// Whether a large file may have the threads to itself.
    may_split: bool,
}

impl Search {
    pub(super) fn threads(&self) -> usize {
        /// With more, reading is the bound, and each has its own cache of DFA states to fill.
        const MOST_BY_DEFAULT: usize = 8;
        let cores =
            || std::thread::available_parallelism().map_or(1, |n| n.get().min(MOST_BY_DEFAULT));
        self.threads.map_or_else(cores, NonZeroUsize::get)
    }

    pub(super) fn run(
        &self,
        mut targets: impl Iterator<Item = Result<PathBuf>> + Send,
        out: &mut Output,
    ) -> Result<Outcome> {
        let is_file = |handle: &Handle| handle.as_file().metadata().is_ok_and(|m| m.is_file());
        let output = Handle::stdout().ok().filter(|h| self.style.report.has_lines() && is_file(h));
        let first: Vec<_> = targets.by_ref().take(2).collect();
        // A thread that is waiting on a pipe cannot be told that `-q` has its answer.
        let may_share = first.len() > 1 && self.style.report != Report::Nothing;
        let threads = if may_share { self.threads() } else { 1 };
        let setting = Setting { output: output.as_ref(), may_split: threads == 1 };
        let mut targets = first.into_iter().chain(targets);

        let mut inbox = Inbox::new(&self.style, out);
        if threads == 1 {
            let mut result = Ok(true);
            self.search_all(setting, &mut Chunks::default(), targets, &mut |messages| {
                result = inbox.take(messages);
                matches!(result, Ok(true))
            });
            result?;
        } else {
            // The first tasks are small, so that a few large files are shared out too.
            let sizes = (0..).map(|task| (1 + task / 8).min(MOST_FILES_A_TASK));
            let tasks = sizes.map(|size| Vec::from_iter(targets.by_ref().take(size)));
            let work = |chunks: &mut _, task: Vec<_>, deliver: &mut dyn FnMut(_) -> bool| {
                self.search_all(setting, chunks, task.into_iter(), deliver);
            };
            in_order(threads, tasks.take_while(|task| !task.is_empty()), work, |m| inbox.take(m))?;
        }
        Ok(inbox.outcome())
    }

    fn search_all(
        &self,
        setting: Setting<'_>,
        chunks: &mut Chunks,
        targets: impl Iterator<Item = Result<PathBuf>>,
        deliver: &mut dyn FnMut(Vec<Message>) -> bool,
    ) {
        let mut outbox = Outbox::new(deliver);
        for target in targets {
            if let Err(error) = target.and_then(|p| self.search(setting, chunks, &p, &mut outbox)) {
                outbox.push(Message::Failed(error));
            }
            if setting.may_split {
                outbox.send();
            }
            if !outbox.is_open {
                break;
            }
        }
        outbox.send();
    }

    fn search(
        &self,
        setting: Setting<'_>,
        chunks: &mut Chunks,
        path: &Path,
        outbox: &mut Outbox<'_>,
    ) -> Result<()> {
        if setting.output.is_some_and(|output| is_same_file(output, path)) {
            return Err(Error::new("the input file is also the output").at(path.display()));
        }
        let mut input = TextReader::open(path, self.as_it_is)?;
        let name =
            if path == "-" { input.name.as_bytes() } else { path.as_os_str().as_encoded_bytes() };
        let name = name.to_vec();
        let mut printer = Printer::new(&self.style, &name, outbox);
        let splits = |&len: &u64| {
            setting.may_split
                && len >= SMALLEST_FILE
                && self.style.around.is_none()
                && self.threads() > 1
        };
        if let Some(len) = input.stored_len.filter(splits) {
            let file = File::open(path).map_err(|error| Error::in_file(&input.name, &error))?;
            segments::search(self, &file, input.origin..len, &mut printer)
                .map_err(|error| error.at(&input.name))?;
        } else {
            self.stream(chunks, &mut input, &mut printer)
                .map_err(|error| Error::in_file(&input.name, &error))?;
        }
        printer.finish();
        Ok(())
    }

    fn stream(
        &self,
        chunks: &mut Chunks,
        input: &mut TextReader,
        printer: &mut Printer<'_, '_>,
    ) -> std::io::Result<()> {
        let mut position = Position { lines_before: 0, offset: input.origin };
        chunks.reset(input.origin);
        while printer.wants_more()
            && let chunk @ [_, ..] = chunks.next(input)?
        {
            if !self.style.report.has_lines() {
                printer.add_count(self.selector.count(chunk));
                continue;
            }
            self.first_nul(position, chunk).inspect(|&offset| printer.note_nul(offset));
            let (mut lines, mut done) = (self.selector.lines(chunk), 0);
            while done < chunk.len() {
                let line = printer.wants_selected().then(|| lines.next()).flatten();
                let line = line.unwrap_or(chunk.len()..chunk.len());
                printer.passed(position, &chunk[done..line.start]);
                position = position.after(&chunk[done..line.start], &self.style);
                done = line.end;
                if !line.is_empty() {
                    printer.selected(position, &chunk[line.clone()]);
                    position = position.after(&chunk[line], &self.style);
                }
            }
            if input.stored_len.is_none() {
                printer.outbox.push(Message::Flush);
                printer.outbox.send();
            }
        }
        Ok(())
    }

    /// The offset of the first NUL byte of `chunk`, which is at `position`, if that matters.
    pub(super) fn first_nul(&self, position: Position, chunk: &[u8]) -> Option<u64> {
        let at = self.style.hides_binary.then(|| memchr::memchr(0, chunk))??;
        Some(position.offset + at as u64)
    }
}

/// Only a plain file is opened to see, as opening a pipe twice would lose its data.
fn is_same_file(output: &Handle, path: &Path) -> bool {
    let input = if path == "-" {
        Some(Handle::stdin())
    } else {
        path.is_file().then(|| Handle::from_path(path))
    };
    input.is_some_and(|input| input.is_ok_and(|input| input == *output))
}
