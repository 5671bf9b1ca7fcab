//! DFA minimisation with canonical results.
