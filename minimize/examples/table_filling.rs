//! A minimiser of one's own, with the public API alone: the table-filling algorithm of the textbooks.

use std::hash::Hash;

use kleene_dfa::{Dfa, DfaBuilder, Limits, StateId};
use kleene_minimize::Error;

/// It has the signature of the crate's own minimisers, and gives the same result.
fn table_filling<P: Clone + Eq + Hash>(dfa: &Dfa<P>, limits: &Limits) -> Result<Dfa<P>, Error> {
    // `None` is the dead state.
    let states = Vec::from_iter(dfa.states().map(Some).chain([None]));
    let place = |state: Option<StateId>| state.map_or(dfa.state_count(), StateId::index);
    let payload = |state: Option<StateId>| dfa.payload_of(state?);
    let row = |&p| Vec::from_iter(states.iter().map(|&q| payload(p) != payload(q)));
    let mut differ = Vec::from_iter(states.iter().map(row));

    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (&p, &q) in states.iter().flat_map(|p| states.iter().map(move |q| (p, q))) {
            let tells_apart = |class| {
                let [p, q] =
                    [p, q].map(|state| place(state.and_then(|s| dfa.next_by_class(s, class))));
                differ[p][q]
            };
            if !differ[place(p)][place(q)] && dfa.classes().ids().any(tells_apart) {
                differ[place(p)][place(q)] = true;
                has_changed = true;
            }
        }
    }
    let first_alike = |state: StateId| differ[state.index()].iter().position(|&differs| !differs);
    kleene_minimize::quotient(dfa, first_alike, limits)
}

fn main() -> Result<(), Error> {
    // A clock of twelve states that accepts at every fourth.
    let mut builder = DfaBuilder::new();
    let hours: [_; 12] = builder.add_states();
    builder.set_start(hours[0]);
    for hour in 0..12 {
        builder.add_edge(hours[hour], 'a', hours[(hour + 1) % 12]);
        if hour % 4 == 0 {
            builder.set_accepting(hours[hour], ());
        }
    }
    let (dfa, limits) = (builder.build()?, Limits::new());

    let ours = table_filling(&dfa, &limits)?;
    assert_eq!(ours, kleene_minimize::hopcroft(&dfa, &limits)?);
    println!("{} states, just as Hopcroft's algorithm finds", ours.state_count());
    Ok(())
}
