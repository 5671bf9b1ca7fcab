//! Finding groups.

/// A log with room for fewer events than this is settled, so that the walk between two checks is not
/// short.
pub(crate) const LEAST_LOG_ROOM: usize = 32;
/// A tree built by hand can give a group any number, and each match has room for all below it. A
/// group whose number is past both this and the size of its tree does not capture.
pub(crate) const MOST_SPARSE_GROUPS: usize = 1 << 16;
