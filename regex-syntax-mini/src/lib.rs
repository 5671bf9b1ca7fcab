//! Regular expressions as text and as a syntax tree.
