//! `kleene grep -c` beside `rg -c`, as whole processes on a file of 50 MB.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;

use kleene_benches::corpus::Pattern;
use kleene_benches::searches::{EVERYDAY, STANDARD, Search, reference};
use kleene_benches::stopwatch::{race, speedup};
use kleene_benches::table::{self, figure, ratio};

use crate::is_chosen;

const FILE_SIZE: usize = 50_000_000;

pub(crate) fn run() {
    let Ok(version) = Command::new("rg").arg("--version").output() else {
        return println!("\n`grep` is skipped: `rg` is not on the PATH (`cargo install ripgrep`).");
    };
    let version = String::from_utf8_lossy(&version.stdout);
    let title = format!("`grep -c` beside {}, in ms", version.lines().next().unwrap_or("rg"));
    let kleene = command();
    compare(&title, &kleene, STANDARD);
    compare("The same for other everyday patterns", &kleene, EVERYDAY);
}

/// The release build of the command, which `KLEENE_BIN` may name instead.
fn command() -> PathBuf {
    if let Some(path) = std::env::var_os("KLEENE_BIN") {
        return path.into();
    }
    let build = Command::new(env!("CARGO")).args(["build", "-qr", "-p", "kleene-cli"]).status();
    assert!(build.is_ok_and(|status| status.success()), "the command does not build");
    let name = format!("kleene{}", std::env::consts::EXE_SUFFIX);
    Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("release").join(name)
}

fn compare(title: &str, kleene: &Path, searches: &[Search]) {
    let columns = ["Workload", "Kleene", "one thread", "ripgrep", "Speed-up", "on one thread"];
    table::head(title, &columns);
    let folder = tempfile::tempdir().unwrap();
    let (mut ratios, mut single_ratios) = (Vec::new(), Vec::new());
    for search in searches.iter().filter(|search| is_chosen(search.name)) {
        let text = search.text.load().replace("\r\n", "\n").trim_end().to_owned() + "\n";
        let copies = FILE_SIZE.div_ceil(text.len());
        let [file, patterns] =
            [format!("{:?}", search.text), "patterns".into()].map(|name| folder.path().join(name));
        if !file.exists() {
            std::fs::write(&file, text.repeat(copies)).unwrap();
        }
        let (flags, lines): (&[&str], _) = match search.pattern {
            Pattern::Written(pattern) => (&["-c", "-f"], pattern.into()),
            Pattern::AnyOf(words) => (&["-c", "-F", "-f"], words.load().join("\n")),
        };
        std::fs::write(&patterns, lines).unwrap();
        let count = |program: &OsStr, first: &[&str]| {
            let mut command = Command::new(program);
            let output = command.args(first).args(flags).args([&patterns, &file]).output().unwrap();
            String::from_utf8_lossy(&output.stdout).trim().parse::<usize>().ok()
        };
        let regex = reference(&search.pattern.load());
        let times @ [ours, single, theirs] = race(
            &Some(copies * text.lines().filter(|line| regex.is_match(line)).count()),
            [
                &mut || count(kleene.as_ref(), &["grep"]),
                &mut || count(kleene.as_ref(), &["grep", "-j1"]),
                &mut || count("rg".as_ref(), &["--no-config", "--include-zero"]),
            ],
        );
        ratios.push(speedup(ours, theirs));
        single_ratios.push(speedup(single, theirs));
        let mut cells = vec![search.name.to_owned()];
        cells.extend(times.map(|time| figure(time.as_secs_f64() * 1e3)));
        cells.extend([ours, single].map(|time| ratio(speedup(time, theirs))));
        table::row(&cells);
    }
    table::summary(3, &[&ratios, &single_ratios]);
}
