//! The values of `%Initial` and `%Final`.

use std::collections::HashSet;

use kleene_nfa::StateId;

use super::line::Token;
use crate::common::Draft;

pub(super) enum StateList {
    These(Vec<StateId>),
    AllBut(HashSet<StateId>),
}

impl StateList {
    /// A disjunction, or a conjunction with at most one state that is not negated. Any other
    /// formula belongs to an alternating automaton.
    pub(super) fn parse(tokens: &[Token<'_>], is_final: bool, draft: &mut Draft) -> Option<Self> {
        // Older files have no backslash, but a state of that name comes first.
        if let [Token::Name(word @ ("true" | "false"))] = tokens
            && draft.find(word).is_none()
            && is_final
        {
            return Self::parse(&[Token::Constant(*word == "true")], is_final, draft);
        }
        let (mut these, mut not_these, mut rest) = (Vec::new(), HashSet::new(), tokens);
        while let [token, after @ ..] = rest {
            rest = after;
            match (token, after) {
                (Token::Not, [Token::Name(name), after @ ..]) => {
                    not_these.insert(draft.state(name));
                    rest = after;
                }
                (Token::Not, _) => return None,
                (Token::Name(name), _) => these.push(draft.state(name)),
                _ => {}
            }
        }
        let has = |token| tokens.contains(&token);
        if !has(Token::And) && not_these.is_empty() {
            let all = has(Token::Constant(true));
            return Some(if all { Self::AllBut(not_these) } else { Self::These(these) });
        }
        match these[..] {
            _ if has(Token::Or) || has(Token::Constant(false)) => None,
            [] => Some(Self::AllBut(not_these)),
            [state] if !not_these.contains(&state) => Some(Self::These(these)),
            _ => None,
        }
    }
}

/// The union of `lists`, among `count` states.
pub(super) fn members(lists: &[StateList], count: usize) -> Vec<StateId> {
    let (mut members, mut left_out) = (Vec::new(), None::<HashSet<StateId>>);
    for list in lists {
        match list {
            StateList::These(states) => members.extend(states),
            StateList::AllBut(states) => {
                left_out = Some(left_out.map_or_else(|| states.clone(), |before| &before & states));
            }
        }
    }
    if let Some(left_out) = left_out {
        members.extend((0..count).map(StateId::new).filter(|state| !left_out.contains(state)));
    }
    members
}
