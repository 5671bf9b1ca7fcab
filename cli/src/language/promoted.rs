//! A table in place of a DFA, once there is enough input to pay for it.
//!
//! A byte of table takes about as long to build as a byte of input takes to test without one. So
//! the table may be as large as the input so far, and a short run never builds one.

use kleene_dfa::{Dfa, Table};
use kleene_nfa::{Alphabet, AlphabetKind, Limit, Limits};

/// In bytes. Less input than this is tested in a fraction of a millisecond anyway.
const FIRST_TRY: usize = 16 << 10;
/// The input grows this much between tries, so those that fail cost a fraction of the run.
const GROWTH: usize = 4;
/// In bytes. A larger table misses the processor's caches, and gains little for its memory.
const LARGEST_TABLE: usize = 16 << 20;

pub(crate) struct Promoted<'a> {
    dfa: &'a Dfa,
    is_bytes: bool,
    limits: Limits,
    table: Option<Table<'static>>,
    bytes_seen: usize,
    /// How much input must have been seen for the next try, if there is to be one.
    next_try: Option<usize>,
}

impl<'a> Promoted<'a> {
    pub(crate) fn new(dfa: &'a Dfa, alphabet: &Alphabet, limits: &Limits) -> Self {
        let most = limits.get(Limit::Memory).min(LARGEST_TABLE);
        Self {
            dfa,
            is_bytes: alphabet.kind() == AlphabetKind::Bytes,
            limits: limits.clone().max_memory(most),
            table: None,
            bytes_seen: 0,
            // A string of names is not its symbols' bytes.
            next_try: (alphabet.kind() != AlphabetKind::Names).then_some(FIRST_TRY),
        }
    }

    /// The table to test `string` with, if there is one by now.
    pub(crate) fn table_for(&mut self, string: &[u8]) -> Option<&Table<'static>> {
        if let Some(due) = self.next_try {
            self.bytes_seen += string.len();
            if self.bytes_seen >= due {
                self.try_to_build();
            }
        }
        self.table.as_ref()
    }

    fn try_to_build(&mut self) {
        let most = self.limits.get(Limit::Memory);
        let limits = self.limits.clone().max_memory(self.bytes_seen.min(most));
        self.table = match self.is_bytes {
            true => Table::over_bytes(self.dfa, |()| 0, &limits).ok(),
            false => Table::over_chars(self.dfa, |()| 0, &limits).ok(),
        };
        let may_fit_later = self.table.is_none() && self.bytes_seen < most;
        self.next_try = may_fit_later.then(|| self.bytes_seen * GROWTH);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// How many kilobytes of input go by without a table, up to `most`.
    fn kilobytes_before_table(pattern: &str, limits: &Limits, most: usize) -> Option<usize> {
        let nfa = kleene_nfa::thompson(&regex_syntax_mini::parse(pattern).unwrap()).unwrap();
        let dfa = kleene_dfa::powerset(&nfa).unwrap();
        let mut promoted = Promoted::new(&dfa, &Alphabet::unicode(), limits);
        (0..most).find(|_| promoted.table_for(&[0; 1 << 10]).is_some())
    }

    #[test]
    fn a_table_is_never_larger_than_the_input_or_the_limit() {
        assert_eq!(kilobytes_before_table("[a-z]+", &Limits::new(), 100), Some(15));
        // 2,001 rows of 20 bytes.
        assert_eq!(kilobytes_before_table("a{2000}", &Limits::new(), 100), Some(63));
        assert_eq!(
            kilobytes_before_table("a{2000}", &Limits::new().max_memory(30_000), 1000),
            None
        );
    }
}
