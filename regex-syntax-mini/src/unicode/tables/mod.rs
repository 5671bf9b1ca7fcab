//! Generated tables.

#[rustfmt::skip]
pub(crate) mod perl;
