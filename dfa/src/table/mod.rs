//! A DFA as a dense table: one load for each byte, from bytes that can be kept in a file.
//!
//! A DFA over characters is first lowered to one over their UTF-8. Decoding as it runs would keep
//! the table smaller, but the branch on a character's length is mispredicted at every word of a
//! Russian text, which costs all that the table gains.

mod build;
mod check;
mod checksum;
mod layout;
mod run;

pub use check::TableError;
pub use run::{Table, TableState};
