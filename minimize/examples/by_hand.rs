//! A DFA built by hand and minimised: binary numbers, kept modulo 6, that are multiples of 3.

use kleene_minimize::{Automaton, DfaBuilder, Limits, StateId};

fn main() -> Result<(), kleene_minimize::Error> {
    let mut builder = DfaBuilder::new();
    let rests: [_; 6] = builder.add_states();
    builder.set_start(rests[0]).set_accepting(rests[0], ()).set_accepting(rests[3], ());
    for rest in 0..6 {
        builder.add_edge(rests[rest], '0', rests[2 * rest % 6]);
        builder.add_edge(rests[rest], '1', rests[(2 * rest + 1) % 6]);
    }
    let (dfa, limits) = (builder.build()?, Limits::new());

    for (number, round) in kleene_minimize::moore_rounds(&dfa, &limits)?.iter().enumerate() {
        let numbers = |block: Vec<_>| Vec::from_iter(block.into_iter().map(StateId::index));
        println!("round {number}: {:?}", Vec::from_iter(round.blocks().into_iter().map(numbers)));
    }
    let minimal = kleene_minimize::minimize(&dfa, &limits)?;
    println!("{} states in place of {}", minimal.state_count(), dfa.state_count());
    println!("1001 is a multiple of 3: {}", minimal.accepts("1001".chars()));
    Ok(())
}
