//! `--dialect` and `translate`. `regex-syntax-mini` tests the dialects themselves.

use crate::run::{Folder, kleene};

#[test]
fn a_dialect_goes_wherever_patterns_do() {
    let folder = Folder::new()
        .with("text", "٣ 12\n")
        .with("list", "a{\n\\d+(?#digits)\n")
        .with("rules", "Number = \\d+(?#digits)\nskip Other = \\D\n");
    let pcre = |args: &[&str]| folder.kleene(&[args, &["--dialect", "pcre"]].concat()).exits(0);
    pcre(&["grep", "-o", "-f", "list", "text"]).prints("12\n");
    pcre(&["find", "--count", r"\d$", "text"]).prints("1\n");
    pcre(&["replace", r"(?'n'\d+)", "<$n>", "text"]).prints("٣ <12>\n");
    pcre(&["lex", "--json", "rules", "text"]);
    pcre(&["match", "--defs", "rules", "{Number}{", "12{"]);
    pcre(&["equiv", r"\d", "[0-9]"]);
    pcre(&["subset", r"\R", r"\v{1,2}"]);
}

#[test]
fn two_languages_take_a_dialect_each() {
    let both = ["--dialect", "python", "--dialect", "javascript"];
    let run = kleene(&[&["equiv", "--json", r"\d", r"\d"][..], &both].concat()).exits(1);
    assert_eq!((&run.json()["witness"], &run.json()["only_in"]), (&"٠".into(), &"left".into()));
    kleene(&[&["match", "a", "a"][..], &both].concat()).fails("only one language");
    kleene(&[&["equiv", "a", "a", "--dialect", "pcre"][..], &both].concat())
        .fails("more than twice");
}

#[test]
fn our_errors_name_the_dialects_and_our_hints_keep_to_our_syntax() {
    kleene(&["find", "a(?#note)"]).fails("--dialect pcre or python");
    kleene(&["grep", "a{"]).fails("-F plain text; --dialect pcre, python or javascript");
    Folder::new().with("rules", r"A = \h").kleene(&["lex", "rules"]).fails("--dialect pcre");
    for command in ["find", "grep"] {
        let args = [command, "--bytes", "--dialect", "pcre", r"(?x)\x{c2}[ a]\("];
        assert_eq!(Folder::new().pipe("b", &args).exits(1).stderr, "");
    }
}

#[test]
fn grep_p_reads_as_pcre_only_what_our_syntax_refuses() {
    let grep = |pattern| Folder::new().pipe("café x\n", &["grep", "-oP", pattern]);
    grep(r"^\w+").prints("café\n");
    grep(r"^\w+(?#ascii)").prints("caf\n");
    grep(r"\h(a)\1").fails("back-references");
}

#[test]
fn a_match_starts_at_keep_even_where_its_attempt_spans_reads() {
    let pcre = |text: &str, args: &[&str]| {
        Folder::new().pipe(text, &[args, &["--dialect", "pcre"]].concat())
    };
    pcre("a=1 b=2", &["replace", r"(\w)=\K\d", "$1$0"]).prints("a=a1 b=b2");
    pcre("aB", &["replace", "(?J)(?<n>a)|(?<n>B)", "<$n>"]).prints("<a><B>");
    let long = format!("<{}>", "a".repeat(2 << 20));
    pcre(&long, &["find", "--count", r"<a*\K>"]).prints("1\n");
}

#[test]
fn a_file_is_translated_whole_or_not_at_all() {
    let folder = Folder::new().with("list", "\\d\n\n(?:(a)|b)+\n").with("bad", "a\nb$\n");
    let translate =
        |to, file| folder.kleene(&["translate", "--dialect", "python", "--to", to, "-f", file]);
    translate("javascript", "list")
        .exits(0)
        .prints("\\p{Nd}\n\n(?:(a)|b)+\n")
        .says("list:3: group 1");
    translate("regex", "bad").prints("").fails("bad:2:").says("look-around");
    kleene(&["translate", "--to", "pcre"]).exits(2);
}
