//! The rules side by side in one NFA, which reads each token in its frame of [`Letters`].

use std::collections::BTreeSet;

use kleene_dfa::Dfa;
use kleene_nfa::{Context, Label, Limits, Nfa, NfaBuilder, Side, StateId, StateSet, Symbol};
use regex_syntax_mini::Ast;
use rustc_hash::FxHashMap;

use super::extended_rule::{add_extended_rule, prepare};
use super::framing::sets_of;
use super::lazy_rule::add_lazy_rule;
use super::letters::Letters;
use crate::{Error, PatternId};

/// How rules read a text.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reading {
    pub(crate) is_bytes: bool,
    /// See [`LexerBuilder::like_logos`](crate::LexerBuilder::like_logos).
    pub(crate) is_like_logos: bool,
}

/// Accepts a framed token with each rule that matches it. A token is never empty.
#[derive(Clone, Debug)]
pub(crate) struct RulesNfa {
    nfa: Nfa<PatternId>,
    pub(super) letters: Letters,
    /// The rules that match the empty string.
    pub(super) nullable: Vec<PatternId>,
}

impl RulesNfa {
    /// Each rule is a pattern and the number of its mode.
    pub(crate) fn new(
        rules: &[(&Ast, usize)],
        mode_count: usize,
        reading: Reading,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let numbered = rules.iter().enumerate();
        let extended = numbered.map(|(index, &(ast, _))| prepare(PatternId::new(index), ast));
        let extended = extended.collect::<Result<Vec<_>, _>>()?;
        // An extended rule has no NFA of its own.
        let plain = rules.iter().zip(&extended);
        let plain = plain.map(|(rule, it)| if it.is_some() { &Ast::Nothing } else { rule.0 });
        let nfas = thompson_each(plain, limits)?;
        let other_sets = Vec::from_iter(extended.iter().flatten().flat_map(sets_of));
        let letters = Letters::new(&nfas, &other_sets, reading.is_bytes);
        let mut builder = NfaBuilder::new();
        let [any_before, any_after] = [Side::Behind, Side::Ahead]
            .map(|side| builder.label(letters.neighbours(side, |_| true)));
        let start = builder.add_state();
        builder.add_start(start);
        let add_mode = |mode| {
            let [entry, token_start] = builder.add_states();
            builder.add_edge(start, letters.mode(mode), entry);
            builder.add_labelled_edge(entry, any_before, token_start);
            (entry, token_start)
        };
        let modes = Vec::from_iter((0..mode_count).map(add_mode));

        let (mut nullable, inner_limits) = (Vec::new(), for_framed_nfa(limits));
        let (mut accepts, mut looks_far) = (Vec::new(), false);
        for (index, (&(ast, mode), nfa)) in rules.iter().zip(&nfas).enumerate() {
            let ((entry, token_start), accept) = (modes[mode], builder.add_state());
            let id = PatternId::new(index);
            builder.set_accepting(accept, id);
            accepts.push(accept);
            if let Some(ast) = &extended[index] {
                let ends = [entry, accept];
                let found =
                    add_extended_rule(&mut builder, (id, ast), &letters, ends, &inner_limits)?;
                nullable.extend(found.is_nullable.then_some(id));
                looks_far |= found.looks_far;
                continue;
            }
            let is_nullable = is_nullable(nfa, &letters);
            nullable.extend(is_nullable.then_some(id));
            if ast.has_lazy_repeat() && !reading.is_like_logos {
                add_lazy_rule(&mut builder, nfa, &letters, [entry, accept], &inner_limits)?;
                continue;
            }
            let token_end = builder.add_state();
            builder.add_labelled_edge(token_end, any_after, accept);
            let rule_end = if is_nullable { builder.add_state() } else { token_end };
            if is_nullable {
                // The token is not empty if the last thing read was not the frame's.
                builder.add_guard(rule_end, Side::Behind, letters.text.clone(), token_end);
            }
            add_rule(&mut builder, nfa, &letters, [token_start, rule_end]);
            builder.check(&inner_limits)?;
        }
        if looks_far {
            // A rule that has matched waits for those that are still looking.
            for accept in accepts {
                builder.add_labelled_edge(accept, any_after, accept);
            }
        }
        Ok(Self { nfa: builder.build_with(&inner_limits)?, letters, nullable })
    }

    /// The DFA that accepts with the earliest rule that matches.
    pub(super) fn winners(&self, limits: &Limits) -> Result<Dfa<PatternId>, Error> {
        Ok(kleene_dfa::powerset_with(&self.nfa, |a, &b| a.min(b), &for_framed_nfa(limits))?)
    }

    /// The DFA that accepts with all the rules that match, in order.
    pub(super) fn all_matches(&self, limits: &Limits) -> Result<Dfa<Vec<PatternId>>, Error> {
        let nfa = self.nfa.clone().map_payloads(|rule| vec![rule]);
        let join = |mut all: Vec<PatternId>, more: &Vec<PatternId>| {
            all.extend(more);
            all
        };
        let dfa = kleene_dfa::powerset_with(&nfa, join, &for_framed_nfa(limits))?;
        Ok(dfa.map_payloads(|mut rules| {
            rules.sort_unstable();
            rules.dedup();
            rules
        }))
    }
}

/// The limit on NFA states is for the patterns. The framed NFA holds the DFAs of lazy rules too, and
/// is bounded by its memory.
fn for_framed_nfa(limits: &Limits) -> Limits {
    limits.clone().max_nfa_states(usize::MAX)
}

fn thompson_each<'a>(
    asts: impl Iterator<Item = &'a Ast>,
    limits: &Limits,
) -> Result<Vec<Nfa>, Error> {
    // The builder only adds up the sizes, as the limits are for all the rules together.
    let (mut nfas, mut all) = (Vec::new(), NfaBuilder::<()>::new());
    for ast in asts {
        let nfa = kleene_nfa::thompson_with([(ast, ())], limits)?;
        _ = all.add_copy(&nfa, Clone::clone);
        all.check(limits)?;
        nfas.push(nfa);
    }
    Ok(nfas)
}

/// Whether `nfa` matches the empty string between some two neighbours.
fn is_nullable(nfa: &Nfa, letters: &Letters) -> bool {
    let [behinds, aheads] = [Side::Behind, Side::Ahead].map(|side| {
        let representatives = nfa.guard_representatives(side);
        let kind = |&sample: &Symbol| representatives[nfa.classes().class_of(sample).index()];
        BTreeSet::from_iter(letters.samples.iter().map(kind))
    });
    let mut closure = StateSet::new(nfa.state_count());
    let mut matches_between = |behind, ahead| {
        closure.clear();
        closure.extend(nfa.starts().iter().copied());
        nfa.close(&mut closure, Context::between(behind, ahead));
        closure.as_slice().iter().any(|&state| nfa.is_accepting(state))
    };
    behinds.iter().any(|&behind| aheads.iter().any(|&ahead| matches_between(behind, ahead)))
}

/// Copies `nfa` in between `from` and `to`. Its guards also pass the letters for what they passed.
fn add_rule(
    builder: &mut NfaBuilder<PatternId>,
    nfa: &Nfa,
    letters: &Letters,
    [from, to]: [StateId; 2],
) {
    let copies = Vec::from_iter(nfa.states().map(|_| builder.add_state()));
    let copy = |state: StateId| copies[state.index()];
    let mut labels = FxHashMap::<Label, Label>::default();
    for &start in nfa.starts() {
        builder.add_epsilon(from, copy(start));
    }
    for state in nfa.states() {
        for edge in nfa.edges(state) {
            let import = || builder.label(nfa.symbols(edge.label()).intersection(&letters.text));
            let label = *labels.entry(edge.label()).or_insert_with(import);
            builder.add_labelled_edge(copy(state), label, copy(edge.target()));
        }
        for edge in nfa.epsilons(state) {
            let Some(guard) = edge.guard() else {
                builder.add_epsilon(copy(state), copy(edge.target()));
                continue;
            };
            let symbols = nfa.symbols(guard.label());
            let outside = letters.neighbours(guard.side(), |symbol| symbols.contains(symbol));
            let passed = symbols.intersection(&letters.text).union(&outside);
            builder.add_guard(copy(state), guard.side(), passed, copy(edge.target()));
        }
        if nfa.is_accepting(state) {
            builder.add_epsilon(copy(state), to);
        }
    }
}
