//! The standard streams, as the process was given them.
//!
//! The standard library hides a closed stream: before `main` it opens `/dev/null` in its place, and
//! it takes a write that is refused with `EBADF` for a success. Either would turn lost output into
//! exit code 0, and lost input into "not found".

use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use same_file::Handle;

use crate::error::{Error, Result};

/// What messages call standard input.
pub(crate) const STDIN_NAME: &str = "(standard input)";

static STDIN_WAS_CLOSED: AtomicBool = AtomicBool::new(false);
static STDOUT_WAS_CLOSED: AtomicBool = AtomicBool::new(false);

/// The loader calls this before the standard library has set anything up.
#[cfg(any(target_os = "linux", target_os = "macos"))]
#[cfg_attr(target_os = "linux", unsafe(link_section = ".init_array"))]
#[cfg_attr(target_os = "macos", unsafe(link_section = "__DATA,__mod_init_func"))]
#[used]
static NOTE_CLOSED_STREAMS: extern "C" fn() = {
    use std::ffi::c_int;

    unsafe extern "C" {
        fn fcntl(descriptor: c_int, command: c_int, ...) -> c_int;
    }
    const F_GETFD: c_int = 1;

    extern "C" fn note() {
        for (descriptor, was_closed) in [(0, &STDIN_WAS_CLOSED), (1, &STDOUT_WAS_CLOSED)] {
            // SAFETY: `F_GETFD` takes no further argument and changes nothing.
            was_closed.store(unsafe { fcntl(descriptor, F_GETFD) } == -1, Relaxed);
        }
    }
    note
};

/// Standard input, unless it has been taken already: a second reader would silently get nothing.
pub(crate) fn claim_stdin() -> Result<io::StdinLock<'static>> {
    static IS_TAKEN: AtomicBool = AtomicBool::new(false);
    if STDIN_WAS_CLOSED.load(Relaxed) {
        return Err(Error::about_file(STDIN_NAME, "it is closed"));
    }
    if IS_TAKEN.swap(true, Relaxed) {
        return Err(Error::new("standard input is needed twice").hint("name a file for one use"));
    }
    Ok(io::stdin().lock())
}

/// Whether standard input is a plain file, which has an end and never keeps a reader waiting.
pub(super) fn stdin_is_file() -> bool {
    let about = Handle::stdin().and_then(|stdin| stdin.as_file().metadata());
    about.is_ok_and(|about| about.is_file())
}

/// Whether the input at `path` is a plain file that standard output goes to. It might never end.
pub(crate) fn is_standard_output(path: &Path) -> bool {
    let is_file = |handle: &Handle| handle.as_file().metadata().is_ok_and(|about| about.is_file());
    Handle::stdout().is_ok_and(|output| is_file(&output) && is_same_file(&output, path))
}

/// Only a plain file is opened to see, as opening a pipe twice would lose its data.
pub(crate) fn is_same_file(output: &Handle, path: &Path) -> bool {
    let input = if path == "-" {
        Some(Handle::stdin())
    } else {
        path.is_file().then(|| Handle::from_path(path))
    };
    input.is_some_and(|input| input.is_ok_and(|input| input == *output))
}

/// Standard output. A terminal is buffered by lines, and anything else not at all.
pub(super) fn stdout() -> Box<dyn Write> {
    if STDOUT_WAS_CLOSED.load(Relaxed) {
        return Box::new(Closed);
    }
    let stdout = io::stdout();
    #[cfg(unix)]
    if !stdout.is_terminal()
        && let Ok(descriptor) = std::os::fd::AsFd::as_fd(&stdout).try_clone_to_owned()
    {
        return Box::new(std::fs::File::from(descriptor));
    }
    Box::new(stdout)
}

/// Whether `stream` is a terminal that obeys escape sequences.
pub(super) fn is_capable_terminal(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

struct Closed;

impl Write for Closed {
    fn write(&mut self, _: &[u8]) -> io::Result<usize> {
        Err(io::Error::other("standard output is closed"))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
