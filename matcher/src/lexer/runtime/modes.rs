//! The stack of modes.

use super::host::List;
use super::item::Item;

/// The position of a mode among the lexer's modes.
pub(crate) type Mode = u32;

/// The mode in which a text begins.
pub(crate) const MAIN: Mode = 0;

/// What a rule does to the stack of modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Action {
    Stay,
    Push,
    Pop,
}

/// What follows from a rule's match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Effect {
    pub(crate) is_skipped: bool,
    pub(crate) action: Action,
    /// The mode of the next token. After a pop it is a guess, as only the stack knows.
    pub(crate) next_mode: Mode,
}

/// A mode that has been entered and not left.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    /// The token that entered it.
    pub(crate) token: Item,
    return_to: Mode,
}

#[derive(Clone, Debug)]
pub(crate) struct Modes {
    pub(crate) current: Mode,
    /// The top of the stack stands apart, so that a string in code allocates nothing.
    pub(crate) top: Option<Frame>,
    below: List<Frame>,
    /// The first token that popped with nothing to return to.
    pub(crate) stray_pop: Option<Item>,
}

impl Modes {
    #[inline]
    pub(crate) fn new() -> Self {
        Self { current: MAIN, top: None, below: List::new(), stray_pop: None }
    }

    /// Whether they are as at the start of a text.
    #[inline]
    pub(crate) fn is_fresh(&self) -> bool {
        self.top.is_none() && self.stray_pop.is_none()
    }

    /// What is wrong if the text ends here: the first pop that had nothing to return to, and then,
    /// with `true`, the last push that is still open.
    pub(crate) fn faults(&self) -> [Option<(Item, bool)>; 2] {
        [self.stray_pop.map(|token| (token, false)), self.top.map(|frame| (frame.token, true))]
    }

    /// The starts of the tokens that are remembered here, the last first.
    pub(crate) fn landmarks(&self) -> impl Iterator<Item = usize> + '_ {
        let open = self.top.iter().chain(self.below.iter().rev()).map(|frame| frame.token);
        open.chain(self.stray_pop).map(|token| token.start)
    }

    #[inline]
    pub(crate) fn apply(&mut self, effect: Effect, token: Item) {
        match (effect.action, self.top) {
            (Action::Stay, _) => {}
            (Action::Push, top) => {
                if let Some(top) = top {
                    self.below.push(top);
                }
                self.top = Some(Frame { token, return_to: self.current });
                self.current = effect.next_mode;
            }
            (Action::Pop, Some(top)) => {
                (self.current, self.top) = (top.return_to, self.below.pop())
            }
            (Action::Pop, None) => self.stray_pop = self.stray_pop.or(Some(token)),
        }
    }
}
