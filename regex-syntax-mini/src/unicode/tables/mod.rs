//! Unicode 16.0, as tables. To write them again, run this from the project's root:
//!
//! ```text
//! cargo run --manifest-path regex-syntax-mini/generate/Cargo.toml
//! ```

#[cfg(feature = "unicode")]
#[rustfmt::skip]
pub(crate) mod fold;
#[rustfmt::skip]
pub(crate) mod perl;
#[cfg(feature = "unicode")]
#[rustfmt::skip]
pub(crate) mod properties;
