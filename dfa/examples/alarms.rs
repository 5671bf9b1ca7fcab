//! An automaton over an enum, whose payloads are merged by a fold: which alarms does each event of a
//! log set off?

use std::collections::BTreeSet;

use kleene_dfa::{Automaton, Interner, Limits, NfaBuilder, SymbolSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Event {
    Denied,
    Granted,
    Download,
}

fn main() -> Result<(), kleene_dfa::Error> {
    use Event::{Denied, Download, Granted};

    let mut events = Interner::new();
    let any = SymbolSet::from_iter([Denied, Granted, Download].map(|event| events.intern(event)));
    let mut builder = NfaBuilder::new();
    let waiting = builder.add_state();
    builder.add_start(waiting).add_edge(waiting, any, waiting);
    for (alarm, sequence) in [
        ("guessing", &[Denied, Denied][..]),
        ("break-in", &[Denied, Denied, Granted, Download]),
        ("hasty download", &[Granted, Download]),
    ] {
        let mut at = waiting;
        for &event in sequence {
            let next = builder.add_state();
            builder.add_edge(at, events.intern(event), next);
            at = next;
        }
        builder.set_accepting(at, BTreeSet::from([alarm]));
    }

    let dfa = kleene_dfa::powerset_with(&builder.build()?, |a, b| &a | b, &Limits::new())?;
    let log = [Denied, Denied, Granted, Download];
    for (end, alarms) in dfa.prefixes(log.map(|event| events.intern(event))) {
        println!("after {:?}: {alarms:?}", &log[..end]);
    }
    Ok(())
}
