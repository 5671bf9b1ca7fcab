//! What `-o` names. A plain file is replaced in one step, so that a failure leaves the old one as it
//! was. Anything that a new file could not stand in for is written through.

use std::fs::{self, File};
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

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
    /// A file with several names, all of which must have the new text.
    Shared,
    /// A file with one name, or none yet, at the end of any symbolic links.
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
                Err(_) => {
                    return match fs::metadata(&place) {
                        Ok(found) if !found.is_file() => Self::Stream,
                        Ok(found) if has_other_names(&found) => Self::Shared,
                        _ => Self::File(place),
                    };
                }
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
    !path.is_symlink()
        && matches!(Destination::of(path), Destination::File(_) | Destination::Shared)
}

/// Writes `text` to the path of `-o`, or without one prints it.
pub(crate) fn write_text(path: Option<&Path>, text: &str, out: &mut Output) -> Result<()> {
    match output_file(path) {
        Some(path) => StagedFile::new(path, text.as_bytes())?.commit(),
        None => Ok(out.write_all(text.as_bytes())?),
    }
}

/// Contents that are ready to take their place. Dropping this changes nothing.
pub(crate) struct StagedFile<'a> {
    path: &'a Path,
    contents: &'a [u8],
    last_step: LastStep,
}

enum LastStep {
    Rename(NamedTempFile, PathBuf),
    Overwrite(File),
    Write(File),
}

impl<'a> StagedFile<'a> {
    pub(crate) fn new(path: &'a Path, contents: &'a [u8]) -> Result<Self> {
        let last_step = match Destination::of(path) {
            Destination::Descriptor(number) => duplicate(number).map(LastStep::Write),
            Destination::Stream => File::options().append(true).open(path).map(LastStep::Write),
            Destination::Shared => File::options().write(true).open(path).map(LastStep::Overwrite),
            Destination::File(target) => {
                write_beside(&target, contents).map(|file| LastStep::Rename(file, target))
            }
        };
        let last_step = last_step.map_err(|error| Error::in_file(path.display(), &error))?;
        Ok(Self { path, contents, last_step })
    }

    pub(crate) fn commit(self) -> Result<()> {
        let done = match self.last_step {
            LastStep::Rename(file, target) => file.persist(target).map(drop).map_err(|e| e.error),
            LastStep::Overwrite(mut file) => file
                .write_all(self.contents)
                .and_then(|()| file.set_len(self.contents.len() as u64)),
            LastStep::Write(mut file) => file.write_all(self.contents),
        };
        done.map_err(|error| Error::in_file(self.path.display(), &error))
    }
}

/// Contents too large to hold, written as they come. A plain file stays as it was until the commit, so
/// it can be read meanwhile. The errors name it.
pub(crate) struct GrowingFile<'a> {
    path: &'a Path,
    writer: BufWriter<File>,
    last_step: Option<LastStep>,
}

impl<'a> GrowingFile<'a> {
    /// Fewer and larger writes than the default's.
    const BUFFER: usize = 64 << 10;

    pub(crate) fn new(path: &'a Path) -> Result<Self> {
        let open = || match Destination::of(path) {
            Destination::Descriptor(number) => Ok((duplicate(number)?, None)),
            Destination::Stream => Ok((File::options().append(true).open(path)?, None)),
            Destination::Shared => {
                let target = File::options().write(true).open(path)?;
                let draft =
                    tempfile::tempfile_in(folder_of(path)).or_else(|_| tempfile::tempfile())?;
                Ok((draft, Some(LastStep::Overwrite(target))))
            }
            Destination::File(target) => {
                let draft = create_beside(&target)?;
                Ok((draft.as_file().try_clone()?, Some(LastStep::Rename(draft, target))))
            }
        };
        let (file, last_step) = open().map_err(|error| Error::in_file(path.display(), &error))?;
        Ok(Self { path, writer: BufWriter::with_capacity(Self::BUFFER, file), last_step })
    }

    pub(crate) fn commit(self) -> Result<()> {
        let finish = || {
            let mut draft = self.writer.into_inner()?;
            match self.last_step {
                Some(LastStep::Rename(file, target)) => {
                    draft.sync_all()?;
                    file.persist(target)?;
                }
                Some(LastStep::Overwrite(mut target)) => {
                    draft.rewind()?;
                    let len = io::copy(&mut draft, &mut target)?;
                    target.set_len(len)?;
                }
                Some(LastStep::Write(_)) | None => {}
            }
            Ok(())
        };
        finish().map_err(|error| Error::in_file(self.path.display(), &error))
    }

    fn named(&self, error: &io::Error) -> io::Error {
        io::Error::other(Error::in_file(self.path.display(), error).message())
    }
}

impl Write for GrowingFile<'_> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write_all(bytes).map(|()| bytes.len()).map_err(|error| self.named(&error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush().map_err(|error| self.named(&error))
    }
}

/// A temporary file with `contents`, which can be renamed to `target`.
fn write_beside(target: &Path, contents: &[u8]) -> io::Result<NamedTempFile> {
    let mut file = create_beside(target)?;
    file.as_file_mut().write_all(contents)?;
    file.as_file().sync_all()?;
    Ok(file)
}

/// An empty temporary file, which can be renamed to `target`.
fn create_beside(target: &Path) -> io::Result<NamedTempFile> {
    let create = |path: &Path| File::create_new(path);
    let file = tempfile::Builder::new().prefix(".kleene").make_in(folder_of(target), create)?;
    if let Ok(old) = fs::metadata(target) {
        // Renaming would get round a file's being read-only.
        File::options().write(true).open(target)?;
        keep_owner(file.as_file(), &old);
        file.as_file().set_permissions(old.permissions())?;
    }
    Ok(file)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|&folder| folder != "").unwrap_or(Path::new("."))
}

use system::{duplicate, has_other_names, keep_owner};

#[cfg(unix)]
mod system {
    use std::fs::{File, Metadata};
    use std::os::fd::BorrowedFd;
    use std::os::unix::fs::{MetadataExt, fchown};

    pub(super) fn duplicate(descriptor: i32) -> std::io::Result<File> {
        // SAFETY: the system has just listed it as open, and no other thread closes files.
        let borrowed = unsafe { BorrowedFd::borrow_raw(descriptor) };
        borrowed.try_clone_to_owned().map(File::from)
    }

    pub(super) fn has_other_names(file: &Metadata) -> bool {
        file.nlink() > 1
    }

    /// As far as the user may: only the superuser can give a file away.
    pub(super) fn keep_owner(new: &File, old: &Metadata) {
        _ = fchown(new, Some(old.uid()), Some(old.gid()));
    }
}

#[cfg(not(unix))]
mod system {
    use std::fs::{File, Metadata};

    pub(super) fn duplicate(_: i32) -> std::io::Result<File> {
        Err(std::io::ErrorKind::Unsupported.into())
    }

    pub(super) fn has_other_names(_: &Metadata) -> bool {
        false
    }

    pub(super) fn keep_owner(_: &File, _: &Metadata) {}
}
