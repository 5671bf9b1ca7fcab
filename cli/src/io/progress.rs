//! A line on the terminal that says what a long run is doing.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::{memory, output};

/// Quicker work shows nothing.
const DELAY: Duration = Duration::from_millis(500);
const INTERVAL: Duration = Duration::from_millis(100);
/// Back to the start of the line, and clear it.
const ERASE: &str = "\r\x1b[K";

/// What is being done, and since when.
static TASK: Mutex<Option<(&str, Instant)>> = Mutex::new(None);
static IS_DRAWN: AtomicBool = AtomicBool::new(false);
static IS_WATCHED: LazyLock<bool> = LazyLock::new(|| {
    output::is_capable_terminal(&io::stderr()) && std::thread::Builder::new().spawn(watch).is_ok()
});

/// Does `work`. If it takes long and standard error is a terminal, a line shows `what`, the time and
/// the memory. `work` must not print to standard output.
pub(crate) fn during<T>(what: &'static str, work: impl FnOnce() -> T) -> T {
    if !*IS_WATCHED {
        return work();
    }
    let outer = task().replace((what, Instant::now()));
    let result = work();
    *task() = outer;
    erase();
    result
}

/// Removes the line, so that something else can be printed.
pub(crate) fn erase() {
    if IS_DRAWN.swap(false, Ordering::Relaxed) {
        _ = io::stderr().write_all(ERASE.as_bytes());
    }
}

fn task() -> MutexGuard<'static, Option<(&'static str, Instant)>> {
    TASK.lock().unwrap_or_else(PoisonError::into_inner)
}

fn watch() {
    loop {
        std::thread::sleep(INTERVAL);
        // The lock is held while drawing, so that no line appears after its work has ended.
        if let Some((what, start)) = *task()
            && start.elapsed() >= DELAY
        {
            let (seconds, mib) = (start.elapsed().as_secs_f64(), memory::in_use() >> 20);
            _ = io::stderr()
                .write_all(format!("{ERASE}{what}: {seconds:.1} s, {mib} MiB").as_bytes());
            IS_DRAWN.store(true, Ordering::Relaxed);
        }
    }
}
