//! Deterministic finite automata and the powerset construction.
