//! A column for each state.
//!
//! The states are put in a row, and each goes one column past the last of its neighbours that come
//! before it. A depth-first row makes only the arrows of cycles point back. But it can string a
//! well-connected DFA out into one long line, so a breadth-first row is tried too.

use super::Graph;
use crate::report::Result;
use crate::svg::picture::check_size;

/// The most that the arrows' lengths, in columns, may add up to. Ordering takes time for each
/// column that an arrow passes: about a second at this limit.
const MOST_LENGTH: usize = 4000;

/// An arrow that points back is as bad as this many columns of length.
const COST_OF_POINTING_BACK: usize = 3;

/// The column of each state, from 1. Two states that an arrow joins are in different columns.
pub(super) fn assign(graph: &Graph) -> Result<Vec<usize>> {
    let mut targets = vec![Vec::new(); graph.radii.len()];
    graph.arrows.iter().for_each(|arrow| targets[arrow.from].push(arrow.to));
    let length = |columns: &[usize]| -> usize {
        let starts = graph.starts.iter().map(|&start| columns[start] - 1);
        graph.arrows.iter().map(|a| columns[a.from].abs_diff(columns[a.to])).chain(starts).sum()
    };
    let back =
        |columns: &[usize]| graph.arrows.iter().filter(|a| columns[a.from] > columns[a.to]).count();
    let cost = |columns: &[usize]| length(columns) + COST_OF_POINTING_BACK * back(columns);

    let deep = from_row(graph, &row(graph, &targets, depth_first));
    let wide = from_row(graph, &row(graph, &targets, breadth_first));
    let keeps_shape = (graph.follows_a_pattern || back(&deep) == 0) && length(&deep) <= MOST_LENGTH;
    let columns = if keeps_shape || cost(&deep) <= cost(&wide) { deep } else { wide };
    check_size("columns spanned by its arrows", length(&columns), MOST_LENGTH)?;
    Ok(columns)
}

/// Lists the states that `roots` reach and that are not yet `seen`.
type Search = fn(roots: &[usize], targets: &[Vec<usize>], seen: &mut [bool]) -> Vec<usize>;

/// All the states: first those that the starts reach.
fn row(graph: &Graph, targets: &[Vec<usize>], search: Search) -> Vec<usize> {
    let mut seen = vec![false; targets.len()];
    let mut row = search(&graph.starts, targets, &mut seen);
    (0..targets.len()).for_each(|state| row.extend(search(&[state], targets, &mut seen)));
    row
}

/// In reverse postorder.
fn depth_first(roots: &[usize], targets: &[Vec<usize>], seen: &mut [bool]) -> Vec<usize> {
    let (mut finished, mut path) = (Vec::new(), vec![(None, roots.iter())]);
    while let Some((state, rest)) = path.last_mut() {
        if let Some(&next) = rest.find(|&&next| !seen[next]) {
            seen[next] = true;
            path.push((Some(next), targets[next].iter()));
        } else {
            finished.extend(*state);
            path.pop();
        }
    }
    finished.reverse();
    finished
}

fn breadth_first(roots: &[usize], targets: &[Vec<usize>], seen: &mut [bool]) -> Vec<usize> {
    let (mut found, mut next) = (Vec::<usize>::new(), roots);
    for done in 0.. {
        found.extend(next.iter().filter(|&&state| !std::mem::replace(&mut seen[state], true)));
        let Some(&state) = found.get(done) else { break };
        next = &targets[state];
    }
    found
}

fn from_row(graph: &Graph, row: &[usize]) -> Vec<usize> {
    let mut neighbours = vec![Vec::new(); row.len()];
    for arrow in &graph.arrows {
        neighbours[arrow.from].push(arrow.to);
        neighbours[arrow.to].push(arrow.from);
    }
    let mut columns = vec![0; row.len()];
    for &state in row {
        columns[state] =
            1 + neighbours[state].iter().map(|&other| columns[other]).max().unwrap_or(0);
    }
    columns
}
