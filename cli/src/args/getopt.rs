//! Where the habits of `getopt`, which scripts rely on, differ from clap's.

use std::ffi::OsString;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Arg, Command};

/// The arguments, with two forms written so that clap reads them as GNU grep does:
///
/// - `-e=1` is the pattern `=1`. Clap would drop the `=`, as it still does from `-m=1` and `-o=FILE`.
/// - `-3` is `--context=3`, alone or among other letters.
pub(crate) fn respell(arguments: Vec<OsString>, command: fn() -> Command) -> Vec<OsString> {
    let may_need_it = |argument: &OsString| {
        let cluster = argument.to_str().and_then(cluster_of).unwrap_or_default();
        cluster.contains(|c: char| c == '=' || c.is_ascii_digit())
    };
    // Building the flags a second time would slow every start.
    if !arguments.iter().any(may_need_it) {
        return arguments;
    }
    let mut command = command();
    let Some(subcommand) = arguments.get(1).and_then(|name| command.find_subcommand_mut(name))
    else {
        return arguments;
    };
    subcommand.build();

    let (mut respelled, mut rest) = (Vec::new(), arguments.into_iter());
    while let Some(argument) = rest.next() {
        let text = argument.to_str().unwrap_or_default();
        if text == "--" {
            respelled.push(argument);
            break;
        }
        let value_follows = if let Some(cluster) = cluster_of(text) {
            respell_cluster(cluster, subcommand, &mut respelled)
        } else {
            let long = text.strip_prefix("--");
            let flag = subcommand.get_arguments().find(|f| long.is_some() && f.get_long() == long);
            respelled.push(argument.clone());
            flag.is_some_and(takes_value)
        };
        if value_follows {
            respelled.extend(rest.next());
        }
    }
    respelled.extend(rest);
    respelled
}

/// The letters of `-abc`.
fn cluster_of(argument: &str) -> Option<&str> {
    argument.strip_prefix('-').filter(|rest| !rest.is_empty() && !rest.starts_with('-'))
}

fn takes_value(flag: &Arg) -> bool {
    flag.get_action().takes_values() && !flag.is_require_equals_set()
}

/// Adds each flag of `cluster` as an argument of its own. Returns whether the last still needs a value.
fn respell_cluster(mut cluster: &str, command: &Command, respelled: &mut Vec<OsString>) -> bool {
    let has_context = command.get_arguments().any(|flag| flag.get_long() == Some("context"));
    while let Some(letter) = cluster.chars().next() {
        if letter.is_ascii_digit() && has_context {
            let after = cluster.trim_start_matches(|c: char| c.is_ascii_digit());
            respelled.push(format!("--context={}", &cluster[..cluster.len() - after.len()]).into());
            cluster = after;
            continue;
        }
        let after = &cluster[letter.len_utf8()..];
        match command.get_arguments().find(|flag| flag.get_short() == Some(letter)) {
            Some(flag) if !takes_value(flag) && !after.starts_with('-') => {
                respelled.push(format!("-{letter}").into());
                cluster = after;
            }
            Some(flag) if flag.is_allow_hyphen_values_set() && !after.is_empty() => {
                respelled.extend([format!("-{letter}").into(), after.into()]);
                return false;
            }
            // A value, or a fault for clap to report.
            flag => {
                respelled.push(format!("-{cluster}").into());
                return flag.is_some_and(takes_value) && after.is_empty();
            }
        }
    }
    false
}

/// For an unknown flag, clap suggests `-- -y`. That would search for the flag, and take the pattern
/// for a file. The tip stays only for what cannot have been meant as a flag, such as `->`.
pub(crate) fn with_safe_tip(mut error: clap::Error) -> clap::Error {
    if error.kind() == ErrorKind::UnknownArgument
        && let Some(ContextValue::String(unknown)) = error.get(ContextKind::InvalidArg)
        && unknown.trim_start_matches('-').starts_with(char::is_alphanumeric)
    {
        error.remove(ContextKind::Suggested);
    }
    error
}
