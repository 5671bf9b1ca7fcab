//! The files to search, in order.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::{Args, ValueEnum};
use walkdir::{DirEntry, WalkDir};

use super::globs::{GlobArgs, Rules};
use crate::error::{Error, Result};

#[derive(Args, Debug)]
#[command(next_help_heading = "Files")]
pub(super) struct TargetArgs {
    /// Search the files in folders, in order of name
    #[arg(short, long)]
    recursive: bool,

    /// Like -r, and follow the links in them
    #[arg(short = 'R', long)]
    dereference_recursive: bool,

    /// What to do with a folder that is named [default: read]
    #[arg(short, long, value_name = "ACTION")]
    #[arg(overrides_with_all = ["recursive", "dereference_recursive"])]
    directories: Option<FolderAction>,

    /// What to do with a device or a pipe that is named; those in folders are skipped
    #[arg(short = 'D', long, value_name = "ACTION", default_value = "read")]
    devices: DeviceAction,

    #[command(flatten)]
    globs: GlobArgs,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum FolderAction {
    Read,
    Recurse,
    Skip,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum DeviceAction {
    Read,
    Skip,
}

type Files<'a> = Box<dyn Iterator<Item = Result<PathBuf>> + Send + 'a>;

impl TargetArgs {
    fn folder_action(&self) -> FolderAction {
        let is_recursive = self.recursive || self.dereference_recursive;
        self.directories.unwrap_or(if is_recursive {
            FolderAction::Recurse
        } else {
            FolderAction::Read
        })
    }

    /// Whether `paths` may come to more than one file.
    pub(super) fn has_several(&self, paths: &[&Path]) -> bool {
        let is_recursive = self.folder_action() == FolderAction::Recurse;
        paths.len() > 1 || is_recursive && paths.iter().all(|path| path.is_dir())
    }

    /// Each of `paths`, or the files in it if it is a folder.
    pub(super) fn files<'a>(&'a self, paths: &'a [&'a Path]) -> Result<Files<'a>> {
        let (files, folders) = self.globs.rules()?;
        let walk = Arc::new(Walk { files, folders, follows_links: self.dereference_recursive });
        Ok(match (paths, self.folder_action()) {
            ([], FolderAction::Recurse) => Box::new(walk.files_in(Path::new(".")).map(without_dot)),
            ([], _) => Box::new([Ok(PathBuf::from("-"))].into_iter()),
            _ => Box::new(paths.iter().flat_map(move |path| self.named(path, &walk))),
        })
    }

    fn named<'a>(&self, path: &'a Path, walk: &Arc<Walk>) -> Files<'a> {
        let one = |target: Option<_>| -> Files<'a> { Box::new(target.into_iter()) };
        // What cannot be looked at is reported when it is opened.
        let Some(about) = path.metadata().ok().filter(|_| path != "-") else {
            return one(Some(Ok(path.to_owned())));
        };
        if !about.is_dir() {
            let is_wanted = about.is_file() || self.devices == DeviceAction::Read;
            return one((is_wanted && walk.files.allow(path)).then(|| Ok(path.to_owned())));
        }
        match self.folder_action() {
            _ if !walk.folders.allow(path) => one(None),
            FolderAction::Skip => one(None),
            FolderAction::Recurse => walk.clone().files_in(path),
            FolderAction::Read => {
                let error = Error::about_file(path.display(), "is a folder");
                one(Some(Err(error.hint("-r searches one"))))
            }
        }
    }
}

struct Walk {
    files: Rules,
    folders: Rules,
    follows_links: bool,
}

impl Walk {
    /// Devices are passed over, and so are links unless they are followed.
    fn files_in(self: Arc<Self>, root: &Path) -> Files<'_> {
        let has_spare_slashes = root.as_os_str().as_encoded_bytes().ends_with(b"//");
        let root = if has_spare_slashes { root.components().as_path() } else { root };
        let entries = WalkDir::new(root).follow_links(self.follows_links).sort_by_file_name();
        let walk = self.clone();
        let entries = entries.into_iter().filter_entry(move |entry| walk.allows(entry));
        Box::new(entries.filter_map(move |entry| match entry {
            Ok(entry) => entry.file_type().is_file().then(|| Ok(entry.into_path())),
            Err(error) => {
                // The other kind is a link back to a folder that is being searched, so nothing is missed.
                let (cause, place) = (error.io_error()?, error.path().unwrap_or(root));
                let is_broken_link = place.is_symlink() && !place.exists();
                let name = place.file_name().unwrap_or_default().as_ref();
                let is_wanted = !is_broken_link || self.files.allow(name);
                is_wanted.then(|| Err(Error::in_file(place.display(), cause)))
            }
        }))
    }

    fn allows(&self, entry: &DirEntry) -> bool {
        let rules = if entry.file_type().is_dir() { &self.folders } else { &self.files };
        entry.depth() == 0 || rules.allow(entry.file_name().as_ref())
    }
}

/// A file called `-` keeps its `./`, or it would be taken for standard input.
fn without_dot(target: Result<PathBuf>) -> Result<PathBuf> {
    let path = target?;
    Ok(path.strip_prefix(".").ok().filter(|&short| short != "-").unwrap_or(&path).to_owned())
}
