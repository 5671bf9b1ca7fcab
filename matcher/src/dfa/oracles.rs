//! Answering look-around, in linear time. There are three ways, from the cheapest:
//!
//! 1. The symbols beside the position *settle* most questions: in `q(?!ue)\w`, nothing needs asking
//!    before an `a`. That is found out when a transition is made, which then has no question at all.
//! 2. An oracle answers *on the spot*, by walking the body's own DFA from the position.
//! 3. Once that has cost about as much as reading the whole text, it does so instead. One pass, backwards
//!    for a look-ahead, *marks* every position at which the look-around holds (Mamouras and
//!    Chattopadhyay, "Efficient matching of regular expressions with lookaround assertions", POPL 2024).
//!
//! So the memory is at most a bit a byte for each look-around. A body asks only about look-around inside
//! it, so the depth of the calls is that of the pattern.

use kleene_nfa::Symbol;

use super::cursor::Cursor;
use super::goal::Mode;
use super::lazy::Dfa;
use crate::program::{QuestionId, Questions, Spot, Stepper};
use crate::table::{Answer, Flags};
use crate::text::Direction;
use crate::tuning::look_around::{FREE_BYTES, QUESTION_COST, SKIPS_A_BYTE};
use crate::tuning::{Shortcut, Shortcuts, Use};
use crate::vector::{Vector, WORD};

/// One thread's oracles for a list of questions. It must be given the same text until it is told to
/// [forget](Self::forget_text) that.
#[derive(Debug)]
pub(crate) struct Oracles {
    /// The instructions that every walk uses.
    pub(crate) vector: Vector,
    questions: Questions,
    each: Vec<Oracle>,
    /// Those that know something of the current text.
    asked: Vec<QuestionId>,
    stepper: Stepper,
    /// The most bytes for the cache of each DFA.
    capacity: usize,
    marks: Use,
}

#[derive(Debug, Default)]
struct Oracle {
    /// Each is made when it is first needed, and is taken out while it walks.
    away: Option<Box<Dfa>>,
    towards: Option<Box<Dfa>>,
    /// What its walks on the spot have cost.
    bytes_read: usize,
    marks: Option<Marks>,
}

impl Oracles {
    /// All their DFAs together keep within `capacity` bytes.
    pub(crate) fn new(questions: &Questions, capacity: usize, shortcuts: &Shortcuts) -> Self {
        Self {
            vector: shortcuts.vector,
            questions: questions.clone(),
            each: Vec::from_iter((0..questions.len()).map(|_| Oracle::default())),
            asked: Vec::new(),
            stepper: Stepper::default(),
            capacity: capacity / (2 * questions.len()).max(1),
            marks: shortcuts.get(Shortcut::Marks),
        }
    }

    #[inline]
    pub(crate) fn forget_text(&mut self) {
        if !self.asked.is_empty() {
            self.forget_answers();
        }
    }

    #[inline(never)]
    fn forget_answers(&mut self) {
        for question in self.asked.drain(..) {
            let oracle = &mut self.each[question.index()];
            (oracle.bytes_read, oracle.marks) = (0, None);
        }
    }

    /// The answer for a transition that is being made at `at`, about the position `back` bytes before,
    /// which is between symbols like those `around`. Unless they settle it, it is added to `answers`.
    pub(crate) fn answer(
        &mut self,
        question: QuestionId,
        around: [Symbol; 2],
        (text, at): (&[u8], usize),
        back: usize,
        answers: &mut Vec<Answer>,
    ) -> bool {
        let known = answers.iter().find(|it| (it.question, it.back.into()) == (question, back));
        known.map(|it| it.holds).or_else(|| self.settle(question, around)).unwrap_or_else(|| {
            let holds = self.holds(question, text, at - back);
            answers.push(Answer { question, back: back as u8, holds });
            holds
        })
    }

    /// The answer between any two symbols like those `around`, if the body's first step gives it.
    #[inline(never)]
    fn settle(&mut self, question: QuestionId, around: [Symbol; 2]) -> Option<bool> {
        let body = Some(&self.questions.away(question).program).filter(|it| !it.has_booleans())?;
        let (mut threads, mut has_asked) = (Vec::new(), false);
        let ask = &mut |_| {
            has_asked = true;
            false
        };
        let spot = &mut Spot { around, ask };
        let has_matched = self.stepper.step_set(body, &body.start.thread(), spot, &mut threads);
        let holds = has_matched || self.stepper.surely_matches(body, &threads);
        (!has_asked && (holds || threads.is_empty())).then_some(holds)
    }

    /// Whether the body of a look-around matches at `at`.
    #[inline]
    pub(crate) fn holds(&mut self, question: QuestionId, text: &[u8], at: usize) -> bool {
        match &self.each[question.index()].marks {
            Some(marks) => marks.contains(at),
            None => self.find_out(question, text, at),
        }
    }

    #[inline(never)]
    fn find_out(&mut self, question: QuestionId, text: &[u8], at: usize) -> bool {
        let oracle = &mut self.each[question.index()];
        if oracle.bytes_read == 0 {
            self.asked.push(question);
        }
        oracle.bytes_read += QUESTION_COST;
        if self.marks.is_taken(oracle.bytes_read > text.len() / 2 + FREE_BYTES) {
            return self.mark(question, text).contains(at);
        }
        let mut dfa = oracle.away.take().unwrap_or_else(|| self.make_away(question));
        let (holds, cost) = match dfa.direction {
            Direction::Forward => self.look_ahead(&mut dfa, text, at),
            Direction::Backward => self.look_behind(&mut dfa, text, at),
        };
        let oracle = &mut self.each[question.index()];
        oracle.away = Some(dfa);
        oracle.bytes_read += cost;
        holds
    }

    #[cold]
    fn make_away(&self, question: QuestionId) -> Box<Dfa> {
        Box::new(Dfa::new(self.questions.away(question), Mode::FROM_HERE, self.capacity))
    }

    /// The answer, and what it cost in bytes.
    #[inline]
    fn look_ahead(&mut self, dfa: &mut Dfa, text: &[u8], at: usize) -> (bool, usize) {
        let mut cursor = Cursor::new(dfa, self, text, at);
        let event = cursor.walk(text.len() + 1, Flags::END | Flags::DONE | Flags::LOOP, |_| ());
        let cost = cursor.at - at - cursor.skipped + cursor.skipped / SKIPS_A_BYTE;
        (event.is_some_and(|event| event.mark.has(Flags::END)), cost)
    }

    #[inline]
    fn look_behind(&mut self, dfa: &mut Dfa, text: &[u8], at: usize) -> (bool, usize) {
        let (mut holds, stop) = (false, Flags::END | Flags::DONE);
        let reached = dfa.walk_back(self, text, 0..at, stop, |_, has_match| holds = has_match);
        (holds, at - reached)
    }

    /// Marks every position at which the look-around holds.
    #[cold]
    fn mark(&mut self, question: QuestionId, text: &[u8]) -> &Marks {
        let mut dfa = self.each[question.index()].towards.take().unwrap_or_else(|| {
            Box::new(Dfa::new(self.questions.towards(question), Mode::FROM_ANYWHERE, self.capacity))
        });
        let mut marks = Marks::new(text.len());
        match dfa.direction {
            Direction::Forward => {
                let mut cursor = Cursor::new(&mut dfa, self, text, 0);
                cursor.walk(text.len() + 1, Flags::NONE, |mark| {
                    marks.set(mark.position(), mark.has(Flags::END));
                });
            }
            Direction::Backward => {
                dfa.walk_back(self, text, 0..text.len(), Flags::NONE, |at, it| marks.set(at, it));
            }
        }
        let oracle = &mut self.each[question.index()];
        oracle.towards = Some(dfa);
        oracle.marks.insert(marks)
    }

    /// What all walks on the spot have cost.
    #[cfg(test)]
    pub(crate) fn bytes_read(&self) -> usize {
        self.each.iter().map(|oracle| oracle.bytes_read).sum()
    }
}

/// A bit for each position of a text.
#[derive(Debug)]
struct Marks(Vec<u64>);

impl Marks {
    fn new(len: usize) -> Self {
        Self(vec![0; len / WORD + 1])
    }

    #[inline(always)]
    fn set(&mut self, at: usize, is_marked: bool) {
        self.0[at / WORD] |= u64::from(is_marked) << (at % WORD);
    }

    #[inline]
    fn contains(&self, at: usize) -> bool {
        self.0[at / WORD] >> (at % WORD) & 1 == 1
    }
}
