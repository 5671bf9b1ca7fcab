//! Times Kleene beside its peers, and prints the tables of `docs/benchmarks.md`.
//!
//! ```sh
//! cargo bench -p kleene-benches --features peers --bench compare -- [SECTION]... [--only ROW]...
//! ```

mod cold;
mod compile;
mod grep;
mod groups;
mod heap;
#[cfg(feature = "hyperscan")]
mod hyperscan;
mod languages;
mod lexer;
mod look_around;
mod peers;
mod rules;
mod search;
mod short;
mod shortcuts;
mod stages;
mod whole;

use std::process::ExitCode;
use std::sync::LazyLock;

use kleene_benches::{corpus, memory};

#[global_allocator]
static ALLOCATOR: memory::Tallying = memory::Tallying;

#[rustfmt::skip]
const SECTIONS: &[(&str, fn())] = &[
    ("compile", compile::run),
    ("stages", stages::run),
    ("whole", whole::run),
    ("search", search::run),
    ("short", short::run),
    ("cold", cold::run),
    ("memory", heap::run),
    ("groups", groups::run),
    ("look-around", look_around::run),
    ("rules", rules::run),
    ("shortcuts", shortcuts::run),
    ("grep", grep::run),
    ("languages", languages::run),
    ("lexer", lexer::run),
];

/// The sections and the rows that the command line names.
static CHOSEN: LazyLock<[Vec<String>; 2]> = LazyLock::new(|| {
    let [mut sections, mut rows] = [Vec::new(), Vec::new()];
    let mut args = std::env::args().skip(1).filter(|arg| arg != "--bench");
    while let Some(arg) = args.next() {
        if arg == "--only" { rows.extend(args.next()) } else { sections.push(arg) }
    }
    [sections, rows]
});

/// Whether the row `name` is to be run.
fn is_chosen(name: &str) -> bool {
    let [_, rows] = &*CHOSEN;
    rows.is_empty() || rows.iter().any(|row| row == name)
}

fn main() -> ExitCode {
    let [chosen, _] = &*CHOSEN;
    let names = Vec::from_iter(SECTIONS.iter().map(|section| section.0));
    if let Some(unknown) = chosen.iter().find(|name| !names.contains(&name.as_str())) {
        eprintln!("there is no section `{unknown}`; try {}", names.join(", "));
        return ExitCode::FAILURE;
    }
    if corpus::folder().is_none() {
        println!("KLEENE_CORPUS is not set, so texts and word lists are generated.");
    }
    for (name, run) in SECTIONS {
        if chosen.is_empty() || chosen.iter().any(|chosen| chosen == name) {
            run();
        }
    }
    ExitCode::SUCCESS
}
