//! From a pattern to its minimal DFA, beside regex-automata's determinisation.

mod harness;

fn main() {
    harness::rank(&[kleene_benches::compilations::CONTEST]);
}
