//! Reading our JSON, and checking all that it claims.

use kleene_nfa::{Alphabet, Side, StateId, Symbol, SymbolSet};
use serde::de::DeserializeOwned;

use super::schema::{Document, Edge, Item, Kind, Name, Reserved, Universe, VERSION, Versioned};
use crate::common::Loaded;
use crate::common::Reading;
use crate::common::{Draft, alphabet_of};
use crate::report::{Error, Result};
use crate::report::{printable, quoted};
use crate::text::Text;

pub(crate) fn read(reading: Reading<'_>) -> Result<Loaded> {
    let file = reading.file;
    let fault = match deserialize::<Versioned>(file)?.version {
        Some(version) if version == VERSION => {
            return build(&deserialize(file)?, reading).map_err(|error| error.at(file.name()));
        }
        Some(other) if other.is_u64() => Error::unsupported(format_args!(
            "this is version {other} of the format; we read version {VERSION}"
        )),
        _ => Error::malformed(format_args!(
            r#"expected "version": {VERSION}, as in the JSON that kleene writes"#
        )),
    };
    Err(fault.at(file.name()))
}

fn deserialize<T: DeserializeOwned>(file: &Text) -> Result<T> {
    serde_json::from_str(file.as_str()).map_err(|error| {
        let (line, column, message) = (error.line(), error.column(), error.to_string());
        let place = format!(" at line {line} column {column}");
        let cause = printable(message.strip_suffix(&place).unwrap_or(&message));
        Error::malformed(cause).on_line(line, format_args!("{}:{line}:{column}", file.name()))
    })
}

fn build(document: &Document, reading: Reading<'_>) -> Result<Loaded> {
    let alphabet = alphabet(document)?;
    let mut reader =
        Reader { draft: Draft::default(), alphabet, are_listed: document.states.is_some() };
    for Name(name) in document.states.iter().flatten() {
        if reader.draft.find(name).is_some() {
            return Err(Error::malformed(format_args!(r#"{} is in "states" twice"#, quoted(name))));
        }
        reader.draft.state(name);
    }
    for name in document.start.names() {
        let state = reader.state(name)?;
        reader.draft.builder.add_start(state);
    }
    for (number, edge) in (1..).zip(&document.edges) {
        reader.add_edge(edge).map_err(|error| error.at(format_args!("edge {number}")))?;
    }
    for name in document.accept.names() {
        let state = reader.state(name)?;
        reader.draft.builder.set_accepting(state, ());
    }
    let loaded = reader.draft.finish(reader.alphabet, reading)?;
    if document.kind == Kind::Dfa {
        check_deterministic(&loaded).map_err(|error| error.advise(r#"leave out "kind": "dfa""#))?;
    }
    Ok(loaded)
}

/// The alphabet that is given, or else the symbols that edges read.
fn alphabet(document: &Document) -> Result<Alphabet> {
    let items: Vec<&Item> = match &document.alphabet {
        Some(Universe::Whole(_)) if !document.bytes => return Ok(Alphabet::unicode()),
        Some(Universe::Whole(_)) => {
            return Err(Error::malformed(r#""bytes" cannot be all of Unicode"#));
        }
        Some(Universe::Listed(items)) => items.iter().collect(),
        None => document.edges.iter().flat_map(|e| &e.on).flat_map(|on| on.items()).collect(),
    };
    let (mut names, mut ranges) = (Vec::new(), Vec::new());
    for item in items {
        match item {
            Item::Name(Name(name)) if !name.is_empty() => names.push(name.as_str()),
            Item::Range(first, last) => ranges.push(*first..=*last),
            _ => {}
        }
    }
    let alphabet = alphabet_of(&SymbolSet::from_char_ranges(ranges), names)?;
    let bytes = Alphabet::bytes().restrict(alphabet.universe());
    match document.bytes {
        false => Ok(alphabet),
        true if bytes.universe() == alphabet.universe() => Ok(bytes),
        true => Err(Error::malformed(r#"with "bytes", a symbol is one of "\u0000" to "\u00ff""#)),
    }
}

struct Reader {
    draft: Draft,
    alphabet: Alphabet,
    /// Whether the file lists its states, so that any other is a slip.
    are_listed: bool,
}

impl Reader {
    fn state(&mut self, Name(name): &Name) -> Result<StateId> {
        if self.are_listed && self.draft.find(name).is_none() {
            return Err(Error::malformed(format_args!(r#"{} is not in "states""#, quoted(name))));
        }
        Ok(self.draft.state(name))
    }

    fn add_edge(&mut self, edge: &Edge) -> Result<()> {
        let (from, to) = (self.state(&edge.from)?, self.state(&edge.to)?);
        let (builder, alphabet) = (&mut self.draft.builder, &self.alphabet);
        match (&edge.on, &edge.behind, &edge.ahead) {
            (None, None, None) => builder.add_epsilon(from, to),
            (Some(on), None, None) => {
                let symbols = symbols(on.items(), alphabet)?;
                if let Some(stray) = symbols.difference(alphabet.universe()).first() {
                    return Err(not_in_alphabet(
                        &alphabet.name(stray).unwrap_or("reserved".into()),
                    ));
                }
                builder.add_edge(from, symbols, to)
            }
            (None, Some(guard), None) => {
                builder.add_guard(from, Side::Behind, symbols(guard.items(), alphabet)?, to)
            }
            (None, None, Some(guard)) => {
                builder.add_guard(from, Side::Ahead, symbols(guard.items(), alphabet)?, to)
            }
            _ => {
                return Err(Error::malformed(
                    r#"an edge has at most one of "on", "behind" and "ahead""#,
                ));
            }
        };
        Ok(())
    }
}

/// The set of `items`. It may have characters from outside the alphabet, as a guard can.
fn symbols(items: &[Item], alphabet: &Alphabet) -> Result<SymbolSet> {
    let mut ranges = Vec::with_capacity(items.len());
    for item in items {
        let symbol = match item {
            Item::Name(Name(name)) if name.is_empty() => {
                let error = Error::malformed("a symbol's name cannot be empty");
                return Err(error.advise(r#"for an ε-edge, leave out "on""#));
            }
            Item::Name(Name(name)) => match name.parse::<char>() {
                Ok(c) => c.into(),
                Err(_) => alphabet.symbol(name).ok_or_else(|| not_in_alphabet(name))?,
            },
            Item::Range(first, last) if first > last => {
                return Err(Error::malformed(format_args!(
                    "the range {first:?} to {last:?} runs backwards"
                )));
            }
            Item::Range(first, last) => {
                ranges.extend(SymbolSet::from(*first..=*last).ranges());
                continue;
            }
            Item::Reserved { reserved: Reserved::Edge } => Symbol::EDGE,
            Item::Reserved { reserved: Reserved::Invalid } => Symbol::INVALID,
        };
        ranges.push(symbol..=symbol);
    }
    Ok(SymbolSet::from_ranges(ranges))
}

fn not_in_alphabet(name: &str) -> Error {
    Error::malformed(format_args!("the symbol {} is not in the alphabet", quoted(name)))
}

fn check_deterministic(loaded: &Loaded) -> Result<()> {
    let nfa = &loaded.nfa;
    if nfa.starts().len() > 1 {
        return Err(Error::malformed("a DFA has at most one start state"));
    }
    let mut moves = Vec::new();
    for state in nfa.states() {
        moves.clear();
        for edge in nfa.edges(state) {
            moves.extend(
                nfa.label_classes(edge.label()).iter().map(|&class| (class, edge.target())),
            );
        }
        moves.sort_unstable();
        moves.dedup();
        let fault = if !nfa.epsilons(state).is_empty() {
            "an ε-edge"
        } else if moves.windows(2).any(|pair| pair[0].0 == pair[1].0) {
            "two edges on one symbol"
        } else {
            continue;
        };
        let name = quoted(&loaded.state_names[state.index()]);
        return Err(Error::malformed(format_args!("this is not a DFA: state {name} has {fault}")));
    }
    Ok(())
}
