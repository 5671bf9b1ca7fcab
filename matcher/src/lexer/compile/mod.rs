//! From rules to tables.

pub(super) mod check;
pub(super) mod determinise;
pub(super) mod flatten;
pub(super) mod lane_table;
