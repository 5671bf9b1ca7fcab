//! `Serialize` and `Deserialize`. What is read goes through a [`RowBuilder`] and its checks.

use kleene_nfa::{ClassId, Classes, StateId};
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::data::{Dfa, RowBuilder, Transition};
use crate::error::Error;

/// `C` and `P` are borrowed for writing, and owned for reading.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Dfa", deny_unknown_fields)]
struct Form<C, P> {
    classes: C,
    start: Option<StateId>,
    /// The transitions of each state.
    states: Vec<Vec<(ClassId, StateId)>>,
    /// Not an `Option` in each state, as JSON cannot tell `Some(())` from `None`.
    accepting: Vec<(StateId, P)>,
}

impl<P: Serialize> Serialize for Dfa<P> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let row = |state| self.transitions(state).iter().map(|t| (t.class(), t.target())).collect();
        let form = Form {
            classes: self.classes(),
            start: self.start_state(),
            states: self.states().map(row).collect(),
            accepting: self.states().filter_map(|s| Some((s, self.payload_of(s)?))).collect(),
        };
        form.serialize(serializer)
    }
}

/// Fails where [`RowBuilder::build`] would.
impl<'de, P: Deserialize<'de>> Deserialize<'de> for Dfa<P> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        build(Form::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

fn build<P>(form: Form<Classes, P>) -> Result<Dfa<P>, Error> {
    let mut payloads: Vec<Option<P>> = form.states.iter().map(|_| None).collect();
    for (state, payload) in form.accepting {
        *payloads.get_mut(state.index()).ok_or(Error::UnknownState(state))? = Some(payload);
    }
    let mut rows = RowBuilder::new(form.classes);
    for (payload, row) in payloads.into_iter().zip(form.states) {
        rows.push_state(payload, row.into_iter().map(|(class, to)| Transition::new(class, to)));
    }
    rows.build(form.start)
}

#[cfg(test)]
mod tests {
    use serde_json::{from_value, json};

    use super::*;

    fn dfa(pattern: &str) -> Dfa {
        let ast = regex_syntax_mini::parse(pattern).unwrap();
        crate::powerset(&kleene_nfa::thompson(&ast).unwrap()).unwrap()
    }

    #[test]
    fn automata_come_back_equal() {
        for dfa in [Dfa::default(), dfa(""), dfa("(a|b)*abb"), dfa(r"\w+\b.é")] {
            assert_eq!(from_value::<Dfa>(json!(dfa)).unwrap(), dfa);
            let named = dfa.map_payloads(|()| "token".to_owned());
            assert_eq!(from_value::<Dfa<String>>(json!(named)).unwrap(), named);
        }
    }

    #[test]
    fn a_damaged_automaton_is_refused() {
        for (place, damage, cause) in [
            ("/start", json!(99), "state 99"),
            ("/accepting/0/0", json!(99), "state 99"),
            ("/states/0/0/1", json!(99), "state 99"),
            ("/states/0/0/0", json!(99), "class 99"),
            ("/states/0", json!([[1, 0], [1, 1]]), "two edges"),
            ("/classes/1", json!([]), "each symbol once"),
        ] {
            let mut value = json!(dfa("ab"));
            *value.pointer_mut(place).unwrap() = damage;
            assert!(from_value::<Dfa>(value).unwrap_err().to_string().contains(cause), "{place}");
        }
    }
}
