//! What a state of the DFA stands for: the threads that are alive, in groups by where they began.

use kleene_nfa::Symbol;

use crate::text::Node;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Phase {
    /// Each symbol starts a thread.
    #[default]
    Seeking,
    /// None does, as there is a match or the search is anchored.
    Closing,
    /// The line has a match, and only its end matters.
    Skipping,
}

/// Where the threads of a group began.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    /// At the last `START`.
    Known,
    /// Some time after it.
    Unknown,
    /// In an earlier search, which found that they never match. They go first, and so take up every
    /// instruction that they pass through, and no other thread follows them.
    Failing,
    /// Likewise, but they stand after the next symbol already.
    FailingLater,
    /// At the symbol being read. No such group is ever stored.
    Here,
}

impl Origin {
    pub(super) fn is_failing(self) -> bool {
        matches!(self, Self::Failing | Self::FailingLater)
    }
}

const PHASES: [Phase; 3] = [Phase::Seeking, Phase::Closing, Phase::Skipping];
const ORIGINS: [Origin; 4] =
    [Origin::Known, Origin::Unknown, Origin::Failing, Origin::FailingLater];
/// A phase or an origin takes the lowest bits of its word.
const TAG_BITS: u32 = 2;
const TAG: u32 = (1 << TAG_BITS) - 1;
const HEADER_WORDS: usize = 2;

/// The part of a key that is not threads.
#[derive(Clone, Copy, Debug)]
pub(super) struct Header {
    /// A symbol that stands for the one last read.
    pub(super) behind: Symbol,
    pub(super) phase: Phase,
    /// The bytes of an unfinished symbol.
    pub(super) node: Node,
}

/// A key in words, as the table holds it: the header, and for each group its origin and length and then
/// its threads. The preferred group is first.
#[derive(Clone, Debug, Default)]
pub(super) struct Key(pub(super) Vec<u32>);

impl Key {
    /// Leaves no thread.
    #[inline]
    pub(super) fn reset(&mut self, header: Header) {
        self.0.clear();
        self.0.extend([0; HEADER_WORDS]);
        self.set_header(header);
    }

    #[inline]
    pub(super) fn set_header(&mut self, Header { behind, phase, node }: Header) {
        self.0[0] = behind.value();
        self.0[1] = node.0 << TAG_BITS | phase as u32;
    }

    /// Adds a group that is less preferred than the others, unless it has no thread. Returns its threads.
    #[inline]
    pub(super) fn push_group(&mut self, origin: Origin, threads: &[u32]) -> &mut [u32] {
        debug_assert_ne!(origin, Origin::Here);
        if !threads.is_empty() {
            self.0.push((threads.len() as u32) << TAG_BITS | origin as u32);
            self.0.extend_from_slice(threads);
        }
        let first = self.0.len() - threads.len();
        &mut self.0[first..]
    }
}

#[inline]
pub(super) fn header_of(key: &[u32]) -> Header {
    let (phase, node) = (PHASES[(key[1] & TAG) as usize], Node(key[1] >> TAG_BITS));
    Header { behind: Symbol::new(key[0]), phase, node }
}

#[inline]
pub(super) fn groups_of(key: &[u32]) -> impl Iterator<Item = (Origin, &[u32])> {
    let mut rest = &key[HEADER_WORDS..];
    std::iter::from_fn(move || {
        let head = *rest.split_off_first()?;
        Some((ORIGINS[(head & TAG) as usize], rest.split_off(..(head >> TAG_BITS) as usize)?))
    })
}
