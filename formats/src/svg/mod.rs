//! Automata and syntax trees as SVG, for a file of its own or for a web page.

mod automaton;
mod layout;
mod picture;
mod scene;
mod text;
mod tree;

pub(crate) use automaton::draw;
pub use picture::Picture;
pub use text::{escape, shorten, visible};
pub use tree::{draw_tree, tree_to_dot};
