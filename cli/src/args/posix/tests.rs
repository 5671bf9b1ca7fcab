use fastrand::Rng;
use regex_syntax_mini::{Assertion, Ast, Class, Parser, WordChars};

use super::{check, parse_basic, parse_glob};

/// Most are operators in one syntax or the other.
const LETTERS: [char; 12] = ['a', 'b', 'é', '+', '(', '|', '{', '*', '.', '^', '\\', '-'];

fn string(rng: &mut Rng, letters: &[char], longest: usize) -> String {
    (0..rng.usize(..=longest)).map(|_| letters[rng.usize(..letters.len())]).collect()
}

/// A random tree, and the basic pattern for it as one atom.
fn tree(rng: &mut Rng, depth: u32) -> (Ast, String) {
    let (c, other) = (LETTERS[rng.usize(..LETTERS.len())], ['a', 'é', '\\', '*'][rng.usize(..4)]);
    match rng.u32(..if depth == 0 { 5 } else { 11 }) {
        0 | 1 if r"*.^\".contains(c) => (Ast::literal(&c.to_string()), format!(r"\{c}")),
        0 | 1 => (Ast::literal(&c.to_string()), c.to_string()),
        2 => (Class::any().into(), ".".into()),
        3 => (Class::new([other..=other, c..=c]).into(), format!("[{other}{c}]")),
        4 => match rng.u32(..4) {
            0 => (Assertion::StartText.into(), r"\(^\)".into()),
            1 => (Assertion::EndText.into(), r"\($\)".into()),
            2 => (Assertion::WordStart(WordChars::Unicode).into(), r"\<".into()),
            _ => (Class::new(['a'..='b', ']'..=']']).complement().into(), "[^]a-b]".into()),
        },
        5..=7 => {
            let [(left, l), (right, r)] = [(); 2].map(|()| tree(rng, depth - 1));
            match rng.bool() {
                true => (Ast::concat([left, right]), format!(r"\({l}{r}\)")),
                false => (Ast::alternation([left, right]), format!(r"\({l}\|{r}\)")),
            }
        }
        _ => {
            let (ast, text) = tree(rng, depth - 1);
            let (min, max, operator) = [
                (0, None, "*"),
                (1, None, r"\+"),
                (0, Some(1), r"\?"),
                (2, Some(2), r"\{2\}"),
                (2, None, r"\{2,\}"),
                (0, Some(2), r"\{,2\}"),
            ][rng.usize(..6)];
            (ast.repeat(min, max).unwrap(), text + operator)
        }
    }
}

#[test]
fn a_tree_written_in_basic_syntax_is_read_back() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..2000 {
        let (ast, text) = tree(rng, 4);
        assert_eq!(parse_basic(&text, &Parser::new()).unwrap(), ast, "{text}");
    }
}

#[test]
fn a_mark_is_plain_where_it_could_not_be_an_operator() {
    for (basic, ours) in [
        (r"*a\|\(*b\)", r"\*a|\*b"),
        (r"^*a^$b$", r"^\*a\^\$b$"),
        (r"\{1\}\+", r"\{1\}+"),
        (r"a$\|^b", "a$|^b"),
        (r"[\n][a-][[.-.]-/][[=e=]&&]", r"[\\n][a\-][\--/][e&]"),
    ] {
        let parser = Parser::new();
        assert_eq!(parse_basic(basic, &parser).unwrap(), parser.parse(ours).unwrap(), "{basic}");
    }
}

#[test]
fn a_fault_has_its_cause_and_its_place() {
    for (pattern, message) in [
        (r"é\(a", "unclosed group; add `\\)`\n  é\\(a\n   ^"),
        (r"a\)", "closes no group"),
        (r"\(a\)\1", "back-references"),
        (r"a\{2,1\}", "minimum"),
        (r"a\{x\}", "expected a count"),
        ("[a", "unclosed class"),
        ("[z-a]", "backwards"),
        ("[a-c-e]", "range"),
        ("[[:word:]]", "unknown class"),
        ("[:space:]", "[[:space:]]"),
        ("a\\", "inside an escape"),
    ] {
        let error = parse_basic(pattern, &Parser::new()).unwrap_err();
        assert!(error.message().contains(message), "{pattern}: {error:?}");
    }
}

#[test]
fn named_classes_are_posix_s_on_ascii() {
    for name in
        "alnum alpha blank cntrl digit graph lower print punct space upper xdigit".split(' ')
    {
        let pattern = format!("[[:{name}:]]");
        let ascii = Parser::new().parse(&pattern).unwrap();
        let wide = parse_basic(&pattern, &Parser::new()).unwrap();
        for c in ('\0'..='\x7F').map(String::from) {
            assert_eq!(wide.matches(&c), ascii.matches(&c), "{name} {c:?}");
        }
        assert_eq!(parse_basic(&pattern, &Parser::new().bytes(true)).unwrap(), ascii);
    }
}

/// Matching by trying every way, for globs with no range and no escape in brackets.
fn fits(glob: &[char], name: &[char]) -> bool {
    let one = |is_member: &dyn Fn(&char) -> bool, rest| {
        name.first().is_some_and(is_member) && fits(rest, &name[1..])
    };
    match glob {
        [] => name.is_empty(),
        ['*', rest @ ..] => (0..=name.len()).any(|skipped| fits(rest, &name[skipped..])),
        ['?', rest @ ..] => one(&|_| true, rest),
        ['[', inside @ ..] => {
            let is_negated = inside.first() == Some(&'!');
            let members = &inside[usize::from(is_negated)..];
            match (1..members.len()).find(|&at| members[at] == ']') {
                Some(end) => {
                    one(&|c| members[..end].contains(c) != is_negated, &members[end + 1..])
                }
                None => one(&|&c| c == '[', inside),
            }
        }
        [plain, rest @ ..] => one(&|c| c == plain, rest),
    }
}

#[test]
fn globs_match_as_trying_every_way_does() {
    let (rng, mut matches) = (&mut Rng::with_seed(2), 0);
    for _ in 0..1000 {
        let glob = string(rng, &['a', 'é', '/', '*', '*', '?', '[', '[', ']', ']', '!'], 7);
        let regex = kleene_matcher::Regex::builder().build_from_asts([&parse_glob(&glob).unwrap()]);
        let (regex, chars) = (regex.unwrap(), Vec::from_iter(glob.chars()));
        for longest in [2, 2, 3, 3, 4, 5, 8, 30] {
            let name = string(rng, &['a', 'a', 'é', '/', '[', ']', '\n'], longest);
            let expected = fits(&chars, &Vec::from_iter(name.chars()));
            assert_eq!(regex.is_match(&name), expected, "{glob:?} on {name:?}");
            matches += usize::from(expected);
        }
    }
    assert!(matches > 200, "{matches}");
}

#[test]
fn any_text_is_refused_or_rewritten_well() {
    let (rng, marks) =
        (&mut Rng::with_seed(3), Vec::from_iter(r"\\\\[[]](){}|*+?^$.:=-,12abé".chars()));
    for _ in 0..5000 {
        check(&string(rng, &marks, 12));
    }
}
