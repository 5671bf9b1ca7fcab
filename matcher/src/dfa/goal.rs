//! What a walk is for. One program makes different states for different purposes.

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
    pub(crate) fn is_leftmost(self) -> bool {
        matches!(self, Self::First | Self::Longest)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Mode {
    pub(crate) goal: Goal,
    /// Whether a match must begin where the search does.
    pub(crate) is_anchored: bool,
    /// Whether the step that ends one search also begins the next. An empty match would make that
    /// two events in one step.
    pub(crate) restarts: bool,
    /// Whether there are several patterns to tell apart.
    pub(crate) reports_patterns: bool,
    /// Whether states that loop are accelerated.
    pub(crate) skips_loops: bool,
}

impl Mode {
    /// Every end of a match that begins where the walk does.
    pub(crate) const FROM_HERE: Self = Self {
        goal: Goal::Ends,
        is_anchored: true,
        restarts: false,
        reports_patterns: false,
        skips_loops: true,
    };
    /// Every end of a match that begins anywhere.
    pub(crate) const FROM_ANYWHERE: Self = Self { is_anchored: false, ..Self::FROM_HERE };
}
