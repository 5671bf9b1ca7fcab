//! Several algorithms for one job, on the same workloads: what both harnesses time.

use std::time::Duration;

use crate::families::Family;
use crate::plot::Series;
use crate::table::{self, figure, ratio};

/// One run of an algorithm, which says whether its answer was right.
pub type Run<'a> = Box<dyn FnMut() -> bool + 'a>;

/// An algorithm's name, and its run. There is no run if the algorithm refuses the input, or would
/// take more than a second or so.
pub type Entrant<'a> = (String, Option<Run<'a>>);

/// An entrant that takes the input.
pub fn entrant<'a>(name: impl Into<String>, run: impl FnMut() -> bool + 'a) -> Entrant<'a> {
    (name.into(), Some(Box::new(run)))
}

/// One job.
#[derive(Clone, Copy, Debug)]
pub struct Contest {
    /// What criterion calls it.
    pub name: &'static str,
    /// What its table is called.
    pub title: &'static str,
    /// Enters each workload with its algorithms.
    pub enter: fn(&mut Course<'_>),
}

/// One input.
#[derive(Clone, Copy, Debug)]
pub struct Workload {
    /// Its own name, or that of its family.
    pub name: &'static str,
    /// Its size, if it is one of a family.
    pub size: Option<usize>,
    /// The length of the text, if one is searched.
    pub bytes: Option<usize>,
}

/// A harness.
pub trait Timer {
    /// Whether the workloads of this name are to be made at all.
    fn wants(&self, _workload: &str) -> bool {
        true
    }

    /// The best time of `run`, unless it is left out. Panics if an answer is wrong.
    fn time(&mut self, workload: Workload, entrant: &str, run: Run<'_>) -> Option<Duration>;
}

impl Contest {
    /// Times every entrant on every workload.
    pub fn hold(&self, timer: &mut dyn Timer) -> Results {
        let results = Results { contest: *self, entrants: Vec::new(), rows: Vec::new() };
        let mut course = Course { timer, results };
        (self.enter)(&mut course);
        course.results
    }
}

/// A contest that is being held.
#[expect(missing_debug_implementations, reason = "a timer has nothing to show")]
pub struct Course<'a> {
    timer: &'a mut dyn Timer,
    results: Results,
}

impl Course<'_> {
    /// Times `entrants` on each size of each family.
    pub fn families<T>(&mut self, families: &[Family<T>], entrants: fn(&T) -> Vec<Entrant<'_>>) {
        for family in families {
            if self.timer.wants(family.name) {
                for &size in family.sizes {
                    let workload = Workload { name: family.name, size: Some(size), bytes: None };
                    self.workload(workload, entrants(&(family.make)(size)));
                }
            }
        }
    }

    /// Times `entrants`, which have the same names for every workload.
    pub fn workload<'a>(
        &mut self,
        workload: Workload,
        entrants: impl IntoIterator<Item = Entrant<'a>>,
    ) {
        self.results.entrants.clear();
        let mut times = Vec::new();
        for (name, run) in entrants {
            let time = run.and_then(|run| self.timer.time(workload, &name, run));
            times.push(time.map(|time| time.as_secs_f64() * 1e3));
            self.results.entrants.push(name);
        }
        if times.iter().any(Option::is_some) {
            self.results.rows.push((workload, times));
        }
    }
}

/// The times of one contest.
#[derive(Clone, Debug)]
pub struct Results {
    pub(crate) contest: Contest,
    entrants: Vec<String>,
    /// The milliseconds of each entrant.
    rows: Vec<(Workload, Vec<Option<f64>>)>,
}

impl Results {
    /// Prints a table of milliseconds.
    pub fn print_times(&self) {
        let cells =
            |times: &[Option<f64>]| Vec::from_iter(times.iter().map(|ms| or_dash(*ms, figure)));
        self.print("in ms", &[], cells);
    }

    /// Prints each time as a multiple of the least in its row, and each entrant's median.
    pub fn print_ranking(&self) {
        if self.rows.is_empty() {
            return;
        }
        self.print("as multiples of the fastest", &["Fastest, ms"], |times| {
            let ratios = multiples(times).into_iter().map(|multiple| or_dash(multiple, ratio));
            Vec::from_iter([figure(least(times))].into_iter().chain(ratios))
        });
        let mut cells = vec!["**median**".to_owned()];
        cells.resize(2 + usize::from(self.has_sizes()), String::new());
        cells.extend(self.medians().into_iter().map(|median| or_dash(median, ratio)));
        table::row(&cells);
    }

    /// For each entrant, the median of its multiples in the rows that it ran.
    fn medians(&self) -> Vec<Option<f64>> {
        let rows = Vec::from_iter(self.rows.iter().map(|(_, times)| multiples(times)));
        let median = |column: usize| {
            let ran = Vec::from_iter(rows.iter().filter_map(|row| row[column]));
            (!ran.is_empty()).then(|| table::median(&ran))
        };
        (0..self.entrants.len()).map(median).collect()
    }

    fn has_sizes(&self) -> bool {
        self.rows.iter().any(|(workload, _)| workload.size.is_some())
    }

    /// `cells` makes those of the columns `before` the entrants', and then the entrants' own.
    fn print(&self, unit: &str, before: &[&str], cells: impl Fn(&[Option<f64>]) -> Vec<String>) {
        if self.rows.is_empty() {
            return;
        }
        let mut columns = if self.has_sizes() { vec!["Family", "Size"] } else { vec!["Workload"] };
        columns.extend(before);
        columns.extend(self.entrants.iter().map(String::as_str));
        table::head(&format!("{}, {unit}", self.contest.title), &columns);
        for (workload, times) in &self.rows {
            let mut row = vec![workload.name.to_owned()];
            row.extend(workload.size.map(table::count));
            row.extend(cells(times));
            table::row(&row);
        }
    }

    /// Each entrant's milliseconds against size, if `family` was timed.
    pub fn series(&self, family: &str) -> Option<Vec<Series>> {
        let rows = Vec::from_iter(self.rows.iter().filter(|(it, _)| it.name == family));
        let line = |(column, name): (usize, &String)| {
            let points = rows.iter().filter_map(|(it, ms)| Some((it.size? as f64, ms[column]?)));
            (name.clone(), points.collect())
        };
        (!rows.is_empty()).then(|| self.entrants.iter().enumerate().map(line).collect())
    }
}

fn least(times: &[Option<f64>]) -> f64 {
    times.iter().flatten().copied().fold(f64::INFINITY, f64::min)
}

fn multiples(times: &[Option<f64>]) -> Vec<Option<f64>> {
    times.iter().map(|time| time.map(|time| time / least(times))).collect()
}

fn or_dash(value: Option<f64>, show: fn(f64) -> String) -> String {
    value.map_or("–".into(), show)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// An entrant takes as many seconds as its name has letters.
    struct ByName;

    impl Timer for ByName {
        fn time(&mut self, _: Workload, entrant: &str, _: Run<'_>) -> Option<Duration> {
            Some(Duration::from_secs(entrant.len() as u64))
        }
    }

    #[test]
    fn an_entrant_is_ranked_on_the_rows_that_it_ran() {
        fn entrants(&size: &usize) -> Vec<Entrant<'_>> {
            let quick = if size == 1 { entrant("a", || true) } else { ("a".into(), None) };
            vec![quick, entrant("bb", || true), entrant("cccc", || true), ("never".into(), None)]
        }
        let enter = |course: &mut Course<'_>| {
            course.families(&[Family { name: "f", sizes: &[1, 2], make: |n| n }], entrants);
        };
        let results = Contest { name: "", title: "", enter }.hold(&mut ByName);
        assert_eq!(results.medians(), [Some(1.0), Some(1.5), Some(3.0), None]);
        assert_eq!(results.series("f").unwrap()[0].1, [(1.0, 1000.0)]);
    }
}
