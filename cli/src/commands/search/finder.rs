//! The matches in a text that is too large to hold, or is still arriving.
//!
//! The text is searched a window at a time, and the difficulty is to know which results more text
//! could change. There are two ways:
//!
//! - Most patterns have a *barrier*: a byte that no match holds and no look-around passes, as the
//!   line feed is for `a.*b`. All that comes before the window's last barrier is final.
//! - A long stretch with no barrier is searched with a [`partial`](super::partial) regex, which
//!   tells where the first undecided attempt began. That is slower, so it comes second.
//!
//! Only the undecided part is kept. It is searched again once it has doubled, so the time is linear.

use std::io::Read;
use std::ops::Range;
use std::ptr;
use std::sync::{Arc, OnceLock};

use kleene_matcher::{Captures, Match, MatchKind, PatternId, Regex};

use super::partial::LONGEST_CHARACTER;
use super::query::{Barriers, Query};
use crate::error::{Error, Result};
use crate::io::Window;

/// How long a stretch with no barrier is waited for. Small inputs thus compile only one regex.
const PATIENCE: usize = 1 << 20;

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
    /// If they are wanted. Their offsets are into a window of the input.
    pub(crate) groups: Option<&'a Captures<'a, 'a, [u8]>>,
}

pub(crate) struct Finder {
    /// For a text that is all in memory.
    pub(crate) regex: Regex,
    pub(crate) wants_groups: bool,
    pub(super) patience: usize,
    query: Arc<Query>,
    kind: MatchKind,
    is_anchored: bool,
    barriers: OnceLock<Option<Barriers>>,
    /// With its margin. `None` if there is no such regex, or it is too large. The window then grows instead.
    partial: OnceLock<Option<(Regex, usize)>>,
}

/// How much of a window can be decided, and by which regex.
struct Cut<'r> {
    regex: &'r Regex,
    /// How many bytes to search. Unless the text ends there, a match that does is undecided.
    len: usize,
    /// An attempt that begins here or later is undecided too.
    horizon: usize,
    is_end: bool,
}

/// Where a search has got to.
struct Progress {
    /// All before this offset in the input has been passed on.
    decided: u64,
    /// Whether a match ended there.
    is_after_match: bool,
}

impl Finder {
    pub(crate) fn new(query: Arc<Query>, wants_longest: bool, is_anchored: bool) -> Result<Self> {
        let kind = query.match_kind(wants_longest);
        let regex = query.build(Regex::builder().match_kind(kind).anchored(is_anchored))?;
        let (barriers, partial) = (OnceLock::new(), OnceLock::new());
        Ok(Self {
            regex,
            wants_groups: false,
            patience: PATIENCE,
            query,
            kind,
            is_anchored,
            barriers,
            partial,
        })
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
        let mut progress = Progress { decided: origin, is_after_match: false };
        let mut patience = self.patience;
        // Where look-behind has no bound, the text is cut only at barriers, which it cannot pass.
        let context = self.query.context().unwrap_or(LONGEST_CHARACTER);
        while visit(Piece::Pause)? {
            let fresh = window.fill(input).map_err(|error| Error::in_file(name, &error))?;
            let end = window.offset() + window.bytes().len() as u64;
            let is_due = (end - progress.decided) as usize >= patience;
            let Some(cut) = self.cut(window.bytes(), fresh, is_due) else { continue };
            if !self.search(&window, cut, &mut progress, &mut visit)? {
                break;
            }
            let least = if self.partial.get().is_some() { 0 } else { self.patience };
            patience = least.max(2 * (end - progress.decided) as usize);
            let decided = (progress.decided - window.offset()) as usize;
            window.take(decided.saturating_sub(context));
        }
        Ok(())
    }

    /// The last `fresh` bytes of `text` have just been read.
    fn cut(&self, text: &[u8], fresh: usize, is_due: bool) -> Option<Cut<'_>> {
        let up_to = |len| Cut { regex: &self.regex, len, horizon: len, is_end: fresh == 0 };
        if fresh == 0 {
            return Some(up_to(text.len()));
        }
        let barriers = self.barriers.get_or_init(|| self.query.barriers()).as_ref()?;
        let old = text.len() - fresh;
        if barriers.contains(&true)
            && let Some(at) = text[old..].iter().rposition(|&byte| barriers[usize::from(byte)])
        {
            return Some(up_to(old + at + 1));
        }
        let build = || {
            let (query, margin) = self.query.partial()?;
            let builder = Regex::builder().match_kind(self.kind).anchored(self.is_anchored);
            Some((query.build(builder).ok()?, margin))
        };
        let (regex, margin) = is_due.then(|| self.partial.get_or_init(build))?.as_ref()?;
        let len = text.len() - if self.query.is_bytes { 0 } else { unfinished_character(text) };
        Some(Cut { regex, len, horizon: len.saturating_sub(*margin), is_end: false })
    }

    /// Passes on what is final in `window`. Returns whether more is wanted.
    fn search(
        &self,
        window: &Window,
        cut: Cut<'_>,
        progress: &mut Progress,
        visit: &mut impl FnMut(Piece<'_>) -> Result<bool>,
    ) -> Result<bool> {
        let (text, from) =
            (&window.bytes()[..cut.len], (progress.decided - window.offset()) as usize);
        let span = |found: Match| (found.range(), found.pattern());
        if !self.wants_groups {
            let matches = cut.regex.find_iter_at(text, from).map(|found| (span(found), None));
            return self.pass_on(matches, window, cut, progress, visit);
        }
        let mut all_groups = self.regex.captures_iter_at(text, from);
        if ptr::eq(cut.regex, &self.regex) {
            let matches = all_groups.map(|it| ((it.get_match().range(), it.pattern()), Some(it)));
            return self.pass_on(matches, window, cut, progress, visit);
        }
        // A partial regex's loops can be empty, which could move a group. Its final matches are ours.
        let matches = cut.regex.find_iter_at(text, from).map(|it| (span(it), all_groups.next()));
        self.pass_on(matches, window, cut, progress, visit)
    }

    /// The rest of [`Self::search`], given the matches in `window` and perhaps their groups.
    #[inline]
    fn pass_on<'a>(
        &self,
        matches: impl Iterator<Item = ((Range<usize>, PatternId), Option<Captures<'a, 'a, [u8]>>)>,
        window: &Window,
        cut: Cut<'_>,
        progress: &mut Progress,
        visit: &mut impl FnMut(Piece<'_>) -> Result<bool>,
    ) -> Result<bool> {
        let (text, offset) = (&window.bytes()[..cut.len], window.offset());
        let mut done = (progress.decided - offset) as usize;
        let mut is_after_match = progress.is_after_match;
        let mut undecided = cut.horizon;
        for ((Range { start, end }, pattern), groups) in matches {
            if (end == cut.len || start >= cut.horizon) && !cut.is_end {
                undecided = undecided.min(start);
                break;
            }
            // A new search does not know that an empty match may not follow the last one's match.
            if end == done && is_after_match {
                continue;
            }
            let (pattern, matched, groups) = (pattern.index(), &text[start..end], groups.as_ref());
            let found = Found { start: offset + start as u64, pattern, text: matched, groups };
            if !(visit(Piece::Between(&text[done..start]))? && visit(Piece::Match(found))?) {
                return Ok(false);
            }
            (done, is_after_match) = (end, true);
        }
        let gap = &text[done..undecided.max(done)];
        *progress = Progress {
            decided: offset + (done + gap.len()) as u64,
            is_after_match: is_after_match && gap.is_empty(),
        };
        let has_broken_off = self.is_anchored && !gap.is_empty();
        Ok(visit(Piece::Between(gap))? && !cut.is_end && !has_broken_off)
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
