//! Faults in a set of rules, read off the DFA that accepts with *all* the rules that match.
//!
//! A breadth-first walk reaches each set of rules by a shortest token, which is the witness for
//! each pair in it. The first rule of a set wins there, if the text can go on without a longer match.

use std::collections::BTreeMap;

use kleene_dfa::Dfa;
use kleene_nfa::{ClassId, Limit, Limits, StateId, Symbol, SymbolSet, reachable};

use super::letters::{Letters, TextClass};
use super::rules_nfa::RulesNfa;
use crate::{Error, PatternId};

/// What [`Lexer::check`](crate::Lexer::check) finds. Each list is in the order of the rules,
/// which are compared only with those of the same mode.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RuleReport {
    unreachable: Vec<PatternId>,
    overlaps: Vec<Overlap>,
    nullable: Vec<PatternId>,
}

impl RuleReport {
    /// The rules that win on no text: they match nothing, or the others always come first or match more.
    pub fn unreachable(&self) -> &[PatternId] {
        &self.unreachable
    }

    /// Each pair of rules that can match the same token. Many are meant, as a keyword and a name are.
    pub fn overlaps(&self) -> &[Overlap] {
        &self.overlaps
    }

    /// The rules that match the empty string, which is never a token.
    pub fn nullable(&self) -> &[PatternId] {
        &self.nullable
    }
}

/// Two rules that can match the same token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Overlap {
    winner: PatternId,
    loser: PatternId,
    witness: String,
}

impl Overlap {
    /// The earlier rule.
    pub fn winner(&self) -> PatternId {
        self.winner
    }

    /// The later rule.
    pub fn loser(&self) -> PatternId {
        self.loser
    }

    /// A shortest token that both match, between neighbours that suit their assertions. For a lexer
    /// of bytes, the byte `NN` is the character U+00NN.
    pub fn witness(&self) -> &str {
        &self.witness
    }
}

/// In a half-full node of the map with its key, and again in the report.
const BYTES_AN_OVERLAP: usize = 4 * size_of::<Overlap>();

type MatchesDfa = Dfa<Vec<PatternId>>;

pub(crate) fn check(rules: &RulesNfa, count: usize, limits: &Limits) -> Result<RuleReport, Error> {
    let (dfa, nullable) = (rules.all_matches(limits)?, rules.nullable.clone());
    let mut wins = vec![false; count];
    winners(&rules.letters, &dfa).into_iter().for_each(|rule| wins[rule.index()] = true);
    let unreachable = (0..count).filter(|&rule| !wins[rule]).map(PatternId::new).collect();
    Ok(RuleReport { unreachable, overlaps: overlaps(&dfa, limits)?, nullable })
}

/// The rules that win on some text, perhaps more than once each.
fn winners(letters: &Letters, dfa: &MatchesDfa) -> Vec<PatternId> {
    let (classes, text_classes) = letters.text_classes(dfa.classes());
    let text_class = |class: ClassId| text_classes[class.index()];
    let edge = text_class(classes.class_of(Symbol::EDGE));
    let in_text = Vec::from_iter(classes.classes_of(&letters.text).into_iter().map(text_class));
    let winner = |past_token| {
        let matched = dfa.payload_of(past_token).filter(|_| letters.is_settled(dfa, past_token));
        matched.map(|matched| matched[0])
    };
    let matched = |state, next: TextClass| winner(dfa.next_by_class(state, next.after)?);
    let go_on = |state, class: TextClass| dfa.next_by_class(state, class.inside);

    // A state can fail if some rest of the text gives no match, neither there nor later. A look-ahead
    // that is not settled by the next symbol is taken to go either way, so no rule is blamed wrongly.
    let (mut failing, mut sources) = (Vec::new(), vec![Vec::new(); dfa.state_count()]);
    for state in dfa.states() {
        if matched(state, edge).is_none() {
            failing.push(state);
            continue;
        }
        for &class in in_text.iter().filter(|&&class| matched(state, class).is_none()) {
            go_on(state, class).map_or(&mut failing, |next| &mut sources[next.index()]).push(state);
        }
    }
    let can_fail = reachable(dfa.state_count(), failing, |s| sources[s.index()].iter().copied());

    // The end of the text stands for every next symbol that no guard tells from it.
    let special = Vec::from_iter(in_text.into_iter().filter(|class| class.after != edge.after));
    let mut stops = Vec::new();
    for state in dfa.states() {
        let may_stop =
            |&&class: &&TextClass| go_on(state, class).is_none_or(|s| can_fail[s.index()]);
        let nexts = special.iter().filter(may_stop).chain([&edge]);
        stops.extend(nexts.filter_map(|next| dfa.next_by_class(state, next.after)));
    }
    let further = |state| dfa.transitions(state).iter().map(|transition| transition.target());
    let is_reached = reachable(dfa.state_count(), stops, further);
    dfa.states().filter(|state| is_reached[state.index()]).filter_map(winner).collect()
}

fn overlaps(dfa: &MatchesDfa, limits: &Limits) -> Result<Vec<Overlap>, Error> {
    let spellings = Vec::from_iter(dfa.classes().sets().iter().map(most_readable));
    // The construction numbers states breadth-first, so the first edge into each is on a shortest
    // path. Of the edges from that state, take the most readable.
    let mut parents: Vec<Option<(StateId, Option<Spelling>)>> = vec![None; dfa.state_count()];
    for state in dfa.states() {
        for transition in dfa.transitions(state) {
            let edge = (state, spellings.get(transition.class().index()).copied().flatten());
            let parent = &mut parents[transition.target().index()];
            *parent = Some(parent.map_or(edge, |known| known.min(edge)));
        }
    }
    let witness = |state: StateId| {
        let path = std::iter::successors(parents[state.index()], |edge| parents[edge.0.index()]);
        let backwards = Vec::from_iter(path.filter_map(|edge| Some(edge.1?.1)));
        String::from_iter(backwards.iter().rev())
    };

    let (mut found, mut memory) = (BTreeMap::new(), 0);
    for state in dfa.states() {
        let Some(matched) = dfa.payload_of(state).filter(|all| all.len() > 1) else { continue };
        let witness = witness(state);
        for (at, &winner) in matched.iter().enumerate() {
            for &loser in &matched[at + 1..] {
                found.entry((winner, loser)).or_insert_with(|| {
                    memory += BYTES_AN_OVERLAP + witness.len();
                    Overlap { winner, loser, witness: witness.clone() }
                });
            }
            limits.check(Limit::Memory, memory)?;
        }
    }
    Ok(found.into_values().collect())
}

/// A character, after how hard it is to read.
type Spelling = (usize, char);

fn most_readable(symbols: &SymbolSet) -> Option<Spelling> {
    // The letters of the frame are no characters, so they have no spelling.
    let tiers =
        ['a'..='z', '0'..='9', 'A'..='Z', '!'..='~', ' '..=' ', '¡'..=char::MAX, '\0'..='¡'];
    tiers.into_iter().enumerate().find_map(|(rank, tier)| {
        Some((rank, symbols.intersection(&tier.into()).first()?.to_char()?))
    })
}
