//! Removing temporary files when a signal ends the run, which runs no destructor.

pub(super) use system::{Doomed, defer, remove_doomed, resume};

#[cfg(unix)]
mod system {
    use std::ffi::{CString, c_char, c_int};
    use std::os::unix::ffi::OsStrExt;
    use std::path::Path;
    use std::ptr::null_mut;
    use std::sync::Once;
    use std::sync::atomic::Ordering::SeqCst;
    use std::sync::atomic::{AtomicBool, AtomicI32, AtomicPtr};

    use libc::{SIG_DFL, SIG_IGN, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU, SIGXFSZ};

    /// Those by which a user, a terminal or a resource limit ends a process.
    const SIGNALS: [c_int; 6] = [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU, SIGXFSZ];
    const NO_SIGNAL: c_int = 0;

    /// A run writes at most two files: an automaton and its symbol table.
    static PATHS: [AtomicPtr<c_char>; 2] = [const { AtomicPtr::new(null_mut()) }; 2];
    static IS_DEFERRED: AtomicBool = AtomicBool::new(false);
    static PENDING: AtomicI32 = AtomicI32::new(NO_SIGNAL);

    /// While this lives, its file is removed if the run is cut short.
    pub(crate) struct Doomed(Option<&'static AtomicPtr<c_char>>);

    impl Doomed {
        pub(crate) fn new(path: &Path) -> Self {
            let Ok(path) = CString::new(path.as_os_str().as_bytes()) else { return Self(None) };
            // It is never freed, as a handler may be reading it.
            let path = path.into_raw();
            let claim = |slot: &&AtomicPtr<_>| {
                slot.compare_exchange(null_mut(), path, SeqCst, SeqCst).is_ok()
            };
            Self(PATHS.iter().find(claim))
        }
    }

    impl Drop for Doomed {
        fn drop(&mut self) {
            if let Some(slot) = self.0 {
                slot.store(null_mut(), SeqCst);
            }
        }
    }

    /// Makes signals wait until [`resume`].
    pub(crate) fn defer() {
        static HANDLERS: Once = Once::new();
        IS_DEFERRED.store(true, SeqCst);
        HANDLERS.call_once(|| SIGNALS.into_iter().for_each(install_handler));
    }

    /// Ends the run if a signal has come since [`defer`].
    pub(crate) fn resume() {
        IS_DEFERRED.store(false, SeqCst);
        match PENDING.swap(NO_SIGNAL, SeqCst) {
            NO_SIGNAL => {}
            signal => handle(signal),
        }
    }

    /// Removes the files, as the process is about to end. It does not allocate.
    pub(crate) fn remove_doomed() {
        for path in PATHS.iter().map(|slot| slot.load(SeqCst)).filter(|path| !path.is_null()) {
            // SAFETY: the path is a C string that is never freed.
            unsafe { libc::unlink(path) };
        }
    }

    /// A signal that the parent had us ignore, as `nohup` does, stays ignored.
    fn install_handler(signal: c_int) {
        // SAFETY: `handle` uses only atomics and async-signal-safe functions.
        unsafe {
            if libc::signal(signal, handle as *const () as libc::sighandler_t) == SIG_IGN {
                libc::signal(signal, SIG_IGN);
            }
        }
    }

    /// The process still dies of the signal, so that a shell's loop around it stops.
    extern "C" fn handle(signal: c_int) {
        if IS_DEFERRED.load(SeqCst) {
            return PENDING.store(signal, SeqCst);
        }
        remove_doomed();
        // SAFETY: neither call touches the program's memory.
        unsafe {
            libc::signal(signal, SIG_DFL);
            libc::raise(signal);
        }
    }
}

#[cfg(not(unix))]
mod system {
    pub(crate) struct Doomed;

    impl Doomed {
        pub(crate) fn new(_: &std::path::Path) -> Self {
            Self
        }
    }

    pub(crate) fn defer() {}

    pub(crate) fn resume() {}

    pub(crate) fn remove_doomed() {}
}
