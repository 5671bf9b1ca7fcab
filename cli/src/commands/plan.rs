//! `kleene stats --plan`: how a search for the language would run, and why.

use std::collections::BTreeMap;
use std::io::Write;

use kleene_matcher::Regex;

use super::search::read_query;
use crate::args::{LanguageArgs, Source};
use crate::error::Result;
use crate::io::Output;

pub(super) fn print(
    language: &LanguageArgs,
    source: &Source<'_>,
    as_json: bool,
    out: &mut Output,
) -> Result<()> {
    let (query, _) =
        read_query(source, &language.patterns, &language.reading, &language.limits, true)?;
    let plan = query.build(Regex::builder().match_kind(query.match_kind(false)))?.plan();
    if as_json {
        return Ok(out.json_line(&BTreeMap::from_iter(plan))?);
    }
    for (subject, sentence) in plan {
        writeln!(out, "{subject:<13}{sentence}")?;
    }
    Ok(())
}
