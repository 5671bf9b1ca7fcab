//! `kleene lex --check`: the faults in a rules file.

use std::collections::{BTreeSet, HashMap};
use std::io::Write;

use kleene_matcher::{Lexer, PatternId};
use serde::Serialize;

use crate::commands::Outcome;
use crate::error::Result;
use crate::io::{Output, warn};

#[derive(Serialize)]
struct Report<'a> {
    unreachable: Vec<&'a str>,
    overlaps: Vec<Overlap<'a>>,
    nullable: Vec<&'a str>,
}

#[derive(Serialize)]
struct Overlap<'a> {
    winner: &'a str,
    loser: &'a str,
    witness: &'a str,
}

pub(super) fn print(lexer: &Lexer, as_json: bool, out: &mut Output) -> Result<Outcome> {
    let found = lexer.check()?;
    out.outlast_reader();
    let name = |rule: PatternId| lexer.rules()[rule.index()].name().unwrap_or_default();
    let overlaps = found.overlaps().iter().map(|overlap| Overlap {
        winner: name(overlap.winner()),
        loser: name(overlap.loser()),
        witness: overlap.witness(),
    });
    let report = Report {
        unreachable: found.unreachable().iter().copied().map(name).collect(),
        overlaps: overlaps.collect(),
        nullable: found.nullable().iter().copied().map(name).collect(),
    };
    for rule in &report.nullable {
        warn(format_args!("{rule} matches the empty string, which is never a token"));
    }
    for mode in modes_never_entered(lexer) {
        warn(format_args!("no rule leads to the mode {mode}"));
    }
    if as_json {
        out.json_line(&report)?;
    } else {
        for Overlap { winner, loser, witness } in &report.overlaps {
            writeln!(out, "{winner} and {loser} both match {witness:?}, and {winner} comes first")?;
        }
        for rule in &report.unreachable {
            writeln!(out, "{rule} can never win")?;
        }
        if report.unreachable.is_empty() {
            writeln!(out, "every rule can win")?;
        }
    }
    Ok(report.unreachable.is_empty().into())
}

fn modes_never_entered(lexer: &Lexer) -> BTreeSet<&str> {
    let mut pushed_by = HashMap::<&str, Vec<&str>>::new();
    for rule in lexer.rules() {
        pushed_by.entry(rule.mode()).or_default().extend(rule.pushes());
    }
    let mut entered = vec!["main"];
    while let Some(mode) = entered.pop() {
        entered.extend(pushed_by.remove(mode).unwrap_or_default());
    }
    pushed_by.into_keys().collect()
}
