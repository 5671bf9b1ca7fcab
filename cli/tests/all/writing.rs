//! `--format` and `-o`: what is written reads back, or is refused and changes nothing.

use std::process::Command;

use crate::run::{Folder, kleene};

const FORMATS: [&str; 4] = ["json", "att", "mata", "jff"];

#[test]
fn each_stage_reads_back_from_each_format() {
    for pattern in
        [r#"([<&"\]]|é |\t\n\r)*[0-2a]{2}\[?λ,😀"#, "(0|10)*1", "", r"[^\s\S]", r"a\b-?$|@#\\"]
    {
        let expected = kleene(&["show", "--format", "att", pattern]).exits(0).stdout;
        for (stage, format) in ["nfa", "min"].into_iter().flat_map(|s| FORMATS.map(|f| (s, f))) {
            let (folder, name) = (Folder::new(), format!("m.{}", format.to_uppercase()));
            folder.kleene(&["show", "--stage", stage, pattern, "-o", &name]).exits(0).prints("");
            let printed = kleene(&["show", "--stage", stage, "--format", format, pattern]).stdout;
            for source in [&name, "-"] {
                let run = folder.pipe(&printed, &["show", "--format", "att", "--load", source]);
                assert_eq!(run.prints(&expected).stderr, "", "{pattern} {stage} {format}");
            }
        }
    }
}

#[test]
fn awkward_names_read_back() {
    let names =
        ["<eps>", "@0@", "@_SPACE_@", "a b", "\n", "\0", "--", "0", "@P.a.b@", "\"#", "Infinity"];
    for name in names {
        let edge = serde_json::json!({"from": name, "on": name, "to": "</to>"});
        let file = serde_json::json!({"version": 1, "start": [name, "x"], "accept": "</to>", "edges": [edge]});
        // Only JFLAP may refuse.
        assert!(kleene_cli::check_round_trips(file.to_string().as_bytes()) >= 4, "{name:?}");
    }
}

#[test]
fn the_samples_read_back() {
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data")).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|ending| FORMATS.iter().any(|format| ending == *format)) {
            assert!(kleene_cli::check_round_trips(&std::fs::read(&path).unwrap()) >= 4, "{path:?}");
        }
    }
}

#[test]
fn json_keeps_guards_bytes_and_the_alphabet() {
    for flags in [&[][..], &["--bytes"], &["--alphabet", "abé-"]] {
        let show = ["show", "--stage", "nfa", "--format", "json"];
        let first = kleene(&[&show, flags, &[r"^\w+?\b[^a]|é"]].concat()).exits(0).stdout;
        let second = Folder::new().pipe(&first, &[&show[..], &["--load", "-"]].concat()).stdout;
        // States come back with names, which are quoted.
        assert_eq!(first.replace('"', ""), second.replace('"', ""));
    }
}

#[test]
fn what_a_format_cannot_hold_is_refused_and_the_old_file_is_kept() {
    for (name, pattern) in [("m.att", "."), ("m.mata", "."), ("m.jff", "."), ("m.jff", r"\x00")] {
        let folder = Folder::new().with(name, "old");
        folder.kleene(&["show", pattern, "-o", name]).fails("--alphabet");
        assert_eq!(folder.read(name), "old");
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }
    let args = ["show", "--load", "-", "--format", "jff"];
    Folder::new().pipe("0 1 NOUN\n1\n", &args).fails("`NOUN`").says("--format att");
}

#[test]
fn a_symbol_table_that_cannot_be_written_keeps_the_old_file() {
    let folder = Folder::new().with("m.att", "old").with("m.att.syms/x", "");
    folder.kleene(&["show", "a", "-o", "m.att"]).fails("m.att.syms");
    assert_eq!(folder.read("m.att"), "old");
    assert_eq!(folder.path().read_dir().unwrap().count(), 2);
    folder.kleene(&["show", "a", "-o", "nowhere/m.json"]).fails("nowhere/m.json");
}

#[test]
fn an_unknown_ending_gets_the_default_format_and_a_warning() {
    let folder = Folder::new();
    folder.kleene(&["show", "a", "-o", "m.png"]).exits(0).says(".png").says("--format");
    assert_eq!(folder.kleene(&["show", "a", "-o", "m.txt"]).stderr, "");
    assert_eq!(folder.read("m.png"), folder.read("m.txt"));
}

#[cfg(unix)]
#[test]
fn replacing_a_file_keeps_its_link_and_its_mode() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::new().with("real", "old");
    let real = folder.path().join("real");
    std::fs::set_permissions(&real, PermissionsExt::from_mode(0o640)).unwrap();
    symlink("real", folder.path().join("link.json")).unwrap();
    folder.kleene(&["show", "a", "-o", "link.json"]).exits(0);
    assert!(folder.read("real").contains("\"version\""));
    assert_eq!(real.metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

/// Whether `script` succeeds in `folder`.
fn shell(folder: &Folder, script: &str) -> bool {
    Command::new("sh").args(["-ec", script]).current_dir(folder.path()).status().unwrap().success()
}

#[test]
#[ignore = "needs OpenFst's command-line tools (Debian: libfst-tools)"]
fn openfst_minimises_our_nfa_to_our_minimal_dfa() {
    let compile = |name| {
        format!("fstcompile --isymbols={name}.att.syms --osymbols={name}.att.syms {name}.att")
    };
    for pattern in ["(a|b)*abb", "(0|10)*1", r"(é |\t|\x00|\n)+[x-z]{2,4}", "", r"\bab?\b|c*"] {
        let folder = Folder::new();
        folder.kleene(&["show", "--stage", "nfa", pattern, "-o", "nfa.att"]).exits(0);
        folder.kleene(&["show", pattern, "-o", "min.att"]).exits(0);
        folder.kleene(&["show", &format!("({pattern})a"), "-o", "other.att"]).exits(0);
        let script = format!(
            "{} | fstrmepsilon | fstdeterminize | fstminimize > theirs; {} > ours; {} > other
             fstequivalent theirs ours
             fstprint --isymbols=nfa.att.syms --osymbols=nfa.att.syms theirs back.att
             cp nfa.att.syms back.att.syms",
            compile("nfa"),
            compile("min"),
            compile("other"),
        );
        assert!(shell(&folder, &script), "{pattern}");
        assert!(!shell(&folder, "fstequivalent theirs other"), "{pattern}");

        folder.kleene(&["show", "--load", "back.att", "-o", "again.att"]).exits(0);
        assert_eq!(folder.read("again.att"), folder.read("min.att"), "{pattern}");
        let report = folder.kleene(&["stats", "--json", "--load", "back.att"]).json();
        assert_eq!(report["nfa_states"], report["min_states"], "{pattern}");
    }
}
