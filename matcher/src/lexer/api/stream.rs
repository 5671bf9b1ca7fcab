//! The tokens of a text that comes in pieces.

use std::collections::BTreeMap;
use std::io::{self, ErrorKind, Read};

use super::run::Run;
use super::{Lexer, Location, ModeError, Token, Unmatched};
use crate::lexer::runtime::text::{LONGEST_CHAR, Text};

/// The bytes kept before an item, for the assertions that look at the previous character.
const LOOK_BEHIND: usize = LONGEST_CHAR;
/// How much a reader is asked for at a time.
const PIECE: usize = 64 << 10;

/// Lexes a text that is fed to it in pieces. From [`Lexer::stream`].
///
/// The tokens are the same however the text is cut, and each comes out as soon as no later text
/// could change it. Only the text from the last item on is kept.
///
/// ```
/// let lexer = kleene_matcher::Lexer::new("Number = [0-9]+\nComma = ,")?;
/// let mut stream = lexer.stream();
/// stream.feed("1");
/// assert!(stream.next_token().is_none()); // more digits may come
/// stream.feed("2,");
/// assert_eq!(stream.next_token().unwrap()?.range(), 0..2);
/// assert_eq!(stream.text(), b"12");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct TokenStream<'l, T = String> {
    run: Run<'l, T>,
    buffer: Vec<u8>,
    /// The offset in the text of `buffer[0]`.
    dropped: usize,
    is_finished: bool,
    /// Where the last item starts.
    start: usize,
    /// How far lines and columns have been counted.
    located: (usize, Location),
    /// Where the tokens are that a [`ModeError`] may name, as their text may be gone by then.
    landmarks: BTreeMap<usize, Location>,
}

impl<'l, T> TokenStream<'l, T> {
    pub(super) fn new(lexer: &'l Lexer<T>) -> Self {
        let (run, located) = (Run::new(lexer, 0), (0, Location::START));
        let (buffer, landmarks) = (Vec::new(), BTreeMap::new());
        Self { run, buffer, dropped: 0, is_finished: false, start: 0, located, landmarks }
    }

    /// Adds the next piece of the text, which may end inside a character.
    ///
    /// # Panics
    ///
    /// After [`finish`](Self::finish).
    pub fn feed(&mut self, piece: &(impl AsRef<[u8]> + ?Sized)) {
        assert!(!self.is_finished, "a token stream was fed after it had been finished");
        let spent = self.start.saturating_sub(LOOK_BEHIND) - self.dropped;
        // Moving no more than is dropped keeps the time linear.
        if spent > self.buffer.len() / 2 {
            self.location();
            let text = Text { bytes: &self.buffer, offset: self.dropped, is_complete: false };
            self.run.release(&text, self.start);
            self.buffer.drain(..spent);
            self.dropped += spent;
        }
        self.buffer.extend_from_slice(piece.as_ref());
    }

    /// Ends the text, which lets the last tokens out.
    pub fn finish(&mut self) {
        self.is_finished = true;
    }

    /// The next item. `None` asks for more text, or after [`finish`](Self::finish) is the end.
    #[inline]
    pub fn next_token(&mut self) -> Option<Result<Token<'l, T>, Unmatched>> {
        let text =
            Text { bytes: &self.buffer, offset: self.dropped, is_complete: self.is_finished };
        let item = self.run.next(&text);
        self.start = match &item {
            Some(Ok(token)) => token.start(),
            Some(Err(unmatched)) => unmatched.start(),
            None => self.run.offset,
        };
        item
    }

    /// The text of the item that [`next_token`](Self::next_token) has just returned.
    pub fn text(&self) -> &[u8] {
        &self.buffer[self.start - self.dropped..self.run.offset - self.dropped]
    }

    /// The line and column at which that item starts.
    pub fn location(&mut self) -> Location {
        self.locate_landmarks();
        self.count_to(self.start)
    }

    /// What is wrong if the text ends here, and where: the first pop that had nothing to return to,
    /// and the last push that is still open.
    pub fn mode_errors(&mut self) -> Vec<(ModeError, Location)> {
        self.locate_landmarks();
        let errors = ModeError::all_of(self.run.modes());
        errors.map(|error| (error, self.landmarks[&error.range().start])).collect()
    }

    /// Counts on to the start of each token that a [`ModeError`] may name, and has no location yet.
    fn locate_landmarks(&mut self) {
        let modes = self.run.modes();
        if modes.is_fresh() {
            return;
        }
        let new = modes.landmarks().take_while(|start| !self.landmarks.contains_key(start));
        for start in Vec::from_iter(new).into_iter().rev() {
            let location = self.count_to(start);
            self.landmarks.insert(start, location);
        }
        // Forgetting only once half are stale keeps the time linear.
        if self.landmarks.len() > 2 * self.run.landmark_count() {
            let live = self.run.landmarks().filter_map(|at| Some((at, *self.landmarks.get(&at)?)));
            self.landmarks = live.collect();
        }
    }

    fn count_to(&mut self, to: usize) -> Location {
        let (offset, location) = &mut self.located;
        let passed = &self.buffer[*offset - self.dropped..to - self.dropped];
        location.advance(passed, self.run.lexer.tables.machine.is_bytes);
        *offset = to;
        *location
    }

    /// Goes on from the end of the item just returned with another lexer.
    pub fn switch_to(&mut self, lexer: &'l Lexer<T>) {
        self.locate_landmarks();
        self.run.switch_to(lexer);
    }
}

/// The tokens of a reader's text. From [`Lexer::read_tokens`].
///
/// An error of the reader loses nothing: after one, such as [`ErrorKind::WouldBlock`], the next call
/// reads again.
#[derive(Debug)]
pub struct TokenReader<'l, R, T = String> {
    stream: TokenStream<'l, T>,
    reader: R,
    piece: Box<[u8]>,
}

impl<'l, R, T> TokenReader<'l, R, T> {
    pub(super) fn new(lexer: &'l Lexer<T>, reader: R) -> Self {
        Self { stream: TokenStream::new(lexer), reader, piece: vec![0; PIECE].into() }
    }

    /// The text of the item just returned.
    pub fn text(&self) -> &[u8] {
        self.stream.text()
    }

    /// The line and column at which that item starts.
    pub fn location(&mut self) -> Location {
        self.stream.location()
    }

    /// As [`TokenStream::mode_errors`].
    pub fn mode_errors(&mut self) -> Vec<(ModeError, Location)> {
        self.stream.mode_errors()
    }

    /// Goes on from the end of that item with another lexer.
    pub fn switch_to(&mut self, lexer: &'l Lexer<T>) {
        self.stream.switch_to(lexer);
    }
}

impl<'l, R: Read, T> Iterator for TokenReader<'l, R, T> {
    type Item = io::Result<Result<Token<'l, T>, Unmatched>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let item = self.stream.next_token();
            if item.is_some() || self.stream.is_finished {
                return item.map(Ok);
            }
            match self.reader.read(&mut self.piece) {
                Ok(0) => self.stream.finish(),
                Ok(len) => self.stream.feed(&self.piece[..len]),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Some(Err(error)),
            }
        }
    }
}
