//! The texts and word lists: real ones from the folder that `KLEENE_CORPUS` names, or else generated
//! ones of about the same size and kind.

use std::path::PathBuf;

use crate::generate::{self, Script};

/// Something to search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Text {
    /// Subtitles in English.
    English,
    /// Subtitles in Russian.
    Russian,
    /// Subtitles in Chinese.
    Chinese,
    /// *The Adventures of Sherlock Holmes*.
    Book,
    /// A server's log.
    Log,
}

impl Text {
    /// The whole text.
    pub fn load(self) -> String {
        let (name, script, len) = match self {
            Self::English => ("en-sampled.txt", Some(Script::Latin), 900_000),
            Self::Russian => ("ru-sampled.txt", Some(Script::Cyrillic), 1_570_000),
            Self::Chinese => ("zh-sampled.txt", Some(Script::Han), 810_000),
            Self::Book => ("sherlock.txt", Some(Script::Latin), 595_000),
            Self::Log => ("unstructured-to-json.log", None, 24_000),
        };
        read("texts", name).unwrap_or_else(|| match script {
            Some(script) => generate::prose(script, len),
            None => generate::log(len),
        })
    }
}

/// A dictionary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Words {
    /// About 2,700 English words of 15 letters or more.
    English2k,
    /// About 43,000 English words of 10 letters or more.
    English43k,
    /// About 23,000 runs of 2 to 8 Han characters, or 31,000 generated ones.
    Chinese,
}

impl Words {
    /// The words, in the list's order.
    pub fn load(self) -> Vec<String> {
        let (name, script, count, lengths) = match self {
            Self::English2k => ("length-15.txt", Script::Latin, 2_700, 15..=20),
            Self::English43k => ("length-10.txt", Script::Latin, 43_000, 10..=14),
            Self::Chinese => ("chinese.txt", Script::Han, 31_000, 2..=6),
        };
        match read("words", name) {
            Some(list) => list.lines().filter(|word| !word.is_empty()).map(String::from).collect(),
            None => generate::words(script, count, lengths),
        }
    }
}

/// A workload's pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pattern {
    /// This one.
    Written(&'static str),
    /// The alternation of a list's words.
    AnyOf(Words),
}

impl Pattern {
    /// The pattern as text.
    pub fn load(self) -> String {
        match self {
            Self::Written(pattern) => pattern.into(),
            Self::AnyOf(words) => words.load().join("|"),
        }
    }
}

/// A megabyte of generated JSON.
pub fn json() -> String {
    generate::json(1_000_000)
}

/// A log whose every line has a hexadecimal number that begins as a UUID does.
pub fn generated_log() -> String {
    generate::log(24_000)
}

/// Rust source: that of this workspace's libraries and command, without the Unicode tables.
pub fn rust() -> String {
    let crates = ["regex-syntax-mini", "nfa", "dfa", "minimize", "matcher", "cli"];
    let (mut pending, mut source) =
        (Vec::from(crates.map(|c| workspace().join(c).join("src"))), String::new());
    while let Some(path) = pending.pop() {
        if path.extension().is_some_and(|ending| ending == "rs") {
            source += &std::fs::read_to_string(path).unwrap();
        } else if path.is_dir() && !path.ends_with("tables") {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
            pending.sort();
        }
    }
    source
}

/// Generated patterns for the routes of a web service.
pub fn routes(count: usize) -> Vec<String> {
    generate::routes(count)
}

/// The name and the bytes of each `.mata` file, in order of name. They are in `automata/mata`, in the
/// folder of real inputs or beside it, and are never generated.
pub fn automata() -> Vec<(String, Vec<u8>)> {
    let Some(corpus) = folder().map(|folder| workspace().join(folder)) else { return Vec::new() };
    let places = ["automata/mata", "../automata/mata"].map(|place| corpus.join(place));
    let entries = places.iter().find_map(|place| place.read_dir().ok()).into_iter().flatten();
    let file = |path: PathBuf| {
        let name = path.file_name()?.to_str()?.strip_suffix(".mata")?;
        Some((name.to_owned(), std::fs::read(&path).unwrap()))
    };
    let mut files = Vec::from_iter(entries.filter_map(|entry| file(entry.unwrap().path())));
    files.sort();
    files
}

fn workspace() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("..")
}

/// The folder of real inputs, if one is named. Published answers hold only for those.
pub fn folder() -> Option<PathBuf> {
    std::env::var_os("KLEENE_CORPUS").filter(|name| !name.is_empty()).map(PathBuf::from)
}

fn read(kind: &str, name: &str) -> Option<String> {
    // Cargo runs a benchmark in its package, but the folder is named from the workspace.
    let path = workspace().join(folder()?).join(kind).join(name);
    let text = std::fs::read_to_string(&path);
    Some(text.unwrap_or_else(|error| panic!("KLEENE_CORPUS: {}: {error}", path.display())))
}
