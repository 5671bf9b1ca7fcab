//! `-o` loses nothing: not the old text, not who may read it, and it leaves no draft behind.

#![cfg(target_os = "linux")]

use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::process::Command;
use std::time::Duration;

use crate::run::{BINARY, Folder};
use crate::shell::sh;

/// Runs `script` as the superuser, on a disk of 1 MiB that only it sees, and returns what it prints.
/// `member` runs `kleene` as the user 1001, who is also in the group 2000.
fn on_small_disk(script: &str) -> String {
    let script = format!(
        "mount -t tmpfs -o mode=755 none \"$PWD\"; cd \"$PWD\"; cp '{BINARY}' kleene; mkdir disk
        mount -t tmpfs -o size=1m,mode=777 none disk; cd disk
        kleene() {{ ../kleene \"$@\"; }}
        member() {{ setpriv --reuid 1001 --regid 1001 --groups 2000 ../kleene \"$@\"; }}
        {script}"
    );
    let folder = Folder::new().with("script", script);
    sh(&folder, "$(test $(id -u) = 0 || echo sudo) unshare --mount sh -e script")
}

#[test]
#[ignore = "needs the superuser, or sudo"]
fn a_full_disk_leaves_the_old_text() {
    // The draft fits, but not the file's growth too. In the sparse file, the holes do not.
    let script = "yes ab | head -c 300000 > f; ln f twin; before=$(cksum < f)
        kleene replace a xxxx f -o f || test \"$before\" = \"$(cksum < f)\"; ls -A
        : > f; truncate -s 600000 f; before=$(cksum < f)
        kleene replace '\\x00' x f -o f || test \"$before\" = \"$(cksum < f)\"; ls -A";
    let once = "error: f: No space left on device (os error 28)\nf\ntwin\n";
    assert_eq!(on_small_disk(script), once.repeat(2));
}

#[test]
#[ignore = "needs the superuser, or sudo, and Debian's acl and attr"]
fn the_owner_the_group_and_the_attributes_stay() {
    let script = "for name in theirs mine listed plain; do echo a > $name; chmod 664 $name; done
        chown 1002:2000 theirs; chown 1001:2000 mine listed plain
        chmod 600 listed; setfacl -m u:1003:rw listed; setfattr -n trusted.note -v kept plain
        setfacl -d -m u:1004:rw .
        about() { getfacl -n *; getfattr -m - -d *; }
        before=$(about)
        for name in theirs mine listed; do member replace a b $name -o $name; done
        kleene show b --format regex -o plain
        test \"$before\" = \"$(about)\"; cat *; ls -A | wc -l";
    assert_eq!(on_small_disk(script), "b\nb\nb\nb\n4\n");
}

#[test]
#[ignore = "needs the superuser, or sudo"]
fn a_file_that_cannot_be_renamed_over_is_written_through() {
    let script = "echo a > real; touch mounted; mount --bind real mounted
        kleene replace a bb mounted -o mounted; cat real
        chown 1001:1001 real; chmod 555 .; TMPDIR=/dev/shm member replace bb c real -o real; cat real";
    assert_eq!(on_small_disk(script), "bb\nc\n");
}

#[test]
fn a_descriptor_gets_the_whole_result_or_nothing() {
    let folder = Folder::new().with("s", "a\n".repeat(600_000) + "z");
    let script = "ulimit -f 20000; kleene replace a b s -o /dev/fd/3 3>>s; wc -c < s
        kleene replace --encoding latin1 z я s -o /dev/fd/3 3>out 2>/dev/null; wc -c < out";
    assert_eq!(sh(&folder, script), "2400002\n0\n");
}

#[test]
fn a_signal_leaves_no_draft() {
    for (name, number) in [("HUP", 1), ("INT", 2), ("TERM", 15)] {
        let folder = Folder::new().with("f", "old");
        let names = || folder.path().read_dir().unwrap().count();
        let mut command = folder.command(&["replace", "a", "b", "-o", "f"]);
        // A test that is run in the background ignores some signals, and its children would too.
        let reset = move || {
            // SAFETY: it touches none of the program's memory.
            unsafe { libc::signal(number, libc::SIG_DFL) };
            Ok(())
        };
        // SAFETY: `signal` is async-signal-safe.
        unsafe { std::os::unix::process::CommandExt::pre_exec(&mut command, reset) };
        let mut child = command.spawn().unwrap();
        let mut input = child.stdin.take().unwrap();
        input.write_all(b"aaaa\n").unwrap();
        while names() < 2 && child.try_wait().unwrap().is_none() {
            std::thread::sleep(Duration::from_millis(5));
        }
        Command::new("sh").args(["-c", &format!("kill -{name} {}", child.id())]).status().unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(number));
        assert_eq!((names(), folder.read("f").as_str()), (1, "old"), "{name}");
    }
}

#[test]
fn a_limit_leaves_no_draft() {
    let folder = Folder::new().with("f", "a".repeat(12_000_000));
    let script = "(ulimit -c 0; ulimit -f 100; kleene replace a+ '$0' f -o f; true) 2>/dev/null
        kleene replace --max-memory 1 a+ '$0' f -o f 2>/dev/null; echo $?; ls -A";
    assert_eq!(sh(&folder, script), "2\nf\n");
}
