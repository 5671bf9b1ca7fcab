//! The parser's options and `escape`, against `regex::RegexBuilder`.

use kleene_matcher::{Parser, Regex, escape};
use quickcheck::{Arbitrary, Gen};

#[test]
fn each_mix_of_options_means_what_it_does_in_the_regex_crate() {
    let patterns =
        ["^.+$", "(?m)^.*?$", "(?mR)^.|.$", r"\w+?|\d*", r"\141\0?[\60-\0719]", r"(?i)É|\8"];
    let text = b"a\0b\n;a0\xFFc\r\n\xC3\xA9;\0\0a9\xFF";
    let (mut random, mut compared) = (Gen::from_size_and_seed(8, 41), 0);
    for pattern in patterns.iter().cycle().take(240) {
        let [swap_greed, unicode, octal] = [(); 3].map(|()| bool::arbitrary(&mut random));
        let terminator = *random.choose(b"\n\0;\xFF").unwrap();
        let parser = Parser::new().unicode(unicode).bytes(true).swap_greed(swap_greed);
        let ours = Regex::builder().syntax(parser.octal(octal).line_terminator(terminator));
        let mut theirs = regex::bytes::RegexBuilder::new(pattern);
        theirs.unicode(unicode).swap_greed(swap_greed).octal(octal).line_terminator(terminator);
        let case = format!("{pattern} {swap_greed} {unicode} {octal} {terminator}");
        match (ours.build(pattern), theirs.build()) {
            (Ok(ours), Ok(theirs)) => {
                let expected = Vec::from_iter(theirs.find_iter(text).map(|found| found.range()));
                assert_eq!(
                    Vec::from_iter(ours.find_iter(text).map(|it| it.range())),
                    expected,
                    "{case}"
                );
                compared += 1;
            }
            (Err(error), Ok(_)) => assert!(error.to_string().contains("line terminator"), "{case}"),
            (ours, Err(_)) => assert!(ours.is_err(), "{case}"),
        }
    }
    assert!(compared > 120, "{compared}");
}

#[test]
fn nesting_can_be_limited_further() {
    let parser = Parser::new().nest_limit(2);
    assert!(parser.parse("(([[a]]))").is_ok());
    for pattern in ["(((a)))", "[[[a]]]"] {
        assert!(parser.parse(pattern).unwrap_err().to_string().contains("limit of 2"), "{pattern}");
    }
    let deep = format!("{}{}", "(".repeat(251), ")".repeat(251));
    assert!(Parser::new().nest_limit(u32::MAX).parse(&deep).is_err());
}

#[test]
fn an_escaped_text_matches_itself() {
    let text = String::from_iter(('\0'..='\u{7F}').chain("é☃".chars()));
    assert_eq!(escape(&text), regex::escape(&text));
    assert_eq!(Regex::new(&escape(&text)).unwrap().find(&text).unwrap().len(), text.len());
}
