//! `match --engine min` on enough input for it to take to a table.

use crate::run::Folder;

#[test]
fn the_verdicts_stay_those_of_the_nfa() {
    let lines: [&[u8]; 7] = [b"ab1", "éя😀7".as_bytes(), b"", b"a\xFF1", b"\xC31", b"ab", b"b 1"];
    let input = [lines.join(&b'\n'), b"\n".to_vec()].concat().repeat(4000);
    for flags in [&[][..], &["--bytes"], &["--alphabet", "ab1é"]] {
        let run = |engine| {
            let args = [&["match", "--engine", engine, "[^ 0-9]+[0-9]|"], flags].concat();
            Folder::new().pipe(&input, &args).exits(1).stdout_bytes
        };
        assert!(run("min") == run("nfa"), "{flags:?}");
    }
}
