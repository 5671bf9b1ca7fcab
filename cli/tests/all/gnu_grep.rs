//! `kleene grep -G` against GNU grep, on random flags, patterns and texts. The generators leave out
//! only what `docs/search.md` lists as a difference.

use std::process::Command;

use fastrand::Rng;

use crate::run::Folder;

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

fn atom(rng: &mut Rng, depth: u32) -> String {
    const ATOMS: &str = r"a a b b ab A é É 1 - _ . . + ? | ( ) { } = \. \* \[ \\ \w \W \s \S [ab] [^a] [a-c] []a] [^]b] [a-] [\n] [.*] [[:alpha:]] [[:digit:]] [[:space:]] [[:punct:]] [^[:alnum:]] [[:blank:]1]";
    match rng.u32(..6) {
        0 if depth > 0 => format!(r"\({}\)", pattern(rng, depth - 1)),
        _ => pick(rng, &Vec::from_iter(ATOMS.split(' '))).into(),
    }
}

fn branch(rng: &mut Rng, depth: u32) -> String {
    const REPEATS: [&str; 9] =
        ["*", "*", r"\+", r"\?", r"\{2\}", r"\{1,2\}", r"\{,2\}", r"\{2,\}", r"\+\?"];
    let mut branch = String::new();
    if rng.u32(..4) == 0 {
        branch += pick(rng, &["^", "^", "*", "^*", r"\<a", r"\bb", r"a\B", "a^", "$a"]);
    }
    for _ in 0..rng.usize(1..=2) {
        branch += &atom(rng, depth);
        if rng.u32(..3) == 0 {
            branch += pick(rng, &REPEATS);
        }
    }
    if rng.u32(..6) == 0 {
        branch += pick(rng, &["$", "$", r"\>", r"\b"]);
    }
    branch
}

fn pattern(rng: &mut Rng, depth: u32) -> String {
    Vec::from_iter((0..=rng.usize(..5) / 3).map(|_| branch(rng, depth))).join(r"\|")
}

/// `extra` is a character that only some flags make GNU grep read as we do.
fn text(rng: &mut Rng, extra: &str) -> String {
    const BITS: &str =
        "a,a,b,b,ab,A,B,c,é,É,1,-,_, , ,\t,.,*,+,?,|,(,),{,},[,],\\,^,$,=,\n,\n,\n,\n,\n";
    let bits = Vec::from_iter(BITS.split(',').chain([extra; 3]));
    String::from_iter((0..rng.usize(..120)).map(|_| pick(rng, &bits)))
}

/// Asserts the same exit code and output, which is returned. Files in a folder may be `in_any_order`.
#[track_caller]
fn agree(folder: &Folder, args: &[&str], in_any_order: bool) -> Vec<u8> {
    let run = |mut command: Command| {
        let stdin = std::fs::File::open(folder.path().join("input")).unwrap();
        command.args(args).current_dir(folder.path()).stdin(stdin);
        let output = command.env("LC_ALL", "C.UTF-8").env_remove("GREP_COLORS").output().unwrap();
        let mut lines = Vec::from_iter(output.stdout.split_inclusive(|&byte| byte == b'\n'));
        if in_any_order {
            lines.sort();
        }
        (output.status.code(), String::from_utf8_lossy(&lines.concat()).into_owned())
    };
    let (ours, theirs) = (run(folder.command(&["grep", "-G"])), run(Command::new("grep")));
    let texts = || ["input", "one", "two"].map(|name| folder.read(name));
    assert_eq!(ours, theirs, "grep {args:?} on {:?}", texts());
    ours.1.into()
}

/// The variable `KLEENE_CASES` asks for a longer run.
fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("KLEENE_CASES").map_or(usual, |cases| cases.parse().unwrap())
}

#[test]
#[ignore = "needs GNU grep"]
fn random_flags_and_basic_patterns_agree() {
    const FLAGS: &str = "-i -i -v -v -w -x -c -l -L -q -o -o -o -n -n -b -H -h -s -Z -m1 -m2 -A1 -B1 -B2 -C1 -A0 -1 -n2 --no-group-separator --group-separator=:: --label=in --line-buffered --color=always";
    let (flags, mut with_output) = (Vec::from_iter(FLAGS.split(' ')), 0);
    for seed in seeds(600) {
        let rng = &mut Rng::with_seed(seed);
        let (mode, extra) = match rng.u32(..10) {
            0 => ("-z", "\0"),
            1 => ("-a", "\0"),
            2 => ("-I", "\0"),
            3 => ("-U", "\r\n"),
            _ => ("--binary-files=binary", ""),
        };
        let mut folder = Folder::new();
        for name in ["input", "one", "two"] {
            let extra = if mode == "-I" && rng.bool() { "" } else { extra };
            folder = folder.with(name, text(rng, extra));
        }
        let patterns = [(); 2].map(|()| pattern(rng, 2));
        let joined = patterns.join("\n");
        let folder = folder.with("patterns", &joined);

        let mut args = vec![mode];
        args.extend((0..rng.usize(..5)).map(|_| pick(rng, &flags)));
        if args.contains(&"-w") && folder.pipe("\n", &["grep", "-Gf", "patterns"]).code == Some(0) {
            // GNU grep misses some empty matches under `-w`.
            args.retain(|&flag| flag != "-w");
        }
        args.extend(match rng.u32(..8) {
            0 => vec!["-e", &patterns[0], "-e", &patterns[1]],
            1 => vec!["-e", &joined],
            2 => vec!["-f", "patterns"],
            _ => vec!["--", &patterns[0]],
        });
        let paths = ["", "one", "one", "one two", "two - one", "one absent"];
        args.extend(pick(rng, &paths).split_whitespace());
        with_output += usize::from(!agree(&folder, &args, false).is_empty());
    }
    assert!(with_output > 300, "only {with_output} cases printed anything");
}

#[cfg(unix)]
#[test]
#[ignore = "needs GNU grep"]
fn random_globs_choose_the_same_files() {
    const FILES: &str = "input one two a.rs .hid b[1].txt src/a.rs src/é.c src/old/b.rs src/old/a.c old/a.txt .git/x";
    const GLOBS: &str = r"*.rs *.c a.* ?.c *.[ct]* [!a]* [^ab].* .* * old old/ src s*c src/a.rs src/old */a.rs b\[1\].txt b[1* [[:alpha:]].rs link*";
    let folder = FILES.split(' ').fold(Folder::new(), |folder, name| folder.with(name, "hit\n"));
    for (target, link) in [("a.rs", "link.rs"), ("src/old", "linked"), ("..", "old/up")] {
        std::os::unix::fs::symlink(target, folder.path().join(link)).unwrap();
    }
    let (globs, mut outputs) = (Vec::from_iter(GLOBS.split(' ')), Vec::new());
    for seed in seeds(200) {
        let rng = &mut Rng::with_seed(seed);
        let mut args = vec![pick(rng, &["-r", "-r", "-R", "-rl", "-dskip", "-drecurse"]), "hit"];
        for _ in 0..rng.usize(..4) {
            args.extend([
                pick(rng, &["--include", "--exclude", "--exclude-dir"]),
                pick(rng, &globs),
            ]);
        }
        let paths = [
            "",
            "",
            ".",
            "src",
            "src/",
            "src//",
            "src/a.rs a.rs",
            "src/old linked link.rs",
            "a.rs",
        ];
        args.extend(pick(rng, &paths).split_whitespace());
        outputs.push(agree(&folder, &args, true));
    }
    outputs.sort();
    outputs.dedup();
    assert!(outputs.len() > 30, "only {} different outputs", outputs.len());
}
