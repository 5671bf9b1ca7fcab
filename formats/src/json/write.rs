//! Writing our JSON as one would by hand: a line for each edge.

use std::fmt::Write;

use kleene_nfa::{Alphabet, AlphabetKind, Label, Side, StateId, Symbol, SymbolSet};
use serde_json::{Value, json};

use super::schema::{Item, Kind, Name, Reserved, Symbols, Universe, VERSION, Whole};
use crate::common::Subject;
use crate::report::Result;

pub(crate) fn write(subject: &Subject<'_>, is_dfa: bool) -> Result<String> {
    let nfa = subject.nfa;
    let name = |state: StateId| match subject.state_names {
        Some(names) => Value::from(names[state.index()].as_str()),
        None => Value::from(state.index()),
    };
    let kind = if is_dfa { Kind::Dfa } else { Kind::Nfa };
    let universe = match subject.alphabet {
        alphabet if *alphabet == Alphabet::unicode() => Universe::Whole(Whole::Unicode),
        alphabet => Universe::Listed(items(alphabet.universe(), subject)),
    };

    let mut text = format!("{{\n  \"version\": {VERSION},\n  \"kind\": {},\n", json!(kind));
    if subject.alphabet.kind() == AlphabetKind::Bytes {
        text += "  \"bytes\": true,\n";
    }
    _ = writeln!(text, r#"  "alphabet": {},"#, json!(universe));
    for (key, states) in [
        ("states", nfa.states().collect()),
        ("start", nfa.starts().to_vec()),
        ("accept", nfa.states().filter(|&state| nfa.is_accepting(state)).collect()),
    ] {
        let names: Vec<String> = states.into_iter().map(|state| name(state).to_string()).collect();
        _ = writeln!(text, r#"  "{key}": [{}],"#, names.join(", "));
    }

    text += r#"  "edges": ["#;
    let (mut labels, mut separator) = (vec![None; nfa.label_count()], "");
    for state in nfa.states() {
        let reads = nfa.edges(state).iter().map(|edge| (Some(("on", edge.label())), edge.target()));
        let silent = nfa.epsilons(state).iter().map(|edge| {
            let key = |side| if side == Side::Behind { "behind" } else { "ahead" };
            (edge.guard().map(|guard| (key(guard.side()), guard.label())), edge.target())
        });
        for (condition, target) in reads.chain(silent) {
            _ = write!(text, "{separator}\n    {{\"from\": {}, ", name(state));
            if let Some((key, label)) = condition {
                let spell = || json!(symbols(nfa.symbols(label), subject)).to_string();
                _ = write!(
                    text,
                    r#""{key}": {}, "#,
                    labels[Label::index(label)].get_or_insert_with(spell)
                );
            }
            _ = write!(text, r#""to": {}}}"#, name(target));
            separator = ",";
            subject.check_size(&text)?;
        }
    }
    Ok(text + "\n  ]\n}\n")
}

fn symbols(set: &SymbolSet, subject: &Subject<'_>) -> Symbols {
    match <[Item; 1]>::try_from(items(set, subject)) {
        // A bare range would read as a list of two symbols.
        Ok([range @ Item::Range(..)]) => Symbols::Many(vec![range]),
        Ok([item]) => Symbols::One(item),
        Err(items) => Symbols::Many(items),
    }
}

fn items(set: &SymbolSet, subject: &Subject<'_>) -> Vec<Item> {
    let item = |symbol| match symbol {
        Symbol::EDGE => Item::Reserved { reserved: Reserved::Edge },
        Symbol::INVALID => Item::Reserved { reserved: Reserved::Invalid },
        _ => Item::Name(Name(subject.symbol_name(symbol))),
    };
    let (characters, mut items) = (set.intersection(Alphabet::unicode().universe()), Vec::new());
    for range in characters.ranges() {
        match (range.start().to_char(), range.end().to_char()) {
            (Some(first), Some(last)) if last as u32 - first as u32 > 1 => {
                items.push(Item::Range(first, last));
            }
            _ => items.extend(SymbolSet::from(range).iter().map(item)),
        }
    }
    items.extend(set.difference(&characters).iter().map(item));
    items
}
