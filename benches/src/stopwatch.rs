//! Timing several ways to one answer, side by side.

use std::fmt::Debug;
use std::hint::black_box;
use std::time::{Duration, Instant};

/// Each runner gets at least this long, and this many rounds.
const LEAST_TIME: Duration = Duration::from_millis(100);
const LEAST_ROUNDS: u32 = 3;
/// In one round a runner is repeated for this long, so that it is timed with warm caches.
const TURN: Duration = Duration::from_millis(10);

/// The best time of each of `runners`. They take turns, so that a slow spell of the machine falls on
/// all alike.
///
/// # Panics
///
/// If any run's answer is not `expected`.
pub fn race<A: PartialEq + Debug, const N: usize>(
    expected: &A,
    mut runners: [&mut dyn FnMut() -> A; N],
) -> [Duration; N] {
    let (mut best, mut spent) = ([Duration::MAX; N], [Duration::ZERO; N]);
    for round in 0.. {
        let wants_more = |spent: Duration| round < LEAST_ROUNDS || spent < LEAST_TIME;
        if !spent.into_iter().any(wants_more) {
            break;
        }
        for (index, runner) in runners.iter_mut().enumerate() {
            let turn = Instant::now();
            while wants_more(spent[index]) && turn.elapsed() < TURN {
                let start = Instant::now();
                let answer = black_box(runner());
                best[index] = best[index].min(start.elapsed());
                assert_eq!(&answer, expected, "runner {index} is wrong");
            }
            spent[index] += turn.elapsed();
        }
    }
    best
}

/// How many times faster `ours` is than `theirs`.
pub fn speedup(ours: Duration, theirs: Duration) -> f64 {
    theirs.as_secs_f64() / ours.as_secs_f64()
}

/// The speed of reading `bytes` in `time`, in MB/s.
pub fn throughput(bytes: usize, time: Duration) -> f64 {
    bytes as f64 / 1e6 / time.as_secs_f64()
}

/// The mean that is fair to ratios.
pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[should_panic = "runner 1 is wrong"]
    fn a_wrong_answer_is_not_timed() {
        race(&4, [&mut || 4, &mut || 5]);
    }
}
