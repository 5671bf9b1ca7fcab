//! Runs every `console` block of the README and the manual.
//!
//! A line that starts with `$ ` is a command for `sh`, continued while its lines end in `\`. The lines
//! after it are all that it prints, on both streams; `...` stands for any lines. A page's commands
//! run in order in a scratch copy of the project, so one can use the files of an earlier one.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::run::{BINARY, Folder};

#[derive(Debug, PartialEq)]
struct Example<'a> {
    line: usize,
    command: String,
    output: Vec<&'a str>,
}

fn examples(page: &str) -> Vec<Example<'_>> {
    let (mut examples, mut block) = (Vec::new(), None::<Vec<Example<'_>>>);
    for (line, text) in (1..).zip(page.lines()) {
        let Some(open) = &mut block else {
            block = (text == "```console").then(Vec::new);
            continue;
        };
        match (text.strip_prefix("$ "), open.last_mut()) {
            _ if text == "```" => examples.extend(block.take().into_iter().flatten()),
            (_, Some(last)) if last.command.ends_with('\\') => last.command += &format!("\n{text}"),
            (Some(command), _) => {
                open.push(Example { line, command: command.into(), output: vec![] })
            }
            (None, Some(last)) => last.output.push(text),
            (None, None) => panic!("line {line}: a console block must start with `$ `"),
        }
    }
    assert!(block.is_none(), "a console block is not closed");
    examples
}

fn is_match(expected: &[&str], actual: &[&str]) -> bool {
    match expected {
        [] => actual.is_empty(),
        ["...", rest @ ..] => (0..=actual.len()).any(|skipped| is_match(rest, &actual[skipped..])),
        [line, rest @ ..] => actual.first() == Some(line) && is_match(rest, &actual[1..]),
    }
}

/// Copies the project's own files: not what is built, hidden or linked.
fn copy(from: &Path, to: &Path) {
    std::fs::create_dir_all(to).unwrap();
    for entry in from.read_dir().unwrap().map(Result::unwrap) {
        let (name, kind) = (entry.file_name(), entry.file_type().unwrap());
        let is_built =
            name == "target" || name == "corpus" || entry.path().join("CACHEDIR.TAG").exists();
        if kind.is_file() {
            std::fs::copy(entry.path(), to.join(name)).unwrap();
        } else if kind.is_dir() && !is_built && !name.as_encoded_bytes().starts_with(b".") {
            copy(&entry.path(), &to.join(name));
        }
    }
}

fn run(command: &str, folder: &Path) -> String {
    let inherited = std::env::var_os("PATH").unwrap_or_default();
    let ours = Path::new(BINARY).parent().map(PathBuf::from);
    let path = std::env::join_paths(ours.into_iter().chain(std::env::split_paths(&inherited)));
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("exec 2>&1\n{command}")]).env("PATH", path.unwrap());
    let output = shell.current_dir(folder).stdin(Stdio::null()).output().unwrap();
    String::from_utf8_lossy(&output.stdout).into_owned()
}

#[test]
fn the_commands_in_the_docs_print_what_they_show() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let folders = [root.to_owned(), root.join("docs")];
    let files = folders.iter().flat_map(|folder| folder.read_dir().unwrap());
    let pages = files.map(|entry| entry.unwrap().path());
    let (mut count, mut faults) = (0, String::new());
    for path in pages.filter(|path| path.extension().is_some_and(|ending| ending == "md")) {
        let (page, folder) = (std::fs::read_to_string(&path).unwrap(), Folder::new());
        for (at, Example { line, command, output }) in examples(&page).into_iter().enumerate() {
            if at == 0 {
                copy(root, folder.path());
            }
            let actual = run(&command, folder.path());
            if !is_match(&output, &Vec::from_iter(actual.lines())) {
                faults += &format!("{}:{line}: $ {command}\nprinted:\n{actual}\n", path.display());
            }
            count += 1;
        }
    }
    assert!(count > 0, "no console block was found");
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn a_wrong_example_would_be_noticed() {
    let found = examples("```sh\n$ no\n```\n```console\n$ a \\\n  b\n1\n...\n4\n```\n");
    let output = vec!["1", "...", "4"];
    assert!(is_match(&output, &["1", "2", "3", "4"]) && is_match(&output, &["1", "4"]));
    assert!(
        !is_match(&output, &["1", "4", "5"]) && !is_match(&output, &["4"]) && !is_match(&[], &[""])
    );
    assert_eq!(found, [Example { line: 5, command: "a \\\n  b".into(), output }]);
}
