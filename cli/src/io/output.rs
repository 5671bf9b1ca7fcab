//! Buffered standard output, and what becomes of a run whose reader has gone.

use std::cell::RefCell;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::marker::PhantomData;
use std::mem::ManuallyDrop;

use serde::Serialize;

use super::standard;

/// What a pipe holds on Linux, so that one write fills it.
const CAPACITY: usize = 64 << 10;

type Writer = BufWriter<Box<dyn Write>>;

thread_local! {
    /// Not a field of [`Output`], so that [`rescue`] can reach it from inside the allocator. For the
    /// same reason it has no destructor, as registering one allocates.
    static WRITER: RefCell<Option<ManuallyDrop<Writer>>> = const { RefCell::new(None) };
}

/// Standard output, buffered unless it is a terminal.
///
/// `?` on a write to a closed pipe ends the run quietly with exit code 0, which is right where
/// printing anything means "yes". Any other subcommand first calls [`Self::outlast_reader`].
pub(crate) struct Output {
    outlasts_reader: bool,
    is_unread: bool,
    /// The buffer belongs to the thread that made it.
    not_send: PhantomData<*const ()>,
}

impl Output {
    pub(crate) fn new() -> Self {
        let capacity = if io::stdout().is_terminal() { 0 } else { CAPACITY };
        WRITER.set(Some(ManuallyDrop::new(BufWriter::with_capacity(capacity, standard::stdout()))));
        Self { outlasts_reader: false, is_unread: false, not_send: PhantomData }
    }

    /// From now on, a closed pipe only drops the output, so that the run can reach its verdict.
    pub(crate) fn outlast_reader(&mut self) {
        self.outlasts_reader = true;
    }

    /// Whether the output is being dropped. A run on an endless input must then give up.
    pub(crate) fn is_unread(&self) -> bool {
        self.is_unread
    }

    /// Prints `value` as one line of JSON.
    pub(crate) fn json_line(&mut self, value: &impl Serialize) -> io::Result<()> {
        self.with_writer(|writer| {
            serde_json::to_writer(&mut *writer, value)?;
            writer.write_all(b"\n")
        })
    }

    #[inline]
    fn with_writer(&mut self, write: impl FnOnce(&mut Writer) -> io::Result<()>) -> io::Result<()> {
        if self.is_unread {
            return Ok(());
        }
        match WRITER.with_borrow_mut(|writer| write(writer.as_mut().expect("`new` made it"))) {
            Err(error) if self.outlasts_reader && error.kind() == io::ErrorKind::BrokenPipe => {
                self.is_unread = true;
                Ok(())
            }
            result => result,
        }
    }
}

impl Write for Output {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.with_writer(|writer| writer.write_all(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.with_writer(Writer::flush)
    }
}

/// Writes out what this thread has printed, as the process is about to end. It does not allocate.
pub(super) fn rescue() {
    WRITER.with(|writer| {
        if let Ok(Some(writer)) = writer.try_borrow_mut().as_deref_mut() {
            _ = writer.flush();
        }
    });
}
