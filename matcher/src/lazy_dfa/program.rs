//! An NFA, with all that is needed to run it over bytes.

use kleene_dfa::{Cut, Order};
use kleene_nfa::{ClassId, Nfa, Side, StateId, Symbol};

use crate::PatternId;
use crate::text::Decoder;
use crate::text::Encoding;

/// Which matches a search is after. This settles what a match cuts off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    /// The leftmost match that the pattern prefers.
    First,
    /// The leftmost match that is longest.
    Longest,
    /// Every position at which a match ends.
    Ends,
    /// Every line that holds a match.
    Lines,
}

impl Goal {
    pub(crate) fn order(self) -> Order {
        if self == Self::First { Order::Ranked } else { Order::Unranked }
    }

    pub(crate) fn cut(self) -> Cut {
        if self.is_leftmost() { Cut::LaterGroups } else { Cut::OwnGroup }
    }

    pub(crate) fn is_leftmost(self) -> bool {
        matches!(self, Self::First | Self::Longest)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Program {
    pub(crate) nfa: Nfa<PatternId>,
    /// Usually the NFA's own.
    pub(crate) starts: Vec<StateId>,
    pub(crate) goal: Goal,
    pub(crate) encoding: Encoding,
    pub(crate) decoder: Decoder,
    /// Whether a match must begin where the search does.
    pub(crate) is_anchored: bool,
    /// Whether the step that ends one search also begins the next. An empty match would make that
    /// two events in one step.
    pub(crate) restarts: bool,
    /// Whether there are several patterns to tell apart.
    pub(crate) reports_patterns: bool,
    /// What to remember of a symbol of each class, for the guards that look behind.
    remembered: Vec<ClassId>,
    /// The same for each ASCII character, or `None` if nothing looks behind.
    remembered_ascii: Option<Box<[ClassId; 128]>>,
}

impl Program {
    /// An unanchored program for one pattern, which does not restart.
    pub(crate) fn new(nfa: Nfa<PatternId>, goal: Goal, encoding: Encoding) -> Self {
        let remembered = nfa.guard_representatives(Side::Behind);
        let of_byte = |byte: usize| {
            remembered[nfa.classes().class_of(encoding.symbol_at(&[byte as u8], 0).0).index()]
        };
        let looks_behind = remembered.iter().any(|class| class.index() != 0);
        Self {
            starts: nfa.starts().to_vec(),
            decoder: Decoder::new(nfa.classes(), encoding),
            remembered_ascii: looks_behind.then(|| Box::new(std::array::from_fn(of_byte))),
            remembered,
            nfa,
            goal,
            encoding,
            is_anchored: false,
            restarts: false,
            reports_patterns: false,
        }
    }

    /// What a state keeps of a symbol of `class`.
    #[inline]
    pub(crate) fn remember(&self, class: ClassId) -> ClassId {
        self.remembered[class.index()]
    }

    /// What a state keeps of the symbol that `read` finds, which is asked only if it matters.
    #[inline]
    pub(crate) fn remember_symbol(&self, read: impl FnOnce() -> Symbol) -> ClassId {
        let Some(ascii) = &self.remembered_ascii else { return ClassId::new(0) };
        let symbol = read();
        match symbol {
            Symbol::EDGE => self.remember(self.decoder.edge()),
            _ if symbol.value() < 128 => ascii[symbol.value() as usize],
            _ => self.remember(self.nfa.classes().class_of(symbol)),
        }
    }

    /// What a search that begins at `at` knows of the text before it.
    #[inline]
    pub(crate) fn behind(&self, text: &[u8], at: usize) -> ClassId {
        self.remember_symbol(|| self.encoding.symbol_before(text, at).0)
    }
}
