//! Compiles a program that uses the macros.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::PathBuf;
use std::process::{Command, Output};

use tempfile::TempDir;

/// A library that Cargo built for this test, which stands beside it.
fn library(prefix: &str, suffix: &str) -> PathBuf {
    let is_wanted = |name: &str| name.starts_with(prefix) && name.ends_with(suffix);
    let files = libraries().read_dir().unwrap().map(Result::unwrap);
    let wanted = files.filter(|file| is_wanted(&file.file_name().to_string_lossy()));
    wanted.max_by_key(|file| file.metadata().unwrap().modified().unwrap()).unwrap().path()
}

fn libraries() -> PathBuf {
    std::env::current_exe().unwrap().parent().unwrap().to_owned()
}

/// Compiles and runs `source`, and returns what it prints.
pub(crate) fn run(source: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let output = compile(&folder, source);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let output = Command::new(folder.path().join("main")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// Compiles `source` to the program `main` in `folder`. Each message is `main.rs:line:column: …`.
pub(crate) fn compile(folder: &TempDir, source: &str) -> Output {
    compile_with(folder, source, &[])
}

pub(crate) fn compile_with(folder: &TempDir, source: &str, flags: &[&str]) -> Output {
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
    let macros = library(&format!("{DLL_PREFIX}kleene_macros-"), DLL_SUFFIX);
    rustc.arg(format!("kleene_macros={}", macros.display()));
    rustc.arg(format!("--extern=logos={}", library("liblogos-", ".rlib").display()));
    rustc.arg("-L").arg(libraries());
    rustc.args(flags).current_dir(folder).output().unwrap()
}
