//! Every public item. `subject` is `regex` or `kleene-regex`, and each test passes on both.

#![allow(clippy::invalid_regex, clippy::regex_creation_in_loops, reason = "both are on purpose")]

use std::borrow::Cow;
use std::fmt::Debug;
use std::iter::FusedIterator;
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe, catch_unwind};

use super::subject::{self, Error};

fn is_plain<T: Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}

fn panic_of<T>(call: impl FnOnce() -> T + UnwindSafe) -> String {
    *catch_unwind(call).err().expect("it should panic").downcast().unwrap()
}

fn items<I: FusedIterator + Debug + Send + Sync + Unpin>(iterator: I) -> Vec<I::Item> {
    iterator.collect()
}

/// The tests that strings and bytes share. `h` turns a string into a haystack.
macro_rules! shared_tests {
    ($haystack:ty, $buffer:ty, $as_text:ident) => {
        fn h(text: &str) -> &$haystack {
            text.as_ref()
        }

        fn new(pattern: &str) -> Regex {
            Regex::new(pattern).unwrap()
        }

        #[test]
        fn types_have_the_usual_traits() {
            fn is_clone<T: Clone>() {}
            is_plain::<(Regex, RegexBuilder, RegexSet, RegexSetBuilder, SetMatches)>();
            is_plain::<(Match, Captures, CaptureLocations, Locations, NoExpand, CaptureNames)>();
            is_plain::<(SubCaptureMatches, SetMatchesIter, SetMatchesIntoIter)>();
            is_plain::<(Matches, CaptureMatches, Split, SplitN)>();
            is_clone::<(Regex, RegexBuilder, RegexSet, RegexSetBuilder, SetMatches, Match)>();
            is_clone::<(CaptureLocations, NoExpand, CaptureNames, SubCaptureMatches)>();
            is_clone::<SetMatchesIter>();
        }

        #[test]
        fn a_regex_is_made_from_text_and_prints_it() {
            let made = ["a+".parse(), Regex::try_from("a+"), Regex::try_from("a+".to_owned())];
            for regex in made.map(Result::unwrap) {
                assert_eq!(regex.as_str(), "a+");
                assert_eq!(format!("{regex:5}|{regex:?}"), r#"a+|Regex("a+")"#);
            }
            let of_macro = || -> &'static Regex { regex!("a+") };
            assert!(std::ptr::eq(of_macro(), of_macro()) && of_macro().is_match(h("a")));
            assert!(panic_of(|| regex!("(")).starts_with("invalid regex pattern"));
        }

        #[test]
        fn matches_are_found() {
            let (regex, text) = (new(r"\bé+"), h("aé éé"));
            let found: Match<'_> = regex.find(text).unwrap();
            assert_eq!((found.start(), found.end(), found.range()), (4, 8, 4..8));
            assert_eq!((found.len(), found.is_empty(), found.$as_text()), (4, false, h("éé")));
            assert_eq!((<&$haystack>::from(found), Range::from(found)), (h("éé"), 4..8));
            assert_eq!(regex.find_at(text, 1), Some(found));
            assert_eq!(items(regex.find_iter(text)), [found]);
            assert!(regex.is_match(text) && !regex.is_match_at(text, 5));
            assert_eq!(regex.shortest_match(h("é")), Some(2));
            assert_eq!(regex.shortest_match_at(text, 5), None);
            assert!(new("[0-9_]?+1").is_match(h("1")));
        }

        #[test]
        fn an_offset_may_be_one_past_the_end() {
            let (regex, set, text) = (new(""), RegexSet::new([""]).unwrap(), h("a"));
            assert!(regex.is_match_at(text, 1) && !regex.is_match_at(text, 2));
            let panics = [
                panic_of(|| regex.is_match_at(text, 3)),
                panic_of(|| regex.find_at(text, 3)),
                panic_of(|| regex.shortest_match_at(text, 3)),
                panic_of(|| regex.captures_at(text, 3)),
                panic_of(|| regex.captures_read_at(&mut regex.capture_locations(), text, 3)),
                panic_of(|| set.is_match_at(text, 3)),
                panic_of(|| set.matches_at(text, 3)),
            ];
            assert_eq!(panics, ["invalid span 3..1 for haystack of length 1"; 7]);
        }

        #[test]
        fn groups_outlive_their_regex() {
            let groups: Captures<'static> = new(r"(?<key>\w+)=(\d)?").captures(h("a=")).unwrap();
            assert_eq!((&groups[0], &groups["key"], groups.len()), (h("a="), h("a"), 3));
            assert_eq!((groups.get_match().range(), groups.get(2)), (0..2, None));
            assert_eq!((groups.name("key"), groups.name("other")), (groups.get(1), None));
            assert_eq!(items(groups.iter()), [groups.get(0), groups.get(1), None]);
            assert_eq!(groups.iter().count(), 3);
            assert_eq!(
                format!("{groups:?}"),
                r#"Captures({0: 0..2/"a=", 1/"key": 0..1/"a", 2: None})"#
            );
            assert_eq!(panic_of(|| groups[2].len()), "no group at index '2'");
            assert_eq!(panic_of(|| groups["x"].len()), "no group named 'x'");

            let mut out = <$buffer>::new();
            groups.expand(h("$key$2 ${1}x $1x $$ $"), &mut out);
            assert_eq!(out, h("a ax  $ $"));
        }

        #[test]
        fn each_of_many_regexes_has_its_own_names() {
            for number in 0..300 {
                let name = format!("n{number}");
                let groups = new(&format!("(a)(?<{name}>b)")).captures(h("ab")).unwrap();
                assert_eq!((&groups[name.as_str()], groups.name("n")), (h("b"), None));
            }
        }

        #[test]
        fn groups_are_counted_and_extracted() {
            let regex = new("(?<x>a)(?:(b)|(c))(d){0}");
            assert_eq!(items(regex.capture_names()), [None, Some("x"), None, None]);
            assert_eq!((regex.capture_names().len(), regex.captures_len()), (4, 4));
            assert_eq!(regex.static_captures_len(), Some(3));
            let all = items(regex.captures_iter(h("ab ac")));
            assert_eq!(all[1].extract(), (h("ac"), [h("a"), h("c")]));
            assert_eq!(regex.captures_at(h("ab ac"), 1).unwrap().get(3), all[1].get(3));
            assert!(panic_of(|| all[0].extract::<1>()).contains("must ask for 2"));

            let varying = new("(a)?");
            assert_eq!(varying.static_captures_len(), None);
            assert!(panic_of(|| varying.captures(h("a")).unwrap().extract::<1>()).contains("vary"));
        }

        #[test]
        fn locations_are_filled() {
            let regex = new("(a)|(b)");
            let mut slots: CaptureLocations = regex.capture_locations();
            assert_eq!((slots.len(), slots.get(0), regex.locations().len()), (3, None, 3));
            assert_eq!(regex.captures_read(&mut slots, h("ab")).unwrap().range(), 0..1);
            assert_eq!(regex.captures_read_at(&mut slots, h("ab"), 1).unwrap().range(), 1..2);
            assert_eq!((slots.get(1), slots.pos(2), slots.get(3)), (None, Some((1, 2)), None));
            assert_eq!(regex.read_captures_at(&mut slots, h("ab"), 2), None);
            assert_eq!(slots.get(0), None);
        }

        #[test]
        fn haystacks_are_split() {
            let comma = new(",");
            assert_eq!(items(comma.split(h(",a,"))), [h(""), h("a"), h("")]);
            assert_eq!(items(comma.splitn(h("a,b,c"), 2)), [h("a"), h("b,c")]);
            assert_eq!(comma.splitn(h("a"), 5).size_hint(), (0, Some(5)));
        }

        #[test]
        #[allow(clippy::needless_borrows_for_generic_args, reason = "each is a kind of replacer")]
        fn every_kind_of_replacer_replaces() {
            let (regex, text) = (new("(a)"), h("a-a"));
            let (owned, cow) = (h("$1$1").to_owned(), Cow::Borrowed(h("$1$1")));
            let results = [
                regex.replace(text, h("$1$1")),
                regex.replace(text, &owned),
                regex.replace(text, owned),
                regex.replace(text, &cow),
                regex.replace(text, cow),
                regex.replace(text, h("aa")),
                regex.replacen(text, 1, |groups: &Captures<'_>| groups[1].repeat(2)),
            ];
            assert_eq!(results, [h("aa-a"); 7]);
            assert_eq!(regex.replace_all(text, NoExpand(h("$1"))), h("$1-$1"));
            assert!(matches!(regex.replace_all(h("b"), h("$1")), Cow::Borrowed(_)));
            assert!(matches!(regex.replace_all(h("b"), h("x")), Cow::Borrowed(_)));
            assert_eq!(h("x").no_expansion().as_deref(), Some(h("x")));
            assert_eq!(h("$").no_expansion(), None);
        }

        #[test]
        fn a_replacer_of_ones_own_can_be_lent() {
            struct Counter(usize);
            impl Replacer for Counter {
                fn replace_append(&mut self, _: &Captures<'_>, dst: &mut $buffer) {
                    self.0 += 1;
                    *dst = [&dst[..], h(&self.0.to_string())].concat();
                }
            }
            let mut counter = Counter(0);
            let lent: ReplacerRef<'_, Counter> = counter.by_ref();
            assert_eq!(new("a").replacen(h("aaa"), 2, lent), h("12a"));
            assert_eq!(new("a").replace_all(h("aa"), counter.by_ref()), h("34"));
        }

        #[test]
        fn a_set_tells_which_patterns_match() {
            let set = RegexSet::new(["a", "b", r"\bc"]).unwrap();
            assert_eq!((set.len(), set.is_empty(), &set.patterns()[1][..]), (3, false, "b"));
            assert_eq!(format!("{set:?}"), r#"RegexSet(["a", "b", "\\bc"])"#);
            assert!(set.is_match(h("ac")) && !set.is_match_at(h("ac"), 1));

            let found: SetMatches = set.matches(h("c a"));
            assert!(found.matched_any() && !found.matched_all());
            assert_eq!((found.matched(0), found.matched(1), found.len()), (true, false, 3));
            assert!(!found.matched(3));
            assert_eq!(
                (items(found.iter()), items((&found).into_iter())),
                (vec![0, 2], vec![0, 2])
            );
            assert_eq!(found.iter().next_back(), Some(2));
            assert_eq!(items(found.into_iter().rev()), [2, 0]);
            assert_eq!(items(set.matches_at(h("abc"), 1).into_iter()), [1]);

            let mut flags = [false; 3];
            assert!(set.matches_read_at(&mut flags, h("ab"), 1));
            assert!(set.read_matches_at(&mut flags, h("c"), 0));
            assert_eq!(flags, [false, true, true]);

            for empty in [RegexSet::empty(), RegexSet::default()] {
                assert!(empty.is_empty() && !empty.is_match(h("")));
                assert!(empty.matches(h("a")).matched_all() && !empty.is_match_at(h("a"), 1));
                assert!(!empty.matches_at(h("a"), 1).matched_any());
            }
        }

        #[test]
        fn each_option_changes_an_answer() {
            macro_rules! changes {
                ($option:ident($value:expr), $pattern:expr, $text:expr) => {
                    let matches = |it: Result<Regex, _>| it.is_ok_and(|it| it.is_match(h($text)));
                    let after = matches(RegexBuilder::new($pattern).$option($value).build());
                    assert_ne!(matches(Regex::new($pattern)), after, stringify!($option));
                    let set = RegexSetBuilder::new([$pattern]).$option($value).build();
                    assert_eq!(set.is_ok_and(|it| it.is_match(h($text))), after);
                };
            }
            changes!(unicode(false), r"\w", "é");
            changes!(case_insensitive(true), "é", "É");
            changes!(multi_line(true), "^b", "a\nb");
            changes!(dot_matches_new_line(true), ".", "\n");
            changes!(crlf(true), ".", "\r");
            changes!(line_terminator(0), ".", "\0");
            changes!(ignore_whitespace(true), "a b", "ab");
            changes!(octal(true), r"\141", "a");
            changes!(nest_limit(1), "(ab)", "ab");
            changes!(size_limit(10_000), r"\w+", "a");
            changes!(size_limit(1), "a+", "a");

            let lazy = RegexBuilder::new("a+").swap_greed(true).dfa_size_limit(0).build().unwrap();
            assert_eq!(lazy.find(h("aa")).unwrap().end(), 1);
            let set = RegexSetBuilder::new(["a+"]).swap_greed(true).dfa_size_limit(0).build();
            assert!(set.unwrap().is_match(h("a")));
        }

        #[test]
        fn large_patterns_are_accepted_up_to_the_limit() {
            let nested = format!("{}a{}", "(".repeat(250), ")".repeat(250));
            assert_eq!(new(&nested).captures_len(), 251);
            assert!(Regex::new(&format!("({nested})")).is_err());
            assert!(!new("a{20000}").is_match(h("a")));
            assert!(new(r"(?:){4294967295}a(\b){1000000}{1000000}").is_match(h("a")));
            assert!(RegexBuilder::new("a|bc").size_limit(0).build().is_ok());
            assert_eq!(Regex::new("a{1000}{1000}").unwrap_err(), Error::CompiledTooBig(10 << 20));
        }
    };
}

mod strings {
    use super::subject::*;
    use super::*;

    shared_tests!(str, String, as_str);

    #[test]
    fn no_match_splits_a_character() {
        assert_eq!(Vec::from_iter(new("").find_iter("é").map(|it| it.start())), [0, 2]);
        assert!(matches!(Regex::new(r"(?-u:\xFF)"), Err(Error::Syntax(_))));
        let found = new("é").find("é").unwrap();
        assert_eq!(format!("{found:?}"), r#"Match { start: 0, end: 2, string: "é" }"#);
    }
}

mod bytes {
    use super::subject::bytes::*;
    use super::*;

    shared_tests!([u8], Vec<u8>, as_bytes);

    fn spans(pattern: &str, text: &[u8]) -> Vec<(usize, usize)> {
        new(pattern).find_iter(text).map(|it| (it.start(), it.end())).collect()
    }

    #[test]
    fn stray_bytes_and_characters_mix() {
        assert_eq!(spans("", h("é")), [(0, 0), (1, 1), (2, 2)]);
        assert_eq!(spans(r"\b\w+\b", b"\xFF\xC3\xA9a\xC3 b"), [(1, 4), (6, 7)]);
        assert_eq!(spans(r"(?-u:\xFF)\b\w", b"\xFF\xC3\xA9\xFF "), [(0, 3)]);
        assert_eq!(spans(r"(?-u:\xA9)", h("é")), [(1, 2)]);
        assert_eq!(spans(r"\xA9", b"\xA9\xC2\xA9"), [(1, 3)]);

        let line = RegexBuilder::new(r"(?m)^\w+$").line_terminator(0xFF).build().unwrap();
        assert_eq!(line.find(b" \xFFab\xFF").unwrap().range(), 2..4);
    }

    #[test]
    fn a_match_prints_as_a_string() {
        let found = new("(?s-u).+").find(b"\0\x01\x1B\n\"\xC3\xA9\xFF").unwrap();
        let expected = r#"Match { start: 0, end: 8, bytes: "\0\x01\u{1b}\n\"é\xff" }"#;
        assert_eq!(format!("{found:?}"), expected);
    }

    #[test]
    fn arrays_are_templates() {
        assert_eq!(new("a").replace(b"ab", b"$0\xFF"), &b"a\xFFb"[..]);
        assert_eq!(new("a").replace(b"ab", [b'x']), h("xb"));
    }
}

#[test]
fn escaped_text_matches_itself() {
    assert_eq!(subject::escape(r"a.b-c <é>\"), r"a\.b\-c <é>\\");
}

#[test]
fn errors_print() {
    is_plain::<Error>();
    let (syntax, size) = (Error::Syntax("a\nb".to_owned()), Error::CompiledTooBig(7));
    let rule = "~".repeat(79);
    assert_eq!(format!("{syntax} {syntax:?}"), format!("a\nb Syntax(\n{rule}\na\nb\n{rule}\n)"));
    assert_eq!(format!("{size:?}"), "CompiledTooBig(7)");
    assert_ne!(syntax, size);
    let boxed: Box<dyn std::error::Error + Send + Sync> = size.clone().into();
    assert_eq!(boxed.to_string(), "Compiled regex exceeds size limit of 7 bytes.");
}
