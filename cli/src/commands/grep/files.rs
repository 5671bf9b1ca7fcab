//! Searching each file in turn, on one thread or on several.

use std::path::{Path, PathBuf};

use same_file::Handle;

use super::long_line::LONGEST_HELD;
use super::ordered::in_order;
use super::outbox::{Inbox, Message, Outbox};
use super::print::Printer;
use super::scan::{Notes, Scan, Search};
use super::segments::{self, SMALLEST_FILE};
use super::style::Report;
use crate::error::{Error, Result};
use crate::io::{Chunks, Decoding, Oddity, Terminator, TextReader, is_same_file};

/// The most files in one task. Passing a small file between threads costs as much as searching it.
const MOST_FILES_A_TASK: usize = 32;
/// Tasks start at one file and gain one after this many, so that a few large files are shared out too.
const TASKS_OF_A_SIZE: usize = 8;

/// What every file's search needs to know.
#[derive(Clone, Copy)]
struct Setting<'a> {
    search: &'a Search,
    /// The file that the output goes to, if any. Searching it might never end.
    output: Option<&'a Handle>,
    /// Whether files are searched one at a time, so that a large one may have the threads to itself.
    is_alone: bool,
}

pub(super) fn search(
    search: &Search,
    mut targets: impl Iterator<Item = Result<PathBuf>> + Send,
    inbox: &mut Inbox<'_>,
) -> Result<()> {
    let is_file = |handle: &Handle| handle.as_file().metadata().is_ok_and(|m| m.is_file());
    let output = Handle::stdout().ok().filter(|h| search.style.report.has_lines() && is_file(h));
    let first: Vec<_> = targets.by_ref().take(2).collect();
    // A thread that is waiting on a pipe cannot be told that `-q` has its answer.
    let may_share = first.len() > 1 && search.style.report != Report::Nothing;
    let threads = if may_share { search.threads() } else { 1 };
    let setting = Setting { search, output: output.as_ref(), is_alone: threads == 1 };
    let mut targets = first.into_iter().chain(targets);

    if threads == 1 {
        let mut result = Ok(true);
        setting.search_all(&mut search.chunks(), targets, &mut |messages| {
            result = inbox.take(messages);
            matches!(result, Ok(true))
        });
        return result.map(drop);
    }
    let sizes = (0..).map(|task| (1 + task / TASKS_OF_A_SIZE).min(MOST_FILES_A_TASK));
    let tasks = sizes.map(|size| Vec::from_iter(targets.by_ref().take(size)));
    let work = |chunks: &mut _, task: Vec<_>, deliver: &mut dyn FnMut(_) -> bool| {
        setting.search_all(chunks, task.into_iter(), deliver);
    };
    let tasks = tasks.take_while(|task| !task.is_empty());
    in_order(threads, tasks, || search.chunks(), work, |messages| inbox.take(messages))
}

impl Setting<'_> {
    fn search_all(
        self,
        chunks: &mut Chunks,
        targets: impl Iterator<Item = Result<PathBuf>>,
        deliver: &mut dyn FnMut(Vec<Message>) -> bool,
    ) {
        let mut outbox = Outbox::new(deliver);
        for target in targets {
            if let Err(error) = target.and_then(|path| self.search_one(chunks, &path, &mut outbox))
            {
                outbox.push(Message::Failed(error));
            }
            if self.search.style.is_line_buffered {
                outbox.flush();
            } else if self.is_alone {
                outbox.send();
            }
            if !outbox.is_open {
                break;
            }
        }
        // Another thread that runs out of memory could not write this out.
        if self.is_alone { outbox.send() } else { outbox.flush() }
    }

    fn search_one(self, chunks: &mut Chunks, path: &Path, outbox: &mut Outbox<'_>) -> Result<()> {
        let search = self.search;
        if self.output.is_some_and(|output| is_same_file(output, path)) {
            return Err(Error::about_file(path.display(), "the input file is also the output"));
        }
        let mut input = TextReader::open(path, search.decoding)?;
        let (name, stored) = (std::mem::take(&mut input.name), input.stored.take());
        let len = stored.as_ref().map(|file| file.range.end);
        if len.is_some_and(|len| len > LONGEST_HELD as u64) {
            // What has been found is not kept waiting, or put at risk, by a long search.
            outbox.flush();
        }
        let shown = if path == "-" { &search.style.stdin_name } else { path.as_os_str() };
        let mut printer = Printer::new(search, shown.as_encoded_bytes(), input.is_live, outbox);
        let may_split = self.is_alone && search.style.around.is_none();
        let notes = match stored {
            Some(file) if may_split && file.range.end >= SMALLEST_FILE && search.threads() > 1 => {
                segments::search(search, &name, &file, &mut printer)?
            }
            _ => {
                Scan::new(search, &mut printer, &name, stored, input.origin)
                    .run(chunks, &mut input)?
                    .1
            }
        };
        self.pass_on(&notes, &name, printer.outbox);
        printer.finish();
        Ok(())
    }

    fn pass_on(self, notes: &Notes, name: &str, outbox: &mut Outbox<'_>) {
        let (has_match, terminator) = (notes.has_match.get(), self.search.style.terminator);
        if has_match {
            outbox.push(Message::Matched);
        }
        let is_decoded = self.search.decoding != Decoding::None;
        let matters = |oddity: &Oddity| match oddity {
            Oddity::LoneCarriageReturns => terminator == Terminator::LfOrCrLf,
            Oddity::NotUtf8 => is_decoded,
            Oddity::UnmarkedUtf16 => is_decoded && terminator != Terminator::Nul,
        };
        for oddity in notes.survey.oddities(has_match).filter(matters) {
            outbox.push(Message::Odd(name.to_owned(), oddity));
        }
    }
}
