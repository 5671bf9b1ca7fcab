//! Puts a guard before each choice of an atomic group but the preferred one.

use std::slice;

use crate::atomic::empty::{never_empty, never_fails, prefers_to_read};
use crate::atomic::opening::Opening;
use crate::atomic::rest::{Rest, shortened};
use crate::error::ErrorKind;
use crate::limits::{MAX_ATOMIC_DEPTH, MAX_ATOMIC_STEPS};
use crate::tree::{Ast, Repeat};

/// Handling a node costs about as much as this many comparisons of two branches.
const STEPS_A_NODE: usize = 16;

/// Writing out one round of a repeat costs about this many, for the openings that it compares.
const STEPS_A_ROUND: usize = 1024;

/// Why a part was not rewritten.
pub(super) enum Stop {
    Refused(ErrorKind),
    /// A guard depends on how many rounds of a repeat are left, so that has to be written out.
    CountMatters,
}

type Rewritten = Result<Ast, Stop>;

#[derive(Default)]
pub(super) struct Rewriter {
    steps: usize,
    /// How many calls of [`Rewriter::guarded`] are under way.
    depth: usize,
}

impl Rewriter {
    /// Rewrites the atomic groups in `ast`, and leaves the choices outside them free.
    pub(super) fn free(&mut self, ast: &Ast) -> Rewritten {
        if let Ast::Atomic(atomic) = ast {
            return self.guarded(atomic.ast(), &Rest::end());
        }
        let mut children = Vec::with_capacity(ast.children().len());
        for child in ast.children() {
            children.push(self.free(child)?);
        }
        Ok(ast.with_children(children))
    }

    /// `ast`, left with only the way through it that is preferred when `rest` has to follow.
    fn guarded(&mut self, ast: &Ast, rest: &Rest<'_>) -> Rewritten {
        self.spend_on(ast)?;
        // The depth of what is below counts too, as it is walked by recursion.
        if self.depth + ast.depth() > MAX_ATOMIC_DEPTH {
            return Err(Stop::Refused(ErrorKind::AtomicGroupTooLarge));
        }
        self.depth += 1;
        let rewritten = match ast {
            Ast::Concat(parts) => self.sequence(parts, rest),
            Ast::Alternation(branches) => self.alternation(branches, rest),
            Ast::Repeat(repeat) => self.repeat(repeat, rest),
            Ast::Group(group) => {
                self.guarded(group.ast(), rest).map(|body| ast.with_children(vec![body]))
            }
            Ast::Intersection(_) | Ast::Complement(_) => {
                Err(Stop::Refused(ErrorKind::Unsupported("`&` and `~` in an atomic group")))
            }
            _ => self.free(ast),
        };
        self.depth -= 1;
        rewritten
    }

    fn sequence(&mut self, parts: &[Ast], rest: &Rest<'_>) -> Rewritten {
        let (mut rest, mut backwards) = (rest.behind(&[]), Vec::new());
        for (index, part) in parts.iter().enumerate().rev() {
            backwards.push(self.guarded(part, &rest)?);
            rest = rest.widened(&parts[index..]);
        }
        Ok(Ast::concat(backwards.into_iter().rev()))
    }

    /// `a|b` is `a|(?!a·rest)b`.
    fn alternation(&mut self, branches: &[Ast], rest: &Rest<'_>) -> Rewritten {
        let openings =
            Vec::from_iter(branches.iter().map(|it| Opening::of(it).then(&rest.opening)));
        let mut guarded = Vec::new();
        for (index, branch) in branches.iter().enumerate() {
            self.spend(index)?;
            let rivals = (0..index).filter(|&other| !openings[other].excludes(&openings[index]));
            let rivals = Vec::from_iter(rivals.map(|other| branches[other].clone()));
            let guard = match rivals.is_empty() {
                true => Ast::Empty,
                false => self.unless(&[Ast::alternation(rivals)], rest)?,
            };
            guarded.push(Ast::concat([guard, self.guarded(branch, rest)?]));
        }
        Ok(Ast::alternation(guarded))
    }

    fn repeat(&mut self, repeat: &Repeat, rest: &Rest<'_>) -> Rewritten {
        if repeat.max().is_none() && !prefers_to_read(repeat.ast()) {
            return Err(Stop::Refused(ErrorKind::EmptyRoundInAtomicGroup));
        }
        if repeat.max().is_none() && repeat.min() <= 1 {
            return self.endless(repeat, repeat.min(), rest);
        }
        match self.rounds_alike(repeat, rest) {
            Err(Stop::CountMatters) => self.rounds_written_out(repeat, rest),
            rewritten => rewritten,
        }
    }

    /// `x*` is `x*(?!x+·rest)`, and `x*?` is `(?:(?!rest)x)*?`. `min` is 0 or 1.
    fn endless(&mut self, repeat: &Repeat, min: u32, rest: &Rest<'_>) -> Rewritten {
        let more = [repeat.ast().clone().star()];
        let round = self.guarded(repeat.ast(), &rest.behind(&more))?;
        self.looped(repeat, round, min, rest)
    }

    /// `min` or more of `round`, which is the guarded body of `repeat`.
    fn looped(&mut self, repeat: &Repeat, round: Ast, min: u32, rest: &Rest<'_>) -> Rewritten {
        let body = repeat.ast();
        if !repeat.is_greedy() {
            self.spend_on(&round)?;
            let further = Ast::concat([self.before_lazy_round(body, rest)?, round.clone()]);
            return Ok(Ast::concat([times(round, min), further.star().lazy()]));
        }
        // A round that reads nothing is no reason to stay in the loop.
        let mut reading = body.clone();
        if body.is_nullable() {
            reading = never_empty(&without_groups(&self.free(body)?), &mut |it| self.spend_on(it))?;
        }
        let guard = self.before_exit(&[reading, body.clone().star()], rest)?;
        Ok(Ast::concat([round.repeated(min, None, true), guard]))
    }

    /// A counted repeat whose rounds all take the same guards: `x{1,3}` is `x{3}|x{1,2}(?!x)`.
    fn rounds_alike(&mut self, repeat: &Repeat, rest: &Rest<'_>) -> Rewritten {
        let (body, min) = (repeat.ast(), repeat.min());
        let some_rounds = |never_fails| Rest {
            parts: None,
            after: Some(rest),
            opening: Opening::of(body).repeated(0, None).then(&rest.opening),
            never_fails,
        };
        let can_stop = min <= 1 || never_fails(body);
        let round = self.guarded(body, &some_rounds(can_stop && rest.never_fails))?;
        let Some(max) = repeat.max() else { return self.looped(repeat, round, min, rest) };
        if min == max {
            return Ok(round.repeated(min, Some(max), true));
        }
        self.spend_on(&round)?;
        if !repeat.is_greedy() {
            let further = Ast::concat([self.before_lazy_round(body, rest)?, round.clone()]);
            return Ok(Ast::concat([
                times(round, min),
                further.repeated(0, Some(max - min), false),
            ]));
        }
        let staying = Opening::of(body).repeated(1, None).then(&rest.opening);
        if staying.excludes(&rest.opening) {
            return Ok(round.repeated(min, Some(max), true));
        }
        let guard = self.unless(slice::from_ref(body), &some_rounds(rest.never_fails))?;
        let fewer = match max - 1 == min {
            true => times(round.clone(), min),
            false => round.clone().repeated(min, Some(max - 1), true),
        };
        Ok(Ast::alternation([times(round, max), Ast::concat([fewer, guard])]))
    }

    /// A counted repeat, round by round. Once one optional round is passed over, its guard keeps
    /// the later ones from being taken, so they can stand side by side and need not nest.
    fn rounds_written_out(&mut self, repeat: &Repeat, rest: &Rest<'_>) -> Rewritten {
        let (body, min, max) = (repeat.ast(), repeat.min(), repeat.max());
        let mut rounds = Vec::new();
        let count = max.unwrap_or_else(|| min - 1);
        self.spend(STEPS_A_ROUND.saturating_mul(count as usize))?;
        for number in 1..=count {
            let left = max.map(|max| max - number);
            let both =
                [body.clone(), body.clone().repeated(min.saturating_sub(number), left, true)];
            let (this_and_more, more) = match left {
                Some(0) => (&both[..1], &both[..0]),
                _ => (&both[..], &both[1..]),
            };
            let round = self.guarded(body, &rest.behind(more))?;
            rounds.push(if number <= min {
                round
            } else if repeat.is_greedy() {
                Ast::alternation([round, self.before_exit(this_and_more, rest)?])
            } else {
                let go_on = self.unless(&[], rest)?;
                Ast::alternation([go_on.clone().not_look_ahead(), Ast::concat([go_on, round])])
            });
        }
        if max.is_none() {
            rounds.push(self.endless(repeat, 1, rest)?);
        }
        Ok(Ast::concat(rounds))
    }

    /// The guard for leaving a greedy repeat, which would rather match `staying`.
    fn before_exit(&mut self, staying: &[Ast], rest: &Rest<'_>) -> Rewritten {
        let is_needless = rest.behind(staying).opening.excludes(&rest.opening);
        if is_needless { Ok(Ast::Empty) } else { self.unless(staying, rest) }
    }

    /// The guard for one more round of a lazy repeat, which would rather leave.
    fn before_lazy_round(&mut self, body: &Ast, rest: &Rest<'_>) -> Rewritten {
        let staying = Opening::of(body).repeated(1, None).then(&rest.opening);
        if staying.excludes(&rest.opening) { Ok(Ast::Empty) } else { self.unless(&[], rest) }
    }

    /// `(?!preferred·rest)`.
    fn unless(&mut self, preferred: &[Ast], rest: &Rest<'_>) -> Rewritten {
        let mut parts = Vec::from_iter(preferred);
        parts.extend(rest.spelt_out().ok_or(Stop::CountMatters)?);
        parts.iter().try_for_each(|part| self.spend_on(part))?;
        Ok(match without_groups(&self.free(&shortened(&parts))?) {
            Ast::Empty => Ast::Nothing,
            Ast::Nothing => Ast::Empty,
            sought => sought.not_look_ahead(),
        })
    }

    fn spend_on(&mut self, ast: &Ast) -> Result<(), Stop> {
        self.spend(ast.nodes().count() * STEPS_A_NODE + ast.literals().map(str::len).sum::<usize>())
    }

    fn spend(&mut self, steps: usize) -> Result<(), Stop> {
        self.steps = self.steps.saturating_add(steps);
        match self.steps > MAX_ATOMIC_STEPS {
            true => Err(Stop::Refused(ErrorKind::AtomicGroupTooLarge)),
            false => Ok(()),
        }
    }
}

fn times(ast: Ast, count: u32) -> Ast {
    match count {
        0 => Ast::Empty,
        1 => ast,
        _ => ast.repeated(count, Some(count), true),
    }
}

fn without_groups(ast: &Ast) -> Ast {
    ast.fold(|node, children| match node {
        Ast::Group(_) => Ast::concat(children),
        _ => node.with_children(children.collect()),
    })
}
