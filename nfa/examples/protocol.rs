//! An automaton over an enum: which sequences of calls use a file properly?

use kleene_nfa::{Automaton, Interner, NfaBuilder, Simulator};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Call {
    Open,
    Read,
    Close,
}

fn main() -> Result<(), kleene_nfa::Error> {
    use Call::{Close, Open, Read};

    let mut calls = Interner::new();
    let mut builder = NfaBuilder::new();
    let [shut, open] = builder.add_states();
    builder.add_start(shut).set_accepting(shut, ());
    builder.add_edge(shut, calls.intern(Open), open);
    builder.add_edge(open, calls.intern(Read), open);
    builder.add_edge(open, calls.intern(Close), shut);
    let nfa = builder.build()?;

    for log in [&[Open, Read, Read, Close][..], &[Open, Read], &[Open, Close, Read]] {
        let is_proper = Simulator::new(&nfa).accepts(log.iter().map(|&call| calls.intern(call)));
        println!("{log:?} is {}", if is_proper { "proper" } else { "a fault" });
    }
    Ok(())
}
