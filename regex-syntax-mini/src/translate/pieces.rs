//! Translating a pattern piece by piece, in the order in which it was written.

use std::collections::HashSet;
use std::{mem, vec};

use super::target::{ATOMIC_GROUPS, Target, as_class, fits_a_line};
use super::writer::{Writer, as_operand, capture_opening, look_opening};
use super::{classes, normal};
use crate::class::Class;
use crate::dialect::Dialect;
use crate::error::{Error, ErrorKind};
use crate::parse::differences::{FLAG_LETTERS, has};
use crate::parse::{Flags, Opening, Piece, Quantifier, Token};
use crate::print::operator;
use crate::tree::Ast;

/// The flags that are carried over. What the others do is written into each piece.
const CARRIED_FLAGS: &str = "imsJ";

/// How much of the original a translation tries to keep.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    Faithful,
    /// The spelling, but not `(?i)` and the like.
    WithoutFlags,
    /// The flags, but not the spelling of atoms.
    Plain,
}

/// A group that has been opened in the translation.
struct OpenGroup {
    /// Where it starts in the translation, and in the original.
    start: usize,
    source_start: usize,
    outer_target: Target,
    is_look_around: bool,
}

pub(super) struct Translator<'a> {
    pattern: &'a str,
    style: Style,
    target: Target,
    writer: Writer,
    text: String,
    /// Whether `text` holds more than flags.
    has_begun: bool,
    /// Where the last atom starts in `text`, and whether any quantifier can follow it.
    last: (usize, bool),
    open: Vec<OpenGroup>,
    group_count: u32,
    names: HashSet<&'a str>,
    /// The members of the brackets that are being read.
    members: Vec<(&'a str, &'a Class)>,
    /// For each word boundary to come, a shorter form that its neighbours allow.
    boundaries: vec::IntoIter<Option<Ast>>,
}

impl<'a> Translator<'a> {
    pub(super) fn new(pattern: &'a str, target: Target, style: Style, lowered: &Ast) -> Self {
        Translator {
            pattern,
            style,
            target,
            writer: Writer::default(),
            text: String::new(),
            has_begun: false,
            last: (0, false),
            open: Vec::new(),
            group_count: 0,
            names: HashSet::new(),
            members: Vec::new(),
            boundaries: normal::settled_boundaries(lowered).into_iter(),
        }
    }

    /// Translates the pieces of a pattern that started under `flags`.
    pub(super) fn run(mut self, flags: Flags, pieces: &'a [Piece<'a>]) -> Result<String, Error> {
        self.set_flags(CARRIED_FLAGS, flags);
        let mut previous_span = None;
        for piece in pieces {
            let is_shared = previous_span.replace(&piece.span) == Some(&piece.span);
            let spelling = if is_shared { "" } else { &self.pattern[piece.span.clone()] };
            let start = match piece.token {
                Token::Close(_) => self.open.last().map_or(0, |group| group.source_start),
                _ => piece.span.start,
            };
            let translated = self.piece(piece, spelling);
            translated.map_err(|kind| Error::new(kind, self.pattern, start..piece.span.end))?;
        }
        Ok(self.text)
    }

    fn piece(&mut self, piece: &'a Piece<'a>, spelling: &'a str) -> Result<(), ErrorKind> {
        self.has_begun |= piece.token != Token::Flags;
        match &piece.token {
            Token::Flags => self.set_flags(spelling, piece.flags),
            Token::Member(class) => self.members.push((spelling, class)),
            Token::Atom(ast) => {
                let text = self.atom(ast, spelling)?;
                self.last = (self.text.len(), false);
                self.text.push_str(&text);
            }
            Token::Bar => self.text.push('|'),
            Token::Open(opening) => self.open(*opening, piece, spelling)?,
            Token::Close(ast) => self.close(ast.as_ref())?,
            Token::Repeat(_, Some(whole)) if !self.target.has(has::POSSESSIVE_REPEATS) => {
                self.rewrite_last(whole)?;
            }
            Token::Repeat(quantifier, _) => self.repeat(*quantifier, spelling)?,
        }
        Ok(())
    }

    /// Writes `(?flags)`, if the target allows that here.
    fn set_flags(&mut self, spelling: &str, wanted: Flags) {
        let (letters, target) = self.change_of_flags(spelling, wanted);
        let is_leading = !self.has_begun && !letters.contains('-');
        let place = if is_leading { has::LEADING_FLAGS } else { has::LATER_FLAGS };
        if !letters.is_empty() && self.target.has(place) {
            self.text.extend(["(?", &letters, ")"]);
            self.target = target;
        }
    }

    /// The letters, of those in `spelling`, that bring the target's flags nearer to `wanted`, and
    /// the target as they leave it.
    fn change_of_flags(&self, spelling: &str, wanted: Flags) -> (String, Target) {
        let (mut target, mut on, mut off) = (self.target, String::new(), String::new());
        let is_carried = |&letter: &char| {
            CARRIED_FLAGS.contains(letter)
                && FLAG_LETTERS.of(self.target.dialect()).contains(letter)
                && self.style != Style::WithoutFlags
        };
        for letter in spelling.chars().filter(is_carried) {
            let value = wanted.is_set(letter);
            if value != target.flags.is_set(letter) {
                target.flags.set(letter, value);
                if value { on.push(letter) } else { off.push(letter) }
            }
        }
        (if off.is_empty() { on } else { format!("{on}-{off}") }, target)
    }

    fn atom(&mut self, ast: &Ast, spelling: &str) -> Result<String, ErrorKind> {
        let (target, members) = (self.target, mem::take(&mut self.members));
        let ast = target.lower(ast)?;
        let settled = normal::boundary_word(&ast).and_then(|_| self.boundaries.next()?);
        let is_unique = matches!(ast, Ast::Group(_) | Ast::Atomic(_));
        if (self.style != Style::Plain || is_unique) && target.reads_as(spelling, &ast) {
            return Ok(spelling.to_owned());
        }
        if let Some(class) = as_class(&ast) {
            let shortest = self.writer.class(target, &class);
            let respelled = self.respell(spelling, &members);
            let is_better = self.style != Style::Plain
                && respelled.len() <= shortest.len() + spelling.len()
                && target.reads_as(&respelled, &ast);
            return Ok(if is_better { respelled } else { shortest });
        }
        if let Some(anchor) = self.writer.anchor(target, &ast) {
            return Ok(anchor);
        }
        self.writer.write(target, &settled.filter(|_| self.style != Style::Plain).unwrap_or(ast))
    }

    /// The brackets in `spelling`, with only those members changed that have to be.
    fn respell(&self, spelling: &str, members: &[(&str, &Class)]) -> String {
        if members.is_empty() {
            return String::new();
        }
        let mut text = if spelling.starts_with("[^") { "[^" } else { "[" }.to_owned();
        for (place, &(spelling, class)) in members.iter().enumerate() {
            let is_inner = place > 0 && place + 1 < members.len();
            let is_safe = fits_a_line(spelling) && !(is_inner && spelling == "-");
            let read = self.target.read_class(&format!("[{spelling}]")).filter(|_| is_safe);
            // Under `(?i)` the spelling may be right as far as it goes.
            let kept = read.filter(|read| {
                read == class || (read.is_subset(class) && !spelling.starts_with('\\'))
            });
            if kept.is_some() {
                text.push_str(spelling);
            }
            let missing = class.difference(&kept.unwrap_or_default());
            text.push_str(&classes::members(self.target.with_exact_case(), &missing));
        }
        text + "]"
    }

    fn open(
        &mut self,
        opening: Opening<'a>,
        piece: &Piece<'_>,
        spelling: &str,
    ) -> Result<(), ErrorKind> {
        let target = self.target;
        self.open.push(OpenGroup {
            start: self.text.len(),
            source_start: piece.span.start,
            outer_target: target,
            is_look_around: matches!(opening, Opening::LookAround(_)),
        });
        let text = match opening {
            Opening::Plain if target.has(has::SCOPED_FLAGS) => {
                let (letters, inner) = self.change_of_flags(spelling, piece.flags);
                self.target = inner;
                format!("(?{letters}:")
            }
            Opening::Capture { index, name } => self.capture(index, name, spelling)?,
            Opening::LookAround(look) => look_opening(target, look)?,
            Opening::Atomic if target.has(has::ATOMIC_GROUPS) => "(?>".to_owned(),
            Opening::BranchReset if target.dialect() == Dialect::Pcre => "(?|".to_owned(),
            _ => "(?:".to_owned(),
        };
        self.text.push_str(&text);
        Ok(())
    }

    fn capture(
        &mut self,
        index: u32,
        name: Option<&'a str>,
        spelling: &str,
    ) -> Result<String, ErrorKind> {
        let target = self.target;
        let is_new = index > self.group_count;
        self.group_count = self.group_count.max(index);
        if !is_new && target.dialect() != Dialect::Pcre {
            return Err(target.lacks("branch reset groups"));
        }
        if name.is_some_and(|name| !self.names.insert(name)) && is_new && !target.flags.is_set('J')
        {
            return Err(target.lacks("repeated names for groups"));
        }
        if target.reads_as(&format!("{spelling})"), &Ast::Empty.group(1, name)) {
            return Ok(spelling.to_owned());
        }
        capture_opening(target, name)
    }

    /// `ast` is the group's tree if it is atomic or a look-behind.
    fn close(&mut self, ast: Option<&Ast>) -> Result<(), ErrorKind> {
        let group = self.open.pop().expect("the parser has matched the parentheses");
        self.text.push(')');
        self.target = group.outer_target;
        self.last = (group.start, !group.is_look_around);
        let is_expressible = || match group.is_look_around {
            true => self.target.read(&self.text[group.start..]).is_ok(),
            false => self.target.has(has::ATOMIC_GROUPS),
        };
        match ast {
            Some(ast) if !is_expressible() => self.rewrite_last(ast),
            _ => Ok(()),
        }
    }

    /// Writes the last atom anew, from the lowered form of its tree.
    fn rewrite_last(&mut self, ast: &Ast) -> Result<(), ErrorKind> {
        let target = self.target;
        let written = self.writer.write(target, &target.lower(ast)?);
        let text = written.map_err(|kind| match ast {
            Ast::Atomic(_) if kind == target.lacks("look-around") => target.lacks(ATOMIC_GROUPS),
            _ => kind,
        })?;
        target.read(&text)?;
        self.text.replace_range(self.last.0.., &text);
        self.last.1 = false;
        Ok(())
    }

    fn repeat(&mut self, quantifier: Quantifier, spelling: &str) -> Result<(), ErrorKind> {
        let (target, (start, is_operand)) = (self.target, self.last);
        if !is_operand {
            let operand = as_operand(target, self.text.split_off(start));
            self.text.push_str(&operand);
        }
        let Quantifier { min, max, greedy, possessive } = quantifier;
        let sample = Ast::literal("0").repeated(min, max, greedy);
        let Ast::Repeat(repeat) = &sample else { unreachable!("it has just been repeated") };
        let usual = operator(repeat) + if possessive { "+" } else { "" };
        let meaning = target.read(&format!("0{usual}"))?;
        let is_same = fits_a_line(spelling) && target.read(&format!("0{spelling}")) == Ok(meaning);
        self.text.push_str(if is_same { spelling } else { &usual });
        self.last.1 = false;
        Ok(())
    }
}
