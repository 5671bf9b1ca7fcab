//! The process's edges: what it reads, what it writes, and the memory that it takes.
//!
//! Each module uses only those above it.
//!
//! | Module | Job |
//! |---|---|
//! | `standard` | the standard streams, as the process was given them |
//! | `output` | buffered standard output |
//! | `messages` | errors, warnings and hints |
//! | `signals` | the removal of temporary files when the run is cut short |
//! | `memory` | the bound on the heap |
//! | `progress` | the line that shows long work |
//! | `metadata`, `draft` | the replacement of a plain file |
//! | `destination` | what `-o` names |
//! | `text_file` | a file that is read whole |
//! | `text_reader` | a text of any size, decoded as it is read |
//! | `original` | the bytes that such a text came from |
//! | `window`, `lines` | the part of such a text that is in memory, and its lines |
//! | `survey` | signs that a text is not what it was taken for |

mod destination;
mod draft;
mod lines;
pub(crate) mod memory;
mod messages;
mod metadata;
mod original;
mod output;
pub(crate) mod progress;
mod signals;
mod standard;
mod survey;
mod text_file;
mod text_reader;
mod window;

pub(crate) use destination::{GrowingFile, StagedFile, is_plain_file, output_file, write_text};
pub(crate) use lines::{Chunk, Chunks, Terminator};
pub(crate) use messages::{Colour, advise, report, warn};
pub(crate) use original::{Original, Part};
pub(crate) use output::Output;
pub(crate) use standard::{STDIN_NAME, is_same_file, is_standard_output};
pub(crate) use survey::{Oddity, Survey};
pub(crate) use text_file::TextFile;
pub(crate) use text_reader::{Decoding, FilePart, TextReader};
pub(crate) use window::Window;
