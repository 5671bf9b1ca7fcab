//! The kleene command.
