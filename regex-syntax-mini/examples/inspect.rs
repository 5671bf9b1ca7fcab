//! Parses a pattern, prints what it is made of, and tries it on some strings.
//!
//! ```text
//! cargo run -p regex-syntax-mini --example inspect -- '[\w&&\D]+(?:\.rs|\.toml)' main.rs 1.rs
//! ```

use std::process::ExitCode;

fn main() -> ExitCode {
    let mut arguments: Vec<String> = std::env::args().skip(1).collect();
    if arguments.is_empty() {
        arguments = [r"[\w&&\D]+(?:\.rs|\.toml)", "main.rs", "1.rs"].map(String::from).to_vec();
    }
    let ast = match regex_syntax_mini::parse(&arguments[0]) {
        Ok(ast) => ast,
        Err(error) => {
            eprintln!("{error}");
            return ExitCode::FAILURE;
        }
    };
    println!("pattern:  {ast}");
    println!("nodes:    {}, {} deep", ast.nodes().count(), ast.depth());
    println!("literals: {:?}", ast.literals().collect::<Vec<_>>());
    for text in &arguments[1..] {
        println!("{}:   {text}", if ast.matches(text) { "accept" } else { "reject" });
    }
    ExitCode::SUCCESS
}
