//! Makes every call on both crates and compares the answers. The fuzz target uses this too.

use std::fmt::Debug;

/// Patterns for a set, of which the first is also used alone, and what they are tried on.
#[derive(Debug)]
pub(crate) struct Case<'a> {
    pub(crate) patterns: &'a [&'a str],
    /// A bit for each option of the builders.
    pub(crate) options: u16,
    pub(crate) template: &'a [u8],
    pub(crate) haystacks: &'a [&'a [u8]],
}

/// Returns whether the patterns were accepted, for strings and for bytes.
pub(crate) fn compare(case: &Case<'_>) -> [bool; 2] {
    [strings::compare(case), bytes::compare(case)]
}

impl Case<'_> {
    fn has(&self, bit: u16) -> bool {
        self.options >> bit & 1 == 1
    }

    fn mentions(&self, marks: &[&str]) -> bool {
        self.patterns.iter().any(|pattern| marks.iter().any(|mark| pattern.contains(mark)))
    }

    /// Looking back from a stray continuation byte, `regex` takes it for the character before it. And
    /// where a letter is the line terminator, it can miss the word boundary after that letter.
    fn confuses_the_peer(&self, haystack: &[u8]) -> bool {
        let is_stray = |bytes: &[u8]| matches!(bytes, [0x80..=0xBF, ..]);
        let has_stray =
            haystack.utf8_chunks().any(|it| !it.valid().is_empty() && is_stray(it.invalid()));
        self.mentions(&[r"\b", r"\B", r"\<", r"\>"])
            && (has_stray || self.has(8) && haystack.contains(&b'a'))
    }

    /// Both results, if both crates accept. They may disagree only as the README says.
    fn both<A: Debug, B: Debug>(
        &self,
        ours: Result<A, kleene_regex::Error>,
        theirs: Result<B, regex::Error>,
    ) -> Option<(A, B)> {
        match (ours, theirs) {
            (Ok(ours), Ok(theirs)) => Some((ours, theirs)),
            (Err(_), Err(_)) | (Ok(_), Err(regex::Error::CompiledTooBig(_))) => None,
            (Ok(_), Err(error)) if error.to_string().contains("look-around") => None,
            (Ok(_), Err(_)) if self.mentions(&["?>"]) => None,
            results => panic!("{results:?} in {self:?}"),
        }
    }
}

macro_rules! configured {
    ($builder:expr, $case:expr) => {
        $builder
            .unicode(!$case.has(0))
            .case_insensitive($case.has(1))
            .multi_line($case.has(2))
            .dot_matches_new_line($case.has(3))
            .crlf($case.has(4))
            .swap_greed($case.has(5))
            .ignore_whitespace($case.has(6))
            .octal($case.has(7))
            .line_terminator(if $case.has(8) { b'a' } else { b'\n' })
            .nest_limit(if $case.has(9) { 3 } else { 250 })
            .dfa_size_limit(if $case.has(10) { 0 } else { 1 << 20 })
            .build()
    };
}

/// Evaluates `$call` with `$it` as each of a pair, and compares what the results print.
macro_rules! same {
    ($pair:expr, $context:expr, |$it:ident| $call:expr) => {{
        let $it = &$pair.0;
        let ours = format!("{:?}", $call);
        let $it = &$pair.1;
        assert_eq!(ours, format!("{:?}", $call), "{} in {:?}", stringify!($call), $context);
    }};
}

macro_rules! comparison {
    ($name:ident, $ours:path, $theirs:path, $haystack:ty, $convert:expr) => {
        mod $name {
            use {$ours as ours, $theirs as theirs};

            use super::Case;

            pub(super) fn compare(case: &Case<'_>) -> bool {
                let convert: fn(&[u8]) -> Option<&$haystack> = $convert;
                let regexes = case.both(
                    configured!(ours::RegexBuilder::new(case.patterns[0]), case),
                    configured!(theirs::RegexBuilder::new(case.patterns[0]), case),
                );
                let sets = case.both(
                    configured!(ours::RegexSetBuilder::new(case.patterns), case),
                    configured!(theirs::RegexSetBuilder::new(case.patterns), case),
                );
                let template = convert(case.template).unwrap_or_default();
                let fair = case.haystacks.iter().filter(|it| !case.confuses_the_peer(it));
                for haystack in fair.filter_map(|it| convert(it)) {
                    if regexes.as_ref().is_some_and(|it| contradicts_itself(&it.1, haystack)) {
                        continue;
                    }
                    if let Some(pair) = &regexes {
                        whole_haystack(pair, case, haystack, template);
                        from_each_offset(pair, case, haystack);
                    }
                    if let Some(pair) = &sets {
                        set(pair, case, haystack);
                    }
                }
                regexes.is_some() && sets.is_some()
            }

            type Regexes = (ours::Regex, theirs::Regex);

            /// After `(?-u:\B)` holds inside a character, its `is_match` can miss what `find` finds.
            fn contradicts_itself(peer: &theirs::Regex, text: &$haystack) -> bool {
                offsets(text)
                    .any(|at| peer.is_match_at(text, at) != peer.find_at(text, at).is_some())
            }

            fn whole_haystack(pair: &Regexes, case: &Case<'_>, text: &$haystack, new: &$haystack) {
                let at = (text, case);
                same!(pair, at, |it| (it, it.to_string(), Vec::from_iter(it.capture_names())));
                same!(pair, at, |it| (it.captures_len(), it.static_captures_len()));
                same!(pair, at, |it| (it.is_match(text), it.find(text), it.captures(text)));
                same!(pair, at, |it| Vec::from_iter(it.find_iter(text)));
                same!(pair, at, |it| Vec::from_iter(it.captures_iter(text)));
                same!(pair, at, |it| (it.find_iter(text).count(), it.find_iter(text).last()));
                same!(pair, at, |it| it.captures_iter(text).count());
                same!(pair, at, |it| it.captures(text).map(|groups| {
                    (groups.iter().last(), groups.iter().skip(1).flatten().count())
                }));
                same!(pair, at, |it| Vec::from_iter(it.split(text)));
                same!(pair, at, |it| (it.replace(text, new), it.replace_all(text, new)));
                for limit in 0..4 {
                    same!(pair, at, |it| Vec::from_iter(it.splitn(text, limit)));
                    same!(pair, at, |it| it.replacen(text, limit, new));
                }
            }

            fn from_each_offset(pair: &Regexes, case: &Case<'_>, text: &$haystack) {
                for start in offsets(text) {
                    let at = (start, text, case);
                    same!(pair, at, |it| (it.is_match_at(text, start), it.find_at(text, start)));
                    same!(pair, at, |it| it.captures_at(text, start));
                    same!(pair, at, |it| {
                        let mut slots = it.capture_locations();
                        it.captures_read(&mut slots, text);
                        let found = it.captures_read_at(&mut slots, text, start);
                        (found, Vec::from_iter((0..=slots.len()).map(|group| slots.get(group))))
                    });
                    let ours = pair.0.shortest_match_at(text, start);
                    let theirs = pair.1.shortest_match_at(text, start);
                    assert!(ours.is_some() == theirs.is_some() && ours <= theirs, "{at:?}");
                }
            }

            fn set(pair: &(ours::RegexSet, theirs::RegexSet), case: &Case<'_>, text: &$haystack) {
                same!(pair, (text, case), |it| (it, it.len(), it.is_match(text)));
                same!(pair, (text, case), |it| Vec::from_iter(it.matches(text).iter().rev()));
                for start in offsets(text) {
                    let at = (start, text, case);
                    same!(pair, at, |it| it.is_match_at(text, start));
                    same!(pair, at, |it| {
                        let found = it.matches_at(text, start);
                        (found.matched(0), found.matched_all(), Vec::from_iter(found))
                    });
                }
            }

            /// The first few, and the end. Some are inside a character.
            fn offsets(text: &$haystack) -> impl Iterator<Item = usize> {
                let len = text.len();
                (0..len.min(6)).chain([len])
            }
        }
    };
}

comparison!(strings, kleene_regex, regex, str, |bytes| str::from_utf8(bytes).ok());
comparison!(bytes, kleene_regex::bytes, regex::bytes, [u8], |bytes| Some(bytes));
