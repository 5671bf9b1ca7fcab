//! `--max-states`, `--max-memory` and the other limits.

use clap::Args;
use kleene_nfa::{Limit, Limits};

#[derive(Args, Debug)]
#[command(next_help_heading = "Limits")]
pub(crate) struct LimitArgs {
    /// The maximum states of a full DFA [default: 4000000]
    #[arg(long, value_name = "N")]
    max_states: Option<usize>,

    /// The maximum states of an NFA [default: 10000000]
    #[arg(long, value_name = "N")]
    max_nfa_states: Option<usize>,

    /// The maximum memory for an automaton, such as 64M; the process gets twice that [default: 1G]
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    max_memory: Option<usize>,
}

impl LimitArgs {
    /// The limits for constructions. With `--max-memory`, this also bounds the process.
    pub(crate) fn limits(&self) -> Limits {
        let mut limits = Limits::new();
        if let Some(states) = self.max_states {
            limits = limits.max_dfa_states(states);
        }
        if let Some(states) = self.max_nfa_states {
            limits = limits.max_nfa_states(states);
        }
        if let Some(bytes) = self.max_memory {
            crate::io::memory::bound(bytes);
            limits = limits.max_memory(bytes);
        }
        limits
    }

    /// Like [`Self::limits`], and bounds the process by default too. That suits a subcommand that
    /// holds automata and little else, and not one that may hold a large text to search.
    pub(super) fn process_limits(&self) -> Limits {
        let limits = self.limits();
        crate::io::memory::bound(self.max_memory.unwrap_or(limits.get(Limit::Memory)));
        limits
    }
}

// The limits that only subcommands with a LANG can reach.
#[derive(Args, Debug)]
#[command(next_help_heading = "Limits")]
pub(super) struct WorkLimitArgs {
    /// The most work for comparing or counting; a billion is a second or so [default: 4000000000]
    #[arg(long, value_name = "N")]
    max_steps: Option<usize>,

    /// The most characters in a pattern that is printed [default: 1000000]
    #[arg(long, value_name = "N")]
    max_pattern_length: Option<usize>,
}

impl WorkLimitArgs {
    pub(super) fn apply(&self, limits: Limits) -> Limits {
        let steps = self.max_steps.unwrap_or(limits.get(Limit::Steps));
        let length = self.max_pattern_length.unwrap_or(limits.get(Limit::PatternLength));
        limits.max_steps(steps).max_pattern_length(length)
    }
}

/// Bytes, from a number and a unit. `M`, `MB` and `MiB` are all 2²⁰.
fn parse_size(text: &str) -> Result<usize, &'static str> {
    const EXPECTED: &str = "expected a size such as 4096, 500K, 64M or 1.5G";
    let digits = text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len());
    let number: f64 = text[..digits].parse().map_err(|_| EXPECTED)?;
    let power = match text[digits..].trim().to_ascii_lowercase().as_str() {
        "" | "b" => 0,
        "k" | "kb" | "kib" => 1,
        "m" | "mb" | "mib" => 2,
        "g" | "gb" | "gib" => 3,
        "t" | "tb" | "tib" => 4,
        _ => return Err(EXPECTED),
    };
    Ok((number * 1024f64.powi(power)) as usize)
}
