//! The matches in a text that is too large to hold, or is still arriving.
//!
//! The text is searched a window at a time, and the difficulty is to know which results more text
//! could change. There are two ways:
//!
//! - Most patterns have a *barrier*: a byte that no match holds, as the line feed is for `a.*b`.
//!   All that comes before the window's last barrier is final.
//! - A long stretch with no barrier is searched with [`Query::partial`], which tells where the first
//!   attempt that is still undecided began. That has no prefilter, so it comes second.
//!
//! Only the undecided part is kept. It is searched again once it has doubled, so the time is linear.

use std::io::Read;
use std::sync::{Arc, OnceLock};

use kleene_matcher::{MatchKind, Regex};

use super::query::{Barriers, Query};
use crate::error::{Error, Result};
use crate::io::Window;

/// How long a stretch with no barrier is waited for. Small inputs thus compile only one regex.
const PATIENCE: usize = 1 << 20;
/// The bytes kept from before the undecided part, for an assertion to look back at.
const LONGEST_CHARACTER: usize = char::MAX.len_utf8();

/// A part of the text. Together they are all of it, in order.
pub(crate) enum Piece<'a> {
    /// Bytes that are in no match.
    Between(&'a [u8]),
    Match(Found<'a>),
    /// The input is about to be read, which may take a while.
    Pause,
}

pub(crate) struct Found<'a> {
    /// The offset of its first byte in the input.
    pub(crate) start: u64,
    pub(crate) pattern: usize,
    pub(crate) text: &'a [u8],
}

pub(crate) struct Finder {
    /// For a text that is all in memory.
    pub(crate) regex: Regex,
    pub(super) patience: usize,
    query: Arc<Query>,
    kind: MatchKind,
    is_anchored: bool,
    barriers: OnceLock<Option<Barriers>>,
    /// `None` if there is no such regex, or it is too large. The window then grows instead.
    partial: OnceLock<Option<Regex>>,
}

/// How much of a window can be decided, and by which regex.
#[derive(Clone, Copy)]
enum Cut<'r> {
    /// The text ends here.
    End,
    /// The last of this many bytes is a barrier.
    Barrier(usize),
    /// This many bytes are whole characters.
    Partial(usize, &'r Regex),
}

/// Where a search has got to, in offsets of the input.
struct Progress {
    /// All before this has been passed on.
    decided: u64,
    last_match_end: Option<u64>,
    /// Whether anchored matches have broken off, so that no more can follow.
    is_over: bool,
}

impl Finder {
    pub(crate) fn new(query: Arc<Query>, wants_longest: bool, is_anchored: bool) -> Result<Self> {
        let kind = query.match_kind(wants_longest);
        let regex = query.build(Regex::builder().match_kind(kind).anchored(is_anchored))?;
        let (barriers, partial) = (OnceLock::new(), OnceLock::new());
        Ok(Self { regex, patience: PATIENCE, query, kind, is_anchored, barriers, partial })
    }

    /// Gives each piece of `input`, which begins at the offset `origin`, to `visit` until that returns
    /// `false`. If the matches are anchored, the pieces may stop after the last match.
    pub(crate) fn run(
        &self,
        input: &mut impl Read,
        name: &str,
        origin: u64,
        mut visit: impl FnMut(Piece<'_>) -> Result<bool>,
    ) -> Result<()> {
        let mut window = Window::default();
        window.reset(origin);
        let mut progress = Progress { decided: origin, last_match_end: None, is_over: false };
        let mut patience = self.patience;
        while !progress.is_over && visit(Piece::Pause)? {
            let fresh = window.fill(input).map_err(|error| Error::in_file(name, &error))?;
            let end = window.offset() + window.bytes().len() as u64;
            let is_due = (end - progress.decided) as usize >= patience;
            let Some(cut) = self.cut(window.bytes(), fresh, is_due) else { continue };
            if !self.search(&window, cut, &mut progress, &mut visit)? {
                break;
            }
            patience = self.patience.max(2 * (end - progress.decided) as usize);
            let decided = (progress.decided - window.offset()) as usize;
            window.take(decided.saturating_sub(LONGEST_CHARACTER));
        }
        Ok(())
    }

    /// The last `fresh` bytes of `text` have just been read.
    fn cut(&self, text: &[u8], fresh: usize, is_due: bool) -> Option<Cut<'_>> {
        if fresh == 0 {
            return Some(Cut::End);
        }
        let barriers = self.barriers.get_or_init(|| self.query.barriers()).as_ref()?;
        let old = text.len() - fresh;
        if barriers.contains(&true)
            && let Some(at) = text[old..].iter().rposition(|&byte| barriers[usize::from(byte)])
        {
            return Some(Cut::Barrier(old + at + 1));
        }
        let build = || {
            let builder = Regex::builder().match_kind(self.kind).anchored(self.is_anchored);
            self.query.partial()?.build(builder).ok()
        };
        let partial = is_due.then(|| self.partial.get_or_init(build))?.as_ref()?;
        let unfinished = if self.query.is_bytes { 0 } else { unfinished_character(text) };
        Some(Cut::Partial(text.len() - unfinished, partial))
    }

    /// Passes on what is final in `window`. Returns whether more is wanted.
    fn search(
        &self,
        window: &Window,
        cut: Cut<'_>,
        progress: &mut Progress,
        visit: &mut impl FnMut(Piece<'_>) -> Result<bool>,
    ) -> Result<bool> {
        let (regex, text) = match cut {
            Cut::End => (&self.regex, window.bytes()),
            Cut::Barrier(len) => (&self.regex, &window.bytes()[..len]),
            Cut::Partial(len, partial) => (partial, &window.bytes()[..len]),
        };
        let in_input = |at: usize| window.offset() + at as u64;
        let mut done = (progress.decided - window.offset()) as usize;
        let mut undecided = None;
        for found in regex.find_iter_at(text, done) {
            if found.end() == text.len() && !matches!(cut, Cut::End) {
                undecided = Some(found.start());
                break;
            }
            // A new search does not know that the last one's match ended where it begins.
            if progress.last_match_end.replace(in_input(found.end())) == Some(in_input(found.end()))
            {
                continue;
            }
            let (start, pattern) = (in_input(found.start()), found.pattern().index());
            let piece = Piece::Match(Found { start, pattern, text: &text[found.range()] });
            if !(visit(Piece::Between(&text[done..found.start()]))? && visit(piece)?) {
                return Ok(false);
            }
            done = found.end();
        }
        let decided = undecided.unwrap_or(text.len());
        progress.decided = in_input(decided);
        progress.is_over = matches!(cut, Cut::End) || self.is_anchored && undecided.is_none();
        visit(Piece::Between(&text[done..decided]))
    }
}

/// How many bytes at the end of `text` are the start of a character that more bytes could finish.
fn unfinished_character(text: &[u8]) -> usize {
    let is_unfinished = |len: &usize| {
        let error = str::from_utf8(&text[text.len() - len..]).err();
        error.is_some_and(|error| error.valid_up_to() == 0 && error.error_len().is_none())
    };
    (1..LONGEST_CHARACTER.min(text.len() + 1)).find(is_unfinished).unwrap_or(0)
}
