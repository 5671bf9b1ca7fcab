//! The groups of matches, against the `regex` crate.

use kleene_matcher::{Builder, MatchKind, Parser, Regex};
use quickcheck::{Arbitrary, Gen};
use regex_syntax_mini::{Assertion, Ast, parse};

use crate::peer_groups::{Groups, ours, pattern_for_peer, theirs};
use crate::{offsets, random_text};

/// With no cache the PikeVM does all the work. The next is enough to backtrack, and the one after it
/// overflows in the middle of a match.
const CAPACITIES: [usize; 4] = [0, 200, 4000, 1 << 20];

/// A random tree with a group around every other node.
fn random_pattern(random: &mut Gen) -> Ast {
    fn with_groups(ast: &Ast, random: &mut Gen) -> Ast {
        let inner = Vec::from_iter(ast.children().iter().map(|child| with_groups(child, random)));
        let new = match ast {
            Ast::Alternation(_) => Ast::alternation(inner),
            Ast::Concat(_) | Ast::Group(_) => Ast::concat(inner),
            Ast::Repeat(old) => {
                let new = Ast::concat(inner).repeat(old.min(), old.max()).unwrap();
                if old.is_greedy() { new } else { new.lazy() }
            }
            _ => ast.clone(),
        };
        if bool::arbitrary(random) { new.group(1, None) } else { new }
    }
    // Parsing numbers the groups.
    parse(&with_groups(&Ast::arbitrary(random), random).to_string()).unwrap()
}

fn each_engine(builder: &Builder<Regex>, patterns: &[&Ast]) -> [Regex; 4] {
    let build = |bytes| builder.clone().cache_capacity(bytes).build_from_asts(patterns.to_vec());
    CAPACITIES.map(|bytes| build(bytes).unwrap())
}

/// `None` if the pattern has look-around, which the peer lacks.
fn peer(pattern: &str) -> Option<regex::Regex> {
    regex::Regex::new(pattern).ok()
}

fn assert_agrees(ast: &Ast, texts: &[String]) -> bool {
    let Some(peer) = peer(&pattern_for_peer(ast)) else { return false };
    let engines = each_engine(&Regex::builder(), &[ast]);
    for text in texts {
        let expected = theirs(&peer, text);
        for (regex, capacity) in engines.iter().zip(CAPACITIES) {
            assert_eq!(ours(regex, text), expected, "{ast} in {text:?}, cache of {capacity}");
        }
    }
    true
}

#[test]
fn random_patterns_capture_what_the_regex_crate_does() {
    let (mut random, mut compared) = (Gen::from_size_and_seed(8, 21), 0);
    for _ in 0..150 {
        let texts = [0, 3, 10, 40, 300].map(|length| random_text(&mut random, length));
        let mut ast = random_pattern(&mut random);
        if compared % 3 == 0 {
            ast = Ast::concat([Assertion::StartText.into(), ast]);
        }
        compared += usize::from(assert_agrees(&ast, &texts));
    }
    assert!(compared > 90, "{compared}");
}

#[test]
fn so_does_every_small_pattern_in_every_short_text() {
    let leaves = ["a", "(a)", "(b?)", "()", "(^)", "(a|)", "(|b)", "(a*?)"];
    let mut texts = vec![String::new()];
    for at in 0..7 {
        texts.extend(['a', 'b'].map(|c| format!("{}{c}", texts[at])));
    }
    for (left, right) in leaves.iter().flat_map(|left| leaves.map(|right| (left, right))) {
        for repeat in ["*", "+?", "{2}", "{0,2}", "{2,}"] {
            for pattern in
                [format!("(?:{left}|{right}){repeat}"), format!("({left}{right}){repeat}b")]
            {
                assert!(assert_agrees(&parse(&pattern).unwrap(), &texts));
            }
        }
    }
}

#[test]
fn long_matches_outlast_the_log_and_the_cache() {
    let mut random = Gen::from_size_and_seed(8, 22);
    let patterns = [
        r"(?s)^(?:(a)|(b)|(\s)|(.))*$",
        r"(?s)(a)(.*?)(b+)(.*)(c)(.{0,3})",
        r"(?s)^(.)(?:(a.*z)|(?:(\w)|(\W))*z)?",
        r"(?s)(.*)a(.{9})",
        r"(?s)((\w+)\b|(\W))+?(☃☃☃|\z)",
    ];
    let texts = [200, 255, 256, 257, 700, 3000].map(|length| random_text(&mut random, length));
    for pattern in patterns {
        assert!(assert_agrees(&parse(pattern).unwrap(), &texts));
    }
    let run = "ab".repeat(1000);
    let runs = [format!("{run};{run}é{run}"), format!("{run}\n;"), format!("{run};")];
    assert!(assert_agrees(&parse(r"^([^;]*);(\w*?)(é.*)?$").unwrap(), &runs));
    let mut field = |length| random_text(&mut random, length).replace('c', "");
    let lines =
        [90, 200, 0, 150, 1, 120].map(|it| format!("{}c{}c{}", field(it), field(3), field(it)));
    assert!(assert_agrees(&parse("^([^c]*)c(?:([^c])*)c([^c]*)$").unwrap(), &lines));
    let sparse = [format!("{0}k=1{0}é=22 x=", " ".repeat(3000))];
    assert!(assert_agrees(&parse(r"(\w)=(\d*)").unwrap(), &sparse));
}

#[test]
fn the_whole_match_is_that_of_a_plain_search_under_every_option() {
    let mut random = Gen::from_size_and_seed(8, 23);
    for round in 0..120 {
        let kind = [MatchKind::LeftmostFirst, MatchKind::LeftmostLongest][round % 2];
        let builder = Regex::builder().match_kind(kind).anchored(round % 3 == 0);
        let patterns = [random_pattern(&mut random), random_pattern(&mut random)];
        let [pike_vm, .., regex] = each_engine(&builder, &[&patterns[0], &patterns[1]]);
        let mut text = random_text(&mut random, 12).into_bytes();
        text.insert(round % 12, [0xFF, 0xC3, 0x80][round % 3]);
        for from in 0..text.len() + 2 {
            let all = |regex| Vec::from_iter(Regex::captures_iter_at(regex, &text, from));
            let (found, expected) = (all(&regex), all(&pike_vm));
            assert_eq!(format!("{found:?}"), format!("{expected:?}"), "{patterns:?}");
            let spans = found.iter().map(|it| (it.pattern(), it.get_match().range()));
            let plain = regex.find_iter_at(&text, from).map(|it| (it.pattern(), it.range()));
            assert!(spans.eq(plain), "{patterns:?} in {text:?} from {from}");
        }
    }
}

#[test]
fn the_groups_of_any_kind_of_match_are_the_preferred_way_to_make_it() {
    let (mut random, mut compared) = (Gen::from_size_and_seed(6, 24), 0);
    for round in 0..150 {
        let kind = [MatchKind::LeftmostLongest, MatchKind::LeftmostFirst][round % 3 / 2];
        let builder = Regex::builder().match_kind(kind).anchored(round % 2 == 0);
        let patterns = [random_pattern(&mut random), random_pattern(&mut random)];
        let text = random_text(&mut random, 6);
        let engines = each_engine(&builder, &[&patterns[0], &patterns[1]]);
        let Some(found) = engines[0].find_iter(&text).max_by_key(|it| it.len()) else { continue };
        // The peer is held to the same span by the number of characters on either side.
        let before = offsets(&text[..found.start()]).count() - 1;
        let after = offsets(&text[found.end()..]).count() - 1;
        let pattern = pattern_for_peer(&patterns[found.pattern().index()]);
        let Some(peer) = peer(&format!(r"\A(?s:.{{{before}}}){pattern}(?s:.{{{after}}})\z")) else {
            continue;
        };
        let expected: Groups = theirs(&peer, &text).remove(0);
        for regex in &engines {
            assert!(ours(regex, &text).contains(&expected), "{pattern} in {text:?}: {expected:?}");
        }
        compared += 1;
    }
    assert!(compared > 70, "{compared}");
}

#[test]
fn bytes_have_groups_too() {
    let mut random = Gen::from_size_and_seed(8, 25);
    for pattern in [r"(.)(\xC3+)?\b(\W*)", r"([^a]{2})(?u:(\w))|(\xA9)", r"(?m)^(.*?)(é|$)"] {
        let ours = Regex::builder().syntax(Parser::new().bytes(true)).build(pattern).unwrap();
        let theirs = regex::bytes::RegexBuilder::new(pattern).unicode(false).build().unwrap();
        let text = [random_text(&mut random, 200).as_bytes(), b"\xFF\xC3\xC3a"].concat();
        let found = ours
            .captures_iter(&text)
            .map(|it| Vec::from_iter(it.iter().map(|it| it.map(|it| it.range()))));
        let expected = theirs
            .captures_iter(&text)
            .map(|it| Vec::from_iter(it.iter().map(|it| it.map(|it| it.range()))));
        assert_eq!(Vec::from_iter(found), Vec::from_iter(expected), "{pattern}");
    }
}

/// Each of these takes hours if every search reads to the end of the text.
#[test]
fn all_matches_take_linear_time() {
    let text = "A".repeat(50_000);
    for is_anchored in [false, true] {
        let regex = Regex::builder().anchored(is_anchored).build("(.*[^A-Z])|([A-Z])").unwrap();
        assert_eq!(regex.captures_iter(&text).filter(|it| it.get(2).is_some()).count(), text.len());
    }
}

#[test]
fn the_differences_in_the_manual_hold() {
    assert_eq!(Regex::new("a?a|a?b").unwrap().find("ab").unwrap().range(), 0..1);
    let (ours, theirs) = (Regex::new("(a){0}").unwrap(), regex::Regex::new("(a){0}").unwrap());
    assert_eq!((ours.captures_len(), theirs.captures_len()), (2, 1));
    let longest = Regex::builder().match_kind(MatchKind::LeftmostLongest).build("(a|ab)(bc|c)");
    assert_eq!(longest.unwrap().captures("abc").unwrap().extract().1, ["a", "bc"]);
}
