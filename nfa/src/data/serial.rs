//! `Serialize` and `Deserialize`. What is read goes through the same checks as what is built.

use indexmap::IndexSet;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::data::{Guard, Nfa, NfaBuilder, Side};
use crate::error::Error;
use crate::graph::{ClassId, Label, StateId};
use crate::limits::Limits;
use crate::symbols::{Alphabet, AlphabetKind, Classes, FIRST_NAME, Symbol, SymbolSet};

/// Writes a type as a simpler one, and reads it back with a check.
macro_rules! serialise_as {
    ($type:ty, $form:ty, $write:expr, $read:expr) => {
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let write: fn(&Self) -> $form = $write;
                write(self).serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let read: fn($form) -> Result<Self, &'static str> = $read;
                read(<$form>::deserialize(deserializer)?).map_err(D::Error::custom)
            }
        }
    };
}

serialise_as!(Symbol, u32, |symbol| symbol.value(), |value| Ok(Self::new(value)));
serialise_as!(StateId, u32, |id| id.index() as u32, |index| Ok(Self::new(index as usize)));
serialise_as!(ClassId, u32, |id| id.index() as u32, |index| Ok(Self::new(index as usize)));
serialise_as!(SymbolSet, Vec<(Symbol, Symbol)>, write_set, read_set);
serialise_as!(Classes, Vec<SymbolSet>, Classes::sets, read_classes);
serialise_as!(Alphabet, AlphabetForm, write_alphabet, read_alphabet);

fn write_set(set: &SymbolSet) -> Vec<(Symbol, Symbol)> {
    set.ranges().map(|range| range.into_inner()).collect()
}

fn read_set(ranges: Vec<(Symbol, Symbol)>) -> Result<SymbolSet, &'static str> {
    if ranges.iter().any(|(first, last)| first > last) {
        return Err("a range of symbols runs backwards");
    }
    Ok(SymbolSet::from_ranges(ranges.into_iter().map(|(first, last)| first..=last)))
}

fn read_classes(sets: Vec<SymbolSet>) -> Result<Classes, &'static str> {
    // Counted first, since many sets that overlap would take quadratic time to refine.
    let all = SymbolSet::from_ranges(sets.iter().flat_map(SymbolSet::ranges));
    let is_partition = [all.len(), sets.iter().map(SymbolSet::len).sum()] == [1 << 32; 2];
    let classes = is_partition.then(|| Classes::from_sets(&sets));
    classes
        .filter(|classes| classes.sets() == sets)
        .ok_or("classes must hold each symbol once, and be in the order of their least symbols")
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Alphabet", deny_unknown_fields)]
struct AlphabetForm {
    is_bytes: bool,
    universe: SymbolSet,
    /// Those that are not one character long, in the order of their symbols.
    names: Vec<String>,
}

fn write_alphabet(alphabet: &Alphabet) -> AlphabetForm {
    AlphabetForm {
        is_bytes: alphabet.kind() == AlphabetKind::Bytes,
        universe: alphabet.universe().clone(),
        names: (FIRST_NAME..).map_while(|value| alphabet.name(Symbol::new(value))).collect(),
    }
}

fn read_alphabet(form: AlphabetForm) -> Result<Alphabet, &'static str> {
    let whole = || -> Result<Alphabet, Error> {
        let mut alphabet = Alphabet::from_names(&form.names);
        alphabet.join(&Alphabet::unicode(), &NfaBuilder::<()>::new().build()?, &Limits::new())?;
        Ok(if form.is_bytes { Alphabet::bytes() } else { alphabet })
    };
    let alphabet = whole().ok().map(|whole| whole.restrict(&form.universe));
    alphabet
        .filter(|read| {
            *read.universe() == form.universe && write_alphabet(read).names == form.names
        })
        .ok_or("an alphabet's symbols must be bytes, or characters and distinct long names")
}

/// `Set` and `P` are borrowed for writing, and owned for reading.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Nfa", deny_unknown_fields)]
struct NfaForm<Set, P> {
    /// Edges and guards refer to these by position.
    labels: Vec<Set>,
    starts: Vec<StateId>,
    states: Vec<StateForm>,
    /// Not an `Option` in each state, as JSON cannot tell `Some(())` from `None`.
    accepting: Vec<(StateId, P)>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "State", deny_unknown_fields)]
struct StateForm {
    edges: Vec<(u32, StateId)>,
    epsilons: Vec<(Option<GuardForm>, StateId)>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Guard")]
enum GuardForm {
    Behind(u32),
    Ahead(u32),
}

impl<P: Serialize> Serialize for Nfa<P> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut used = IndexSet::<Label>::new();
        let mut number = |label| used.insert_full(label).0 as u32;
        let mut states = Vec::with_capacity(self.state_count());
        for state in self.states() {
            let edges = self.edges(state).iter().map(|e| (number(e.label()), e.target())).collect();
            let mut guard = |guard: Guard| match guard.side() {
                Side::Behind => GuardForm::Behind(number(guard.label())),
                Side::Ahead => GuardForm::Ahead(number(guard.label())),
            };
            let epsilons =
                self.epsilons(state).iter().map(|e| (e.guard().map(&mut guard), e.target()));
            states.push(StateForm { edges, epsilons: epsilons.collect() });
        }
        let form = NfaForm {
            labels: used.into_iter().map(|label| self.symbols(label)).collect(),
            starts: self.starts().to_vec(),
            states,
            accepting: self.states().filter_map(|s| Some((s, self.payload_of(s)?))).collect(),
        };
        form.serialize(serializer)
    }
}

/// Fails where [`NfaBuilder::build`] would.
impl<'de, P: Deserialize<'de>> Deserialize<'de> for Nfa<P> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        build(NfaForm::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

fn build<P>(form: NfaForm<SymbolSet, P>) -> Result<Nfa<P>, Error> {
    let mut builder = NfaBuilder::new();
    let labels: Vec<Label> = form.labels.into_iter().map(|set| builder.label(set)).collect();
    let label = |number: u32| {
        labels.get(number as usize).copied().ok_or(Error::UnknownLabel(Label::new(number as usize)))
    };
    for state in form.states {
        let from = builder.add_state();
        for (number, to) in state.edges {
            builder.add_labelled_edge(from, label(number)?, to);
        }
        for (guard, to) in state.epsilons {
            let guard = match guard {
                Some(GuardForm::Behind(n)) => Some(Guard { side: Side::Behind, label: label(n)? }),
                Some(GuardForm::Ahead(n)) => Some(Guard { side: Side::Ahead, label: label(n)? }),
                None => None,
            };
            builder.add_silent(from, guard, to);
        }
    }
    for state in form.starts {
        builder.add_start(state);
    }
    for (state, payload) in form.accepting {
        builder.set_accepting(state, payload);
    }
    builder.build()
}

#[cfg(test)]
mod tests {
    use serde::de::DeserializeOwned;
    use serde_json::{Value, json};

    use super::*;

    fn assert_round_trip<T: Serialize + DeserializeOwned + PartialEq + std::fmt::Debug>(value: T) {
        let text = serde_json::to_string(&value).unwrap();
        assert_eq!(serde_json::from_str::<T>(&text).unwrap(), value, "{text}");
    }

    fn fault<T: DeserializeOwned + std::fmt::Debug>(value: Value) -> String {
        serde_json::from_value::<T>(value).unwrap_err().to_string()
    }

    fn sample() -> Nfa {
        let mut builder = NfaBuilder::new();
        let [a, b, c] = builder.add_states();
        builder.add_start(b).add_start(a).set_accepting(c, ());
        builder.add_edge(a, 'a'..='z', b).add_edge(a, 'q', c).add_edge(b, 4_000_000_000u32, c);
        builder.add_epsilon(b, c).add_guard(b, Side::Ahead, Symbol::EDGE, a);
        builder.add_guard(c, Side::Behind, 'k'..='r', a);
        builder.build().unwrap()
    }

    #[test]
    fn values_come_back_equal() {
        assert_round_trip(sample());
        assert_round_trip(sample().map_payloads(|()| None::<String>));
        assert_round_trip(NfaBuilder::<u8>::new().build().unwrap());
        assert_round_trip(sample().classes().clone());
        assert_round_trip(Alphabet::unicode());
        assert_round_trip(Alphabet::bytes().restrict(&(b'a'..=b'c').into()));
        assert_round_trip(Alphabet::from_names(["VERB", "a", "NOUN"]));
        assert_round_trip(Alphabet::from_names(["VERB", "a"]).restrict(&'a'.into()));
    }

    #[test]
    fn a_damaged_automaton_is_refused() {
        for (place, cause) in [
            ("/starts/0", "state 99"),
            ("/accepting/0/0", "state 99"),
            ("/states/0/edges/0/1", "state 99"),
            ("/states/1/epsilons/0/1", "state 99"),
            ("/states/0/edges/0/0", "label 99"),
            ("/states/1/epsilons/1/0/Ahead", "label 99"),
            ("/labels/0/0/1", "backwards"),
        ] {
            let mut value = json!(sample());
            *value.pointer_mut(place).unwrap() = json!(99);
            assert!(fault::<Nfa>(value).contains(cause), "{place}");
        }
    }

    #[test]
    fn damaged_classes_and_alphabets_are_refused() {
        let rest = json!([[1, u32::MAX]]);
        for sets in [json!([rest]), json!([rest, [[0, 0]]]), json!([[[0, 1]], rest]), json!([])] {
            assert!(fault::<Classes>(sets).contains("each symbol once"));
        }
        for (is_bytes, last, names) in [
            (true, 256, vec![]),
            (false, 0xD800, vec![]),
            (false, 1, vec!["ab", "ab"]),
            (false, 1, vec!["a"]),
        ] {
            let form = json!({"is_bytes": is_bytes, "universe": [[0, last]], "names": names});
            assert!(fault::<Alphabet>(form).contains("alphabet"));
        }
    }
}
