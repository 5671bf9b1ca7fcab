//! Unicode 16.0, as tables. To write them again, and `class/perl.rs`, run this from the project's root:
//!
//! ```text
//! cargo run --manifest-path regex-syntax-mini/generate/Cargo.toml
//! ```

#[rustfmt::skip]
pub(crate) mod fold;
#[rustfmt::skip]
pub(crate) mod properties;
