//! The parts of the tree that have been read, and wait to be joined.
//!
//! The finished atoms, operands of `&` and branches of all the open groups lie on three stacks, and
//! each group remembers where its own begin.

use std::mem;

use super::flags::Flags;
use super::height::Height;
use super::numbering::Numbers;
use super::piece::{Opening, Quantifier};
use crate::error::ErrorKind;
use crate::tree::Ast;

/// The tree so far.
#[derive(Default)]
pub(super) struct Tree<'a> {
    /// Literal characters that follow `atoms`, and are not yet a node.
    text: String,
    atoms: Vec<Ast>,
    operands: Vec<Ast>,
    branches: Vec<Ast>,
    pub(super) last: Last,
    /// How the last atom was written.
    pub(super) form: Form,
    /// The offset at which the last atom starts.
    pub(super) atom_start: usize,
    pub(super) level: Level,
    pub(super) open: Vec<OpenGroup<'a>>,
}

/// What a repeat operator would apply to.
#[derive(Clone, Copy, Default)]
pub(super) enum Last {
    #[default]
    Nothing,
    /// The end of `text`, from this offset.
    Text(usize),
    /// The last of `atoms`, which is at most this deep.
    Atom(usize),
}

/// The forms of atom, of which some dialects cannot repeat all.
#[derive(Clone, Copy, Default)]
pub(super) enum Form {
    #[default]
    Ordinary,
    Repeat,
    Anchor,
    LookAhead,
    LookBehind,
}

/// The part of the tree inside one pair of parentheses.
#[derive(Clone, Copy, Default)]
pub(super) struct Level {
    first_atom: usize,
    first_operand: usize,
    first_branch: usize,
    /// Bounds on the depth of the finished atoms, operands and branches.
    atom_depth: usize,
    operand_depth: usize,
    branch_depth: usize,
    /// How many `~` wait for the next atom.
    pub(super) complements: usize,
    /// The last `&` or `~` and its offset, until an atom follows it.
    pub(super) lacks_operand: Option<(char, usize)>,
    pub(super) numbers: Numbers,
    /// The heights of the current sequence and of the finished branches.
    pub(super) sequence_height: Height,
    pub(super) choice_height: Height,
}

pub(super) struct OpenGroup<'a> {
    pub(super) start: usize,
    pub(super) opening: Opening<'a>,
    pub(super) outer_flags: Flags,
    pub(super) outer_level: Level,
}

impl Tree<'_> {
    /// Adds `text`, of which a repeat would take the last `unit` bytes.
    pub(super) fn push_text(&mut self, text: &str, unit: usize) {
        self.text.push_str(text);
        self.last = Last::Text(self.text.len() - unit);
        self.form = Form::Ordinary;
    }

    pub(super) fn push_atom(&mut self, atom: Ast, depth: usize) -> Result<(), ErrorKind> {
        self.flush_text();
        self.atoms.push(atom);
        self.last = Last::Atom(depth);
        self.form = Form::Ordinary;
        self.level.atom_depth = self.level.atom_depth.max(depth);
        check_depth(depth)
    }

    /// Adds an atom whose depth has to be measured.
    pub(super) fn push_tree(&mut self, atom: Ast) -> Result<(), ErrorKind> {
        let depth = if atom.children().is_empty() { 1 } else { atom.depth() };
        self.push_atom(atom, depth)
    }

    pub(super) fn flush_text(&mut self) {
        if !self.text.is_empty() {
            // A copy is of just the right size, and the buffer is kept for the next literal.
            self.atoms.push(Ast::Literal(self.text.clone()));
            self.text.clear();
        }
        self.last = Last::Nothing;
    }

    pub(super) fn repeat_last(
        &mut self,
        Quantifier { min, max, greedy, possessive }: Quantifier,
        offsets: Option<[usize; 3]>,
    ) -> Result<(), ErrorKind> {
        self.wrap_last(|atom| atom.repeated(min, max, greedy).written_at(offsets))?;
        if possessive {
            self.wrap_last(Ast::atomic)?;
        }
        self.form = Form::Repeat;
        self.level.sequence_height.repeat_last();
        Ok(())
    }

    /// The last atom that is a node.
    pub(super) fn last_atom(&self) -> Option<&Ast> {
        self.atoms.last()
    }

    /// Whether nothing but flags has been read.
    pub(super) fn is_empty(&self) -> bool {
        self.sequence_is_empty() && self.open.is_empty() && self.branches.is_empty()
    }

    /// Whether the group with this number and one that opened now could never both take part.
    pub(super) fn is_in_another_branch(&self, number: u32) -> bool {
        let outer = self.open.iter().map(|group| &group.outer_level);
        outer.chain([&self.level]).any(|level| level.numbers.is_in_finished_branch(number))
    }

    /// If an atom has just been read, gives it to the `&` or the `~` that wait for one.
    pub(super) fn supply_operand(&mut self) -> Result<(), ErrorKind> {
        if self.level.lacks_operand.is_none() || matches!(self.last, Last::Nothing) {
            return Ok(());
        }
        self.level.lacks_operand = None;
        (0..mem::take(&mut self.level.complements))
            .try_for_each(|_| self.wrap_last(Ast::complement))
    }

    /// Puts one more node above the last atom.
    fn wrap_last(&mut self, wrap: impl FnOnce(Ast) -> Ast) -> Result<(), ErrorKind> {
        let (atom, depth) = match self.last {
            Last::Nothing => return Err(ErrorKind::NothingToRepeat),
            Last::Text(from) => (Ast::Literal(self.text.drain(from..).collect()), 1),
            Last::Atom(depth) => (self.atoms.pop().expect("there is a last atom"), depth),
        };
        self.push_atom(wrap(atom), depth + 1)
    }

    /// Starts a level for a new group, and returns the one outside it.
    pub(super) fn begin_level(&mut self, numbers: Numbers) -> Level {
        let level = Level {
            first_atom: self.atoms.len(),
            first_operand: self.operands.len(),
            first_branch: self.branches.len(),
            numbers,
            ..Level::default()
        };
        mem::replace(&mut self.level, level)
    }

    pub(super) fn sequence_is_empty(&self) -> bool {
        self.text.is_empty() && self.atoms.len() == self.level.first_atom
    }

    /// The current sequence, and a bound on its depth.
    fn end_sequence(&mut self) -> (Ast, usize) {
        self.flush_text();
        let sequence = join(&mut self.atoms, self.level.first_atom, |atoms| Ast::concat(atoms));
        let depth = mem::take(&mut self.level.atom_depth).max(1)
            + usize::from(matches!(sequence, Ast::Concat(_)));
        (sequence, depth)
    }

    pub(super) fn end_operand(&mut self) {
        let (operand, depth) = self.end_sequence();
        self.level.operand_depth = self.level.operand_depth.max(depth);
        self.operands.push(operand);
    }

    pub(super) fn end_branch(&mut self) {
        let (branch, depth) = if self.operands.len() == self.level.first_operand {
            self.end_sequence()
        } else {
            self.end_operand();
            let operands = self.operands.drain(self.level.first_operand..);
            (Ast::intersection(operands), mem::take(&mut self.level.operand_depth) + 1)
        };
        self.level.branch_depth = self.level.branch_depth.max(depth);
        self.level.choice_height.add(mem::take(&mut self.level.sequence_height).total());
        self.branches.push(branch);
    }

    /// The finished branches of the current level.
    pub(super) fn branches(&self) -> &[Ast] {
        &self.branches[self.level.first_branch..]
    }

    /// The alternation of the finished branches, and a bound on its depth.
    pub(super) fn end_level(&mut self) -> (Ast, usize) {
        let is_choice = self.branches().len() > 1;
        let ast = join(&mut self.branches, self.level.first_branch, |branches| {
            Ast::alternation(branches)
        });
        (ast, self.level.branch_depth + usize::from(is_choice))
    }
}

/// Takes the trees from `first` on off the stack, and makes them one.
fn join(stack: &mut Vec<Ast>, first: usize, many: impl Fn(std::vec::Drain<'_, Ast>) -> Ast) -> Ast {
    let is_alone = stack.len() == first + 1;
    stack.pop_if(|_| is_alone).unwrap_or_else(|| many(stack.drain(first..)))
}

pub(super) fn check_depth(depth: usize) -> Result<(), ErrorKind> {
    if depth > Ast::MAX_DEPTH { Err(ErrorKind::TreeTooDeep) } else { Ok(()) }
}
