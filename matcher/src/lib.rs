//! Regex search and lexing on finite automata, in linear time.
