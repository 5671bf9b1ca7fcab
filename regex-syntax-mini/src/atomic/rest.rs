//! What is left to match between a choice and the end of its atomic group.

use crate::atomic::empty::never_fails;
use crate::atomic::opening::Opening;
use crate::tree::Ast;

/// A list of expressions, which lives on the call stack.
pub(super) struct Rest<'a> {
    /// `None` stands for the remaining rounds of a repeat, when their number is not known.
    pub(super) parts: Option<&'a [Ast]>,
    pub(super) after: Option<&'a Rest<'a>>,
    /// These two describe the whole list.
    pub(super) opening: Opening,
    pub(super) never_fails: bool,
}

impl<'a> Rest<'a> {
    /// The end of the group.
    pub(super) fn end() -> Rest<'a> {
        Rest { parts: Some(&[]), after: None, opening: Opening::empty(), never_fails: true }
    }

    /// `parts`, and then this.
    pub(super) fn behind(&'a self, parts: &'a [Ast]) -> Rest<'a> {
        let nothing_more = Rest { after: Some(self), opening: self.opening.clone(), ..Rest::end() };
        let rest = Rest { never_fails: self.never_fails, ..nothing_more };
        (0..parts.len()).rfold(rest, |rest, first| rest.widened(&parts[first..]))
    }

    /// The same list with one more part in front: `parts` is that one and the present ones.
    pub(super) fn widened(self, parts: &'a [Ast]) -> Rest<'a> {
        Rest {
            parts: Some(parts),
            after: self.after,
            opening: Opening::of(&parts[0]).then(&self.opening),
            never_fails: self.never_fails && never_fails(&parts[0]),
        }
    }

    /// The parts that can make the list fail, or `None` if some of them are not known.
    pub(super) fn spelt_out(&self) -> Option<Vec<&'a Ast>> {
        let (mut all, mut next) = (Vec::new(), Some(self));
        while let Some(rest) = next.filter(|rest| !rest.never_fails) {
            all.extend(rest.parts?);
            next = rest.after;
        }
        Some(all)
    }
}

/// An expression that has a match at just the positions at which the sequence `parts` has one.
/// Its end is cut back, so that `ab+c*` is `ab`.
pub(super) fn shortened(mut parts: &[&Ast]) -> Ast {
    while let [before @ .., last] = parts
        && never_fails(last)
    {
        parts = before;
    }
    let [before @ .., last] = parts else { return Ast::Empty };
    let last = match last {
        Ast::Alternation(branches) => Ast::alternation(branches.iter().map(|it| shortened(&[it]))),
        Ast::Repeat(repeat) if repeat.min() > 1 => {
            repeat.ast().clone().repeated(repeat.min(), Some(repeat.min()), true)
        }
        Ast::Concat(_) | Ast::Repeat(_) | Ast::Group(_) | Ast::Atomic(_) => {
            shortened(&Vec::from_iter(last.children()))
        }
        _ => (*last).clone(),
    };
    Ast::concat(before.iter().copied().cloned().chain([last]))
}
