//! Nondeterministic finite automata over any symbols.
