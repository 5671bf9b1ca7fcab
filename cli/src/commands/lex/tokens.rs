//! Printing the tokens of a text as it arrives.

use std::borrow::Cow;
use std::io::{self, Write};

use kleene_matcher::{Lexer, Token, TokenStream, Unmatched};
use serde::Serialize;

use crate::commands::Outcome;
use crate::error::Result;
use crate::io::{Output, TextReader, warn};
use crate::language::write_on_one_line;

/// How much is read at a time: what a pipe holds.
const PIECE: usize = 64 << 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Style {
    Plain,
    Json,
    Count,
}

#[derive(Serialize)]
struct Item<'a> {
    token: Option<&'a str>,
    start: u64,
    end: u64,
    line: usize,
    column: usize,
    text: Cow<'a, str>,
}

pub(super) fn print(
    lexer: &Lexer,
    mut input: TextReader,
    style: Style,
    out: &mut Output,
) -> Result<Outcome> {
    let (mut stream, mut piece) = (lexer.stream(), vec![0; PIECE]);
    let (mut tokens, mut faults, mut first_fault) = (0u64, 0u64, None);
    out.outlast_reader();
    loop {
        let len = input.read_some(&mut piece)?;
        if len > 0 && out.is_unread() && (input.is_live || faults > 0) {
            return Ok(Outcome::cut_short(faults > 0));
        }
        if len == 0 {
            stream.finish()
        } else {
            stream.feed(&piece[..len])
        }
        while let Some(item) = stream.next_token() {
            if item.is_ok() {
                tokens += 1;
            } else {
                faults += 1;
                first_fault.get_or_insert_with(|| stream.location());
            }
            if style != Style::Count && !out.is_unread() {
                print_item(item, &mut stream, input.origin, style, out)?;
            }
        }
        if len == 0 {
            break;
        }
        // Whoever is sending may be waiting for the tokens so far.
        out.flush()?;
    }
    if style == Style::Count {
        writeln!(out, "{tokens}")?;
    }
    if let Some(place) = first_fault {
        out.flush()?;
        let more =
            if faults > 1 { format!(", the first of {faults} places") } else { String::new() };
        warn(format_args!("{}:{place}: no rule matches here{more}", input.name));
    }
    let mode_errors = stream.mode_errors();
    for (error, place) in &mode_errors {
        out.flush()?;
        let rule = &lexer.rules()[error.rule().index()];
        let name = rule.name().unwrap_or_default();
        let fault = match rule.pushes() {
            Some(mode) => format!("the text ends inside the mode {mode}, which {name} enters here"),
            None => format!("{name} pops here, with no mode to return to"),
        };
        warn(format_args!("{}:{place}: {fault}", input.name));
    }
    Ok((faults == 0 && mode_errors.is_empty()).into())
}

fn print_item(
    item: Result<Token<'_>, Unmatched>,
    stream: &mut TokenStream<'_>,
    origin: u64,
    style: Style,
    out: &mut Output,
) -> io::Result<()> {
    let (token, place) = (item.ok().map(|token| token.kind().as_str()), stream.location());
    if style == Style::Plain {
        write!(out, "{place}\t{}\t", token.unwrap_or("(no rule)"))?;
        return write_on_one_line(out, stream.text());
    }
    let range = item.map_or_else(|unmatched| unmatched.range(), |token| token.range());
    out.json_line(&Item {
        token,
        start: origin + range.start as u64,
        end: origin + range.end as u64,
        line: place.line(),
        column: place.column(),
        text: String::from_utf8_lossy(stream.text()),
    })
}
