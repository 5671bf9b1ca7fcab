//! A line on the terminal that says what a long run is doing.

use std::io;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::memory::{self, MIB};
use super::messages::{draw_status_line, erase_status_line};
use super::standard::is_capable_terminal;

/// Quicker work shows nothing.
const DELAY: Duration = Duration::from_millis(500);
/// How often the line is redrawn: the last digit that it shows.
const INTERVAL: Duration = Duration::from_millis(100);

/// What is being done, and since when.
static TASK: Mutex<Option<(&str, Instant)>> = Mutex::new(None);
static IS_WATCHED: LazyLock<bool> = LazyLock::new(|| {
    is_capable_terminal(&io::stderr()) && std::thread::Builder::new().spawn(watch).is_ok()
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
    erase_status_line();
    result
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
            let (seconds, mib) = (start.elapsed().as_secs_f64(), memory::in_use() / MIB);
            draw_status_line(format_args!("{what}: {seconds:.1} s, {mib} MiB"));
        }
    }
}
