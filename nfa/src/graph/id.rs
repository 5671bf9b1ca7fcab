//! The ids that stand in for pointers in an automaton's flat arrays.

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            /// The id with this index. Indices stop at `u32::MAX`, which no automaton reaches.
            #[inline]
            pub const fn new(index: usize) -> Self {
                Self(if index > u32::MAX as usize { u32::MAX } else { index as u32 })
            }

            /// The position of this id in a table, from 0.
            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                self.0.fmt(f)
            }
        }
    };
}

id! {
    /// A state of one automaton. Methods that read an automaton panic, as slice indexing does, when
    /// given a state that it does not have; builders return an error.
    StateId
}

id! {
    /// One class of a [`Classes`](crate::Classes) partition.
    ClassId
}

id! {
    /// A set of symbols that one [`Nfa`](crate::Nfa) has on an edge or in a guard.
    Label
}
