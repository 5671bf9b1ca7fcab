//! Compiles a program that uses the macros.

use std::path::PathBuf;
use std::process::{Command, Output};

use tempfile::TempDir;

/// The library that Cargo built for this test, which stands beside it.
fn macros_library() -> PathBuf {
    let folder = std::env::current_exe().unwrap().parent().unwrap().to_owned();
    let prefix = format!("{}kleene_macros-", std::env::consts::DLL_PREFIX);
    let is_ours =
        |name: &str| name.starts_with(&prefix) && name.ends_with(std::env::consts::DLL_SUFFIX);
    let files = folder.read_dir().unwrap().map(Result::unwrap);
    let ours = files.filter(|file| is_ours(&file.file_name().to_string_lossy()));
    ours.max_by_key(|file| file.metadata().unwrap().modified().unwrap()).unwrap().path()
}

/// Compiles `source` to the program `main` in `folder`. Each message is `main.rs:line:column: …`.
pub(crate) fn compile(folder: &TempDir, source: &str) -> Output {
    std::fs::write(folder.path().join("main.rs"), source).unwrap();
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.args([
        "--edition",
        "2021",
        "--error-format",
        "short",
        "-Dwarnings",
        "main.rs",
        "--extern",
    ]);
    rustc.arg(format!("kleene_macros={}", macros_library().display()));
    rustc.current_dir(folder).output().unwrap()
}
