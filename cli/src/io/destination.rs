//! What `-o` names. Nothing is written to it until the whole result is made, so a failed run leaves
//! it as it was, and it may be the input.

use std::fs::{self, File};
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use tempfile::SpooledTempFile;

use super::draft::{Draft, folder_of};
use super::output::Output;
use crate::error::{Error, Result};

/// As many links in a row as Linux follows. Past that, opening the path reports the loop.
const MOST_LINKS: usize = 40;
const STDOUT_DESCRIPTOR: i32 = 1;

/// Where a path leads.
enum Destination {
    /// One of this process's open files, as in `/dev/fd/3` or `/dev/stderr`. Opening it afresh would
    /// empty it, and lose its position.
    Descriptor(i32),
    /// A device, a pipe, or another process's open file.
    Stream,
    /// A plain file, or none yet, at the end of any symbolic links.
    File(PathBuf),
}

impl Destination {
    fn of(path: &Path) -> Self {
        let mut place = path.to_owned();
        for _ in 0..MOST_LINKS {
            if let Some(descriptor) = Self::of_descriptor(&place) {
                return descriptor;
            }
            match fs::read_link(&place) {
                Ok(target) => place = folder_of(&place).join(target),
                Err(_) if fs::metadata(&place).is_ok_and(|it| !it.is_file()) => {
                    return Self::Stream;
                }
                Err(_) => return Self::File(place),
            }
        }
        Self::Stream
    }

    /// `path` as an entry of a folder that lists a process's open files.
    fn of_descriptor(path: &Path) -> Option<Self> {
        let number = path.file_name()?.to_str()?.parse().ok()?;
        let folder = fs::canonicalize(folder_of(path)).ok()?;
        let is_in_proc = folder.starts_with("/proc") && folder.ends_with("fd");
        let is_ours = folder == Path::new("/dev/fd")
            || is_in_proc && fs::canonicalize("/proc/self").is_ok_and(|us| folder.starts_with(us));
        if is_ours && path.exists() {
            Some(Self::Descriptor(number))
        } else {
            (is_ours || is_in_proc).then_some(Self::Stream)
        }
    }
}

/// The path of `-o`, unless that is a name for standard output.
pub(crate) fn output_file(path: Option<&Path>) -> Option<&Path> {
    let is_stdout =
        |path| matches!(Destination::of(path), Destination::Descriptor(STDOUT_DESCRIPTOR));
    path.filter(|&path| path != "-" && path != "/dev/stdout" && !is_stdout(path))
}

/// Whether `path` itself is or will be an ordinary file, so that another can go beside it.
pub(crate) fn is_plain_file(path: &Path) -> bool {
    !path.is_symlink() && matches!(Destination::of(path), Destination::File(_))
}

/// Writes `text` to the path of `-o`, or without one prints it.
pub(crate) fn write_text(path: Option<&Path>, text: &str, out: &mut Output) -> Result<()> {
    match output_file(path) {
        Some(path) => StagedFile::new(path, text.as_bytes())?.commit(),
        None => Ok(out.write_all(text.as_bytes())?),
    }
}

/// A destination, opened.
enum Sink {
    File(Draft),
    Stream(File),
}

impl Sink {
    fn open(path: &Path) -> Result<Self> {
        let opened = match Destination::of(path) {
            Destination::Descriptor(number) => duplicate(number).map(Self::Stream),
            Destination::Stream => File::options().append(true).open(path).map(Self::Stream),
            Destination::File(target) => Draft::new(target).map(Self::File),
        };
        opened.map_err(|error| Error::in_file(path.display(), &error))
    }
}

/// Contents that are ready to take their place. Dropping this changes nothing.
pub(crate) struct StagedFile<'a> {
    path: &'a Path,
    contents: &'a [u8],
    sink: Sink,
}

impl<'a> StagedFile<'a> {
    pub(crate) fn new(path: &'a Path, contents: &'a [u8]) -> Result<Self> {
        let sink = Sink::open(path)?;
        if let Sink::File(draft) = &sink {
            let written = draft.file().write_all(contents);
            written.map_err(|error| Error::in_file(path.display(), &error))?;
        }
        Ok(Self { path, contents, sink })
    }

    pub(crate) fn commit(self) -> Result<()> {
        let done = match self.sink {
            Sink::File(draft) => draft.commit(),
            Sink::Stream(mut stream) => stream.write_all(self.contents),
        };
        done.map_err(|error| Error::in_file(self.path.display(), &error))
    }
}

/// Contents too large to hold, written as they come. The errors name the file.
pub(crate) struct GrowingFile<'a> {
    path: &'a Path,
    sink: Sink,
    /// What a stream is to get.
    spool: SpooledTempFile,
}

impl<'a> GrowingFile<'a> {
    /// Fewer and larger writes than the default's.
    const BUFFER: usize = 64 << 10;
    /// More than this waits in a nameless temporary file.
    const MOST_IN_MEMORY: usize = 1 << 20;

    /// Puts what `write` writes in the place of `path`, unless it fails.
    pub(crate) fn write<T>(
        path: &'a Path,
        write: impl FnOnce(&mut BufWriter<Self>) -> Result<T>,
    ) -> Result<T> {
        let (sink, spool) = (Sink::open(path)?, SpooledTempFile::new(Self::MOST_IN_MEMORY));
        let mut writer = BufWriter::with_capacity(Self::BUFFER, Self { path, sink, spool });
        let result = write(&mut writer)?;
        let Self { sink, mut spool, .. } = writer.into_inner().map_err(io::Error::from)?;
        let done = match sink {
            Sink::File(draft) => draft.commit(),
            Sink::Stream(mut stream) => {
                spool.rewind().and_then(|()| io::copy(&mut spool, &mut stream)).map(drop)
            }
        };
        done.map_err(|error| Error::in_file(path.display(), &error))?;
        Ok(result)
    }
}

impl Write for GrowingFile<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = match &self.sink {
            Sink::File(draft) => draft.file().write_all(bytes),
            Sink::Stream(_) => self.spool.write_all(bytes),
        };
        let named = |error| io::Error::other(Error::in_file(self.path.display(), &error).message());
        written.map(|()| bytes.len()).map_err(named)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[cfg(unix)]
fn duplicate(descriptor: i32) -> io::Result<File> {
    // SAFETY: the system has just listed it as open, and no other thread closes files.
    let borrowed = unsafe { std::os::fd::BorrowedFd::borrow_raw(descriptor) };
    borrowed.try_clone_to_owned().map(File::from)
}

#[cfg(not(unix))]
fn duplicate(_: i32) -> io::Result<File> {
    Err(io::ErrorKind::Unsupported.into())
}
