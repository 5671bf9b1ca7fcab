//! Compiling a pattern and searching once, beside the `regex` crate.

use kleene_benches::searches::{STANDARD, reference};
use kleene_benches::stopwatch::{race, speedup};
use kleene_benches::table::{self, figure, ratio};
use kleene_matcher::Regex;

use crate::is_chosen;

/// The bytes of a line, and of a source file.
const LENGTHS: [usize; 2] = [80, 50_000];

pub(crate) fn run() {
    let columns = ["Workload", "80 B", "regex", "50 KB", "regex", "80 B ratio", "50 KB ratio"];
    table::head("Compiling, and counting the matches in one text, in µs", &columns);
    let mut ratios = [Vec::new(), Vec::new()];
    for search in STANDARD.iter().filter(|search| is_chosen(search.name)) {
        let (text, pattern) = (search.text.load(), search.pattern.load());
        let times = LENGTHS.map(|len| {
            let text = &text[..text.floor_char_boundary(len)];
            let mut ours = || Regex::new(&pattern).unwrap().find_iter(text).count();
            let mut theirs = || reference(&pattern).find_iter(text).count();
            race(&theirs(), [&mut ours, &mut theirs])
        });
        let mut cells = vec![search.name.to_owned()];
        cells.extend(times.as_flattened().iter().map(|time| figure(time.as_secs_f64() * 1e6)));
        for (column, [ours, theirs]) in ratios.iter_mut().zip(times) {
            column.push(speedup(ours, theirs));
            cells.push(ratio(speedup(ours, theirs)));
        }
        table::row(&cells);
    }
    table::summary(4, &[&ratios[0], &ratios[1]]);
}
