//! The tools that read AT&T text.

/// A tool that reads AT&T text. They differ on ε, on spaces, on the label `0` and on the start.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AttDialect {
    /// ε is `<eps>`, or `0` among bare numbers, and the first line has the start.
    #[default]
    OpenFst,
    /// ε is `@0@`, state 0 is the start, and a space stands as it is.
    Foma,
    /// ε is `@0@`, state 0 is the start, and a space is `@_SPACE_@`.
    Hfst,
}

impl AttDialect {
    pub(super) fn tool(self) -> &'static str {
        match self {
            Self::OpenFst => "OpenFst",
            Self::Foma => "foma",
            Self::Hfst => "HFST",
        }
    }

    pub(super) fn epsilon(self) -> &'static str {
        match self {
            Self::OpenFst => "<eps>",
            Self::Foma | Self::Hfst => "@0@",
        }
    }
}
