//! What is printed is short, and reads back.

use regex_syntax_mini::{Ast, Class, Parser, Printer};

use crate::{ast, class, random, strings};

#[test]
fn random_trees_read_back_the_same() {
    let textbook = (Printer::new().textbook(true), Parser::new().textbook(true));
    let texts = strings(&["a", " ", "é"], 2);
    for tree in random::<Ast>(500) {
        assert_eq!(ast(&tree.to_string()), tree);
        let again = textbook.1.parse(&textbook.0.print(&tree)).unwrap();
        assert!(texts.iter().all(|text| again.matches(text) == tree.matches(text)), "{tree}");
    }
}

#[test]
fn no_pair_of_parentheses_can_go() {
    let parser = Parser::new();
    for tree in random::<Ast>(300) {
        let printed = tree.to_string();
        for (open, _) in printed.match_indices("(?:") {
            let is_balanced = |end: &usize| {
                let inside = &printed[open..=*end];
                inside.matches('(').count() == inside.matches(')').count()
            };
            let close = printed
                .match_indices(')')
                .map(|found| found.0)
                .filter(|&end| end > open)
                .find(is_balanced)
                .unwrap();
            let without =
                [&printed[..open], &printed[open + 3..close], &printed[close + 1..]].concat();
            assert!(
                without.is_empty() || parser.parse(&without).as_ref() != Ok(&tree),
                "{printed}"
            );
        }
    }
}

#[test]
fn these_print_as_they_are_written() {
    let patterns = r#"(?:) [^\s\S] . (?s:.) a| (?:ab)*c (?:a*)? (?:a+)+ a{2}{3,}? (?<n>a|b)c ^\b(?-u:\B)(?m:$) (?<!\d)
        \w \W \d \S \p{Greek} \P{L} \p{Thai} \p{scx=Han} [h-m] [ab] [^"\\] [\w-] [\w+.-] [\w--\d] [\w--_] [^\s,] [\s--\n]
        [\d\s] [\p{L}\p{N}] [\w!-~] [\p{L}--A-z] [\p{Han}&&\p{L}] [\p{Greek}--\w] [[\w--\d]\-] [α-ω] \x00\t\x7F\x85\x{2028}\x{FEFF}é"#;
    let patterns: Vec<_> = patterns.split_whitespace().collect();
    assert_eq!(
        patterns.iter().map(|pattern| ast(pattern).to_string()).collect::<Vec<_>>(),
        patterns
    );
}

#[test]
fn mixtures_of_names_stay_short() {
    let names = [r"\w", r"\S", r"\p{Lu}", r"\p{Greek}", r"\P{Han}", r"\p{Emoji}"];
    for (i, a) in names.iter().enumerate() {
        for b in &names[..i] {
            for pattern in [format!("[{a}{b}@]"), format!("[{a}--{b}x]"), format!("[{a}&&{b}]")] {
                let printed = class(&pattern).to_string();
                assert!(class(&printed) == class(&pattern), "{pattern} became {printed}");
                assert!(printed.len() <= 2 * pattern.len(), "{pattern} became {printed}");
            }
        }
    }
}

#[test]
fn awkward_characters_survive_in_every_place() {
    let awkward: Vec<char> = "\0\n\r !#&,-./:[\\]^a{~\u{A0}ε∅".chars().collect();
    for (printer, parser) in [
        (Printer::new(), Parser::new()),
        (Printer::new().textbook(true), Parser::new().textbook(true)),
    ] {
        for (&a, &b) in awkward.iter().flat_map(|a| awkward.iter().map(move |b| (a, b))) {
            let (pair, range) = (Class::from_iter([a, b]), Class::new([a..=b]));
            let classes =
                [Class::space().symmetric_difference(&pair), pair.complement(), pair, range];
            for tree in
                classes.map(Ast::class).into_iter().chain([Ast::Literal([a, b].iter().collect())])
            {
                let printed = printer.print(&tree);
                assert!(
                    printed.trim() == printed && !printed.contains(char::is_control),
                    "{printed:?}"
                );
                assert_eq!(parser.parse(&printed), Ok(tree), "{printed}");
            }
        }
    }
}

#[test]
fn bytes_print_as_bytes() {
    let (printer, parser) = (Printer::new().bytes(true), Parser::new().bytes(true));
    for pattern in [r"\xC3\xA9", ".", "(?s:.)", r"\w\D\b", "[^a]", r"[\x80-\xFF]", r"[\w-]"] {
        assert_eq!(printer.print(&parser.parse(pattern).unwrap()), pattern);
    }
    assert_eq!(printer.print(&Ast::literal("a☃")), r"a[^\s\S]");
}

#[test]
fn untidy_trees_print_as_what_they_match() {
    let a = || Ast::literal("a");
    for (tree, pattern) in [
        (Ast::Concat(vec![]).star(), "(?:)*"),
        (Ast::Alternation(vec![]).star(), r"[^\s\S]*"),
        (
            Ast::Concat(vec![Ast::Alternation(vec![ast("a|b")]), Ast::Literal(String::new()), a()]),
            "(?:a|b)a",
        ),
        (Ast::Concat(vec![a().star()]).optional(), "(?:a*)?"),
        (
            Ast::concat([
                a().group(1, Some("x")),
                a().group(1, Some("x")),
                a().group(2, Some(">")),
            ]),
            "(?<x>a)(a)(a)",
        ),
    ] {
        assert_eq!(tree.to_string(), pattern);
    }
}
