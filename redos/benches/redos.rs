//! How long a verdict takes, and how its witnesses fare in real engines.
//!
//! `patterns.tsv` has JavaScript patterns of the kinds that programs hold, each after its degree or
//! `e` for exponential. The patterns and their verdicts are model-labelled.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use kleene_redos::{Checker, Dialect, Growth, Parser};

/// Each of these times one search for its argument in its input, and prints the milliseconds.
const NODE: &str = "const text = require('fs').readFileSync(0, 'utf8');
const regex = new RegExp(process.argv[1], 'u'), start = performance.now();
regex.test(text); console.log(performance.now() - start);";
const PYTHON: &str = "import re, sys, time
text, regex = sys.stdin.buffer.read().decode(), re.compile(sys.argv[1])
start = time.perf_counter(); regex.search(text); print(1000 * (time.perf_counter() - start))";

/// Patterns for the real engines, each with two numbers of pumps.
const ATTACKS: [(&str, [usize; 2]); 4] = [
    (r"^(\w+\s?)*$", [20, 22]),
    (r"^.*,.*,.*,.*;$", [25, 50]),
    (r"\s+$", [5000, 10_000]),
    (r"<[a-z]+[^>]*>", [2500, 5000]),
];

fn main() {
    let checker = Checker::new().parser(Parser::new().dialect(Dialect::JavaScript));
    let cases = Vec::from_iter(include_str!("patterns.tsv").lines().map(case));
    verdicts(&checker, &cases);
    real_engines(&checker);
}

fn case(line: &str) -> (String, Growth) {
    let (growth, pattern) = line.split_once('\t').unwrap();
    let growth = match growth {
        "1" => Growth::Linear,
        "e" => Growth::Exponential,
        degree => Growth::Polynomial(degree.parse().unwrap()),
    };
    (pattern.to_owned(), growth)
}

fn verdicts(checker: &Checker, cases: &[(String, Growth)]) {
    println!("| Job | Patterns | Answered | Median, ms | Worst, ms |\n|---|--:|--:|--:|--:|");
    let check = |(pattern, growth): &(String, Growth)| {
        assert_eq!(checker.check(pattern).unwrap().growth(), *growth, "{pattern}");
        true
    };
    row("Check", cases, 20, check);

    let ten = |first: usize| (first..first + 10).map(|at| cases[at * 7 % cases.len()].0.as_str());
    let unions = Vec::from_iter((0..cases.len()).map(|first| Vec::from_iter(ten(first)).join("|")));
    row("Check ten, joined by `\\|`", &unions, 1, |pattern| checker.check(pattern).is_ok());

    let slow = Vec::from_iter(cases.iter().filter(|(_, growth)| *growth > Growth::Linear));
    row("Mend", &slow, 1, |(pattern, _)| checker.fix(pattern).unwrap().is_some());
}

/// Prints the median and the worst, over `cases`, of the best time of a job in this many runs.
fn row<T>(name: &str, cases: &[T], runs: usize, job: impl Fn(&T) -> bool) {
    let timed = |case| {
        let start = Instant::now();
        let is_answered = job(case);
        (start.elapsed(), is_answered)
    };
    let best = |case| (0..runs).map(|_| timed(case)).min().unwrap();
    let mut results: Vec<(Duration, bool)> = cases.iter().map(best).collect();
    results.sort();
    let answered = results.iter().filter(|(_, is_answered)| *is_answered).count();
    let [median, worst] =
        [cases.len() / 2, cases.len() - 1].map(|at| results[at].0.as_secs_f64() * 1e3);
    println!("| {name} | {} | {answered} | {median:.3} | {worst:.1} |", cases.len());
}

fn real_engines(checker: &Checker) {
    println!("\n| Pattern | Growth | n | Node, ms | Python, ms |\n|---|---|--:|--:|--:|");
    for (pattern, sizes) in ATTACKS {
        let report = checker.check(pattern).unwrap();
        for n in sizes {
            let text = report.witness().unwrap().text(n);
            let node = search(["node", "-e", NODE, pattern], &text);
            let python = search(["python3", "-c", PYTHON, pattern], &text);
            println!("| `{pattern}` | {} | {n} | {node} | {python} |", report.growth());
        }
    }
}

/// What a program that times a search prints, rounded.
fn search([program, arguments @ ..]: [&str; 4], text: &str) -> String {
    let mut command = Command::new(program);
    let Ok(mut child) =
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()
    else {
        return "not installed".to_owned();
    };
    child.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    format!("{:.0}", output.trim().parse::<f64>().unwrap())
}
