//! The new contents of a plain file, which stays as it was until they are complete.
//!
//! The draft is then renamed over the file, which is one step. If the draft cannot stand in for the
//! file, it is copied into it. That is not one step, so the room is secured first, signals wait, and
//! after a failure the draft is kept.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::metadata;
use super::signals::{self, Doomed};

const PREFIX: &str = ".kleene";

/// Dropping a draft removes it, and changes nothing else.
pub(super) struct Draft {
    file: NamedTempFile,
    target: PathBuf,
    /// The target, open for writing, if it exists.
    old: Option<File>,
    _doomed: Doomed,
}

impl Draft {
    /// `target` is no symbolic link.
    pub(super) fn new(target: PathBuf) -> io::Result<Self> {
        // Renaming alone would get round a file's being read-only.
        let old = match File::options().write(true).open(&target) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            opened => Some(opened?),
        };
        signals::defer();
        let created = create(folder_of(&target), old.is_some());
        let created = created.map(|file| (Doomed::new(file.path()), file));
        signals::resume();
        let (_doomed, file) = created?;
        Ok(Self { file, target, old, _doomed })
    }

    pub(super) fn file(&self) -> &File {
        self.file.as_file()
    }

    /// Puts what has been written in the target's place.
    pub(super) fn commit(self) -> io::Result<()> {
        let Self { file, target, old, _doomed } = self;
        let can_stand_in = old.iter().all(|old| metadata::copy(old, file.as_file()).is_ok());
        file.as_file().sync_all()?;
        // The target may be a mount point, which cannot be renamed over.
        let (draft, old) = match (can_stand_in, old) {
            (false, Some(old)) => (file, old),
            (_, old) => match (file.persist(target), old) {
                (Ok(_), _) => return Ok(()),
                (Err(failure), Some(old)) => (failure.file, old),
                (Err(failure), None) => return Err(failure.error),
            },
        };
        signals::defer();
        // After a failure signals stay deferred, so that the error is seen.
        copy_into(&old, draft)?;
        signals::resume();
        Ok(())
    }
}

/// A new file gets the usual mode. The draft of an old one is private until it gets that one's, and
/// can be elsewhere if the folder is read-only.
fn create(folder: &Path, target_exists: bool) -> io::Result<NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(PREFIX);
    if !target_exists {
        return builder.make_in(folder, |path| File::create_new(path));
    }
    builder.tempfile_in(folder).or_else(|error| builder.tempfile().map_err(|_| error))
}

/// Overwrites `target` with `draft`. A failure leaves the target as it was, or else names the draft.
fn copy_into(target: &File, draft: NamedTempFile) -> io::Result<()> {
    let (old_len, new_len) = (target.metadata()?.len(), draft.as_file().metadata()?.len());
    let shared_len = old_len.min(new_len);
    // What lies past the old end goes first, as that can be undone if the disk is full.
    let secured = fill_holes(target, shared_len)
        .and_then(|()| copy_range(draft.as_file(), target, shared_len, new_len));
    let overwritten = match secured {
        Err(error) if target.set_len(old_len).is_ok() => return Err(error),
        Err(error) => Err(error),
        Ok(()) => copy_range(draft.as_file(), target, 0, shared_len),
    };
    let Err(error) = overwritten.and_then(|()| target.set_len(new_len)) else { return Ok(()) };
    let (_, kept) = draft.keep()?;
    let kept = kept.display();
    Err(io::Error::other(format!("{error}; it may be damaged, and its new contents are in {kept}")))
}

/// Copies the bytes from `start` to `end`, and waits for the disk, which may report a fault late.
fn copy_range(mut from: &File, mut to: &File, start: u64, end: u64) -> io::Result<()> {
    if start == end {
        return Ok(());
    }
    from.seek(SeekFrom::Start(start))?;
    to.seek(SeekFrom::Start(start))?;
    io::copy(&mut from.take(end - start), &mut to)?;
    to.sync_data()
}

/// Allocates the first `len` bytes of a sparse file, if the file system can.
#[cfg(target_os = "linux")]
fn fill_holes(file: &File, len: u64) -> io::Result<()> {
    use rustix::fs::{FallocateFlags, fallocate};
    use rustix::io::Errno;

    match fallocate(file, FallocateFlags::KEEP_SIZE, 0, len) {
        Err(full @ (Errno::NOSPC | Errno::DQUOT)) => Err(full.into()),
        _ => Ok(()),
    }
}

#[cfg(not(target_os = "linux"))]
fn fill_holes(_: &File, _: u64) -> io::Result<()> {
    Ok(())
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|&folder| folder != "").unwrap_or(Path::new("."))
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn a_failure_while_overwriting_keeps_the_draft_and_names_it() {
        let folder = tempfile::tempdir().unwrap();
        let (target, draft) = (folder.path().join("f"), create(folder.path(), true).unwrap());
        let kept = draft.path().to_owned();
        fs::write(&target, "old text").unwrap();
        fs::write(&draft, "new").unwrap();
        let unwritable = File::open(target).unwrap();
        let message = copy_into(&unwritable, draft).unwrap_err().to_string();
        assert!(message.ends_with(kept.to_str().unwrap()), "{message}");
        assert_eq!(fs::read(kept).unwrap(), b"new");
    }
}
