//! An NFA, with all that is needed to run it over bytes.

use std::sync::{Arc, OnceLock};

use kleene_dfa::{Cut, Order};
use kleene_nfa::{ClassId, Nfa, Side, StateId, Symbol};

use crate::PatternId;
use crate::text::{Decoder, Encoding};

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
    /// Whether a match must begin where the search does.
    pub(crate) is_anchored: bool,
    /// Whether the step that ends one search also begins the next. An empty match would make that
    /// two events in one step.
    pub(crate) restarts: bool,
    /// Whether there are several patterns to tell apart.
    pub(crate) reports_patterns: bool,
    /// What to remember of a symbol of each class, for the guards that look behind.
    remembered: Vec<ClassId>,
    /// The same for the edge of the text.
    remembered_edge: ClassId,
    /// The same for each ASCII character, or `None` if nothing looks behind.
    remembered_ascii: Option<Box<[ClassId; 128]>>,
    /// Made when a text first has a byte beyond ASCII, and shared by all threads.
    utf8: OnceLock<Arc<Decoder>>,
}

impl Program {
    /// An unanchored program for one pattern, which does not restart.
    pub(crate) fn new(nfa: Nfa<PatternId>, goal: Goal, encoding: Encoding) -> Self {
        let remembered = match nfa.has_guards() {
            true => nfa.guard_representatives(Side::Behind),
            false => vec![ClassId::new(0); nfa.classes().count()],
        };
        let of_symbol = |symbol| remembered[nfa.classes().class_of(symbol).index()];
        let of_byte = |byte: usize| of_symbol(encoding.symbol_at(&[byte as u8], 0).0);
        let looks_behind = remembered.iter().any(|class| class.index() != 0);
        Self {
            starts: nfa.starts().to_vec(),
            remembered_edge: of_symbol(Symbol::EDGE),
            remembered_ascii: looks_behind.then(|| Box::new(std::array::from_fn(of_byte))),
            remembered,
            nfa,
            goal,
            encoding,
            is_anchored: false,
            restarts: false,
            reports_patterns: false,
            utf8: OnceLock::new(),
        }
    }

    pub(super) fn utf8_decoder(&self) -> Arc<Decoder> {
        self.utf8.get_or_init(|| Arc::new(Decoder::utf8(self.nfa.classes(), self.encoding))).clone()
    }

    /// What a state keeps of a symbol of `class`.
    #[inline]
    pub(crate) fn remember(&self, class: ClassId) -> ClassId {
        self.remembered[class.index()]
    }

    /// What a state keeps of the symbol that `read` finds, which is asked only if it matters.
    #[inline]
    fn remember_symbol(&self, read: impl FnOnce() -> Symbol) -> ClassId {
        if self.remembered_ascii.is_none() {
            return self.remembered_edge;
        }
        self.remember(self.nfa.classes().class_of(read()))
    }

    /// What a search that begins at `at` knows of the text before it.
    #[inline(always)]
    pub(crate) fn behind(&self, text: &[u8], at: usize) -> ClassId {
        match (&self.remembered_ascii, text[..at].last()) {
            (Some(ascii), Some(&byte)) if byte.is_ascii() => ascii[usize::from(byte)],
            (Some(_), Some(_)) => self.behind_beyond_ascii(text, at),
            _ => self.remembered_edge,
        }
    }

    #[inline(never)]
    fn behind_beyond_ascii(&self, text: &[u8], at: usize) -> ClassId {
        self.remember_symbol(|| self.encoding.symbol_before(text, at).0)
    }

    /// What a reverse scan that begins at `at` knows of the text after it.
    #[inline(always)]
    pub(super) fn ahead(&self, text: &[u8], at: usize) -> ClassId {
        match (&self.remembered_ascii, text.get(at)) {
            (Some(ascii), Some(&byte @ b' '..0x80)) => ascii[usize::from(byte)],
            _ => self.remember_symbol(|| self.encoding.symbol_at(text, at).0),
        }
    }
}
