//! The files to search, in order.

use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::error::{Error, Result};

/// Each of `paths`, and if `recursive` the files in those that are folders, in order of name. As in
/// GNU grep, links and devices that are found in a folder are passed over.
pub(super) fn targets<'a>(
    paths: &'a [&'a Path],
    recursive: bool,
) -> impl Iterator<Item = Result<PathBuf>> + Send + 'a {
    let default = paths.is_empty().then(|| Path::new(if recursive { "" } else { "-" }));
    paths.iter().copied().chain(default).flat_map(move |path| {
        let is_implied = paths.is_empty() && recursive;
        let root = if is_implied { Path::new(".") } else { path };
        let is_folder = root != "-" && root.is_dir();
        let itself = match is_folder {
            true if recursive => None,
            true => Some(Err(Error::new("is a folder").at(path.display()).hint("-r searches one"))),
            false => Some(Ok(path.to_owned())),
        };
        let inside = (is_folder && recursive).then(|| files_in(root, is_implied));
        itself.into_iter().chain(inside.into_iter().flatten())
    })
}

fn files_in(root: &Path, hides_root: bool) -> impl Iterator<Item = Result<PathBuf>> + Send {
    WalkDir::new(root).sort_by_file_name().into_iter().filter_map(move |entry| match entry {
        Ok(entry) if !entry.file_type().is_file() => None,
        Ok(entry) => {
            // A file called `-` keeps its `./`, or it would be taken for standard input.
            let short = entry.path().strip_prefix(root).ok().filter(|&s| hides_root && s != "-");
            Some(Ok(short.unwrap_or(entry.path()).to_owned()))
        }
        Err(error) => {
            let place = error.path().unwrap_or(root).display().to_string();
            Some(Err(error.io_error().map_or_else(|| Error::new(&error), Error::new).at(place)))
        }
    })
}
