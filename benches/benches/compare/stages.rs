//! Each stage in isolation, algorithm against algorithm.

mod automata;

use kleene_benches::families::{DFAS, Family, LISTS, NFAS, PATTERNS, RUNS};
use kleene_benches::plot::{self, Series};
use kleene_benches::stages::{self, Entrant};
use kleene_benches::stopwatch::race;
use kleene_benches::table::{self, figure};

use crate::is_chosen;

pub(crate) fn run() {
    compare("Constructions, in ms", PATTERNS, stages::constructions);
    compare("The powerset construction, in ms", NFAS, stages::powersets);
    compare("Simulation, in ms", RUNS, stages::simulators);
    compare("A sorted list to its minimal DFA, in ms", LISTS, stages::dictionaries);
    automata::run();
    let mut panels = compare("Minimisation, in ms", DFAS, stages::minimizers);

    panels.retain(|(family, _)| ["chain", "random"].contains(family));
    if panels.is_empty() {
        return;
    }
    let title = "The most that ten times the states multiply the time by";
    table::head(title, &["Family", "Hopcroft", "Valmari"]);
    for (family, series) in &panels {
        let steepest = |algorithm| {
            let (_, points) = series.iter().find(|(name, _)| name == algorithm).unwrap();
            table::ratio(points.windows(2).map(|pair| pair[1].1 / pair[0].1).fold(0.0, f64::max))
        };
        table::row(&[*family, &steepest("Hopcroft"), &steepest("Valmari")]);
    }
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/growth.svg");
    std::fs::write(path, plot::growth(&panels)).unwrap();
    eprintln!("\nThe plot of growth is in {path}");
}

/// Prints a row for each size of each family, and returns the times.
fn compare<T>(
    title: &str,
    families: &[Family<T>],
    entrants: fn(&T) -> Vec<Entrant<'_>>,
) -> Vec<(&'static str, Vec<Series>)> {
    let mut results = Vec::new();
    for family in families.iter().filter(|family| is_chosen(family.name)) {
        let mut series: Vec<Series> = Vec::new();
        for &size in family.sizes {
            let input = (family.make)(size);
            let entrants = entrants(&input);
            if series.is_empty() {
                series.extend(entrants.iter().map(|(name, _)| (name.clone(), Vec::new())));
                if results.is_empty() {
                    let names = series.iter().map(|(name, _)| name.as_str());
                    table::head(
                        title,
                        &Vec::from_iter(["Family", "Size"].into_iter().chain(names)),
                    );
                }
            }
            let mut cells = vec![family.name.to_owned(), table::count(size)];
            for ((_, run), (_, points)) in entrants.into_iter().zip(&mut series) {
                let ms = run.map(|mut run| race(&true, [&mut run])[0].as_secs_f64() * 1e3);
                points.extend(ms.map(|ms| (size as f64, ms)));
                cells.push(ms.map_or("–".into(), figure));
            }
            table::row(&cells);
        }
        results.push((family.name, series));
    }
    results
}
