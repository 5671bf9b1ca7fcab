//! [`Lexer`], and the ways to take its tokens.

mod builder;
mod lexer;
mod location;
mod mode_error;
mod run;
mod stream;
mod token;
mod tokens;

pub use builder::LexerBuilder;
pub use lexer::Lexer;
pub use location::{Location, Locator};
pub use mode_error::ModeError;
pub use stream::{TokenReader, TokenStream};
pub use token::{Token, Unmatched};
pub use tokens::Tokens;
