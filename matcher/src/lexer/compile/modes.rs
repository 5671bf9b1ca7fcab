//! From the names of modes to their numbers, and what each rule does to them.

use indexmap::IndexSet;

use crate::lexer::rule::{MAIN_MODE, Rule};
use crate::lexer::runtime::modes::{Action, Effect, MAIN, Mode};
use crate::{Error, PatternId};

pub(super) struct ModePlan {
    pub(super) count: usize,
    /// For each rule, the mode that it belongs to, and its effect.
    pub(super) modes: Vec<usize>,
    pub(super) effects: Vec<Effect>,
}

pub(super) fn plan_modes<T>(rules: &[Rule<T>]) -> Result<ModePlan, Error> {
    let mut names = IndexSet::<&str>::from([MAIN_MODE]);
    let modes = Vec::from_iter(rules.iter().map(|rule| names.insert_full(rule.mode()).0));
    // A pop most likely returns to the first mode that pushes this one.
    let mut first_pusher = vec![None; names.len()];
    let mut effects = Vec::new();
    for (index, (rule, &mode)) in rules.iter().zip(&modes).enumerate() {
        let (action, next_mode) = match rule.pushes() {
            Some(name) => {
                let unknown = || Error::UnknownMode(PatternId::new(index), name.to_owned());
                let target = names.get_index_of(name).ok_or_else(unknown)?;
                first_pusher[target].get_or_insert(mode as Mode);
                (Action::Push, target)
            }
            None if rule.pops() => (Action::Pop, mode),
            None => (Action::Stay, mode),
        };
        let is_skipped = rule.kind().is_none();
        effects.push(Effect { is_skipped, action, next_mode: next_mode as Mode });
    }
    for effect in effects.iter_mut().filter(|effect| effect.action == Action::Pop) {
        effect.next_mode = first_pusher[effect.next_mode as usize].unwrap_or(MAIN);
    }
    Ok(ModePlan { count: names.len(), modes, effects })
}
