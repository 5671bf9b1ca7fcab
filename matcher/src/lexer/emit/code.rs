//! A lexer's [`States`] as one function, `attempt`, in which the state is the position in the code.

use std::fmt::{self, Write};

use indexmap::IndexSet;

use super::states::{Arm, Loop, States};
use super::template::Parts;
use crate::lexer::runtime::item::{NO_RULE, RuleId};
use crate::lexer::runtime::lanes::FIRST_CLASS_CODE;
use crate::lexer::runtime::machine::{Machine, State};
use crate::lexer::runtime::modes::{Action, Effect};

/// A state that names at most this many bytes compares them, which is quicker than finding a class.
const FEW_BYTES: usize = 4;
const INDENT: &str = "    ";

const HEAD: &str = "/// Runs the DFA from `start` until it dies. `rule` and `end` are the last match that it has passed.
#[inline(always)]
fn attempt(bytes: &[u8], start: usize, mut state: u32) -> Attempt {
    let (mut at, mut rule, mut end) = (start, NO_RULE, start);
";

/// The source of `attempt` and its helpers, and the parts of `reading.rs.in` that they call.
pub(super) struct Code {
    pub(super) source: String,
    pub(super) parts: Parts,
}

pub(super) fn write_code(machine: &Machine, states: &States) -> Result<Code, fmt::Error> {
    let mut writer = Writer {
        machine,
        states,
        current: 0,
        targets: machine.starts.to_vec(),
        loops: IndexSet::new(),
        parts: Parts::new(),
        out: String::new(),
    };
    writer.function()?;
    let Writer { mut out, loops, parts, .. } = writer;
    for (number, it) in loops.iter().enumerate() {
        write_pass(&mut out, number, it)?;
    }
    write_start_state(&mut out, machine)?;
    write_is_skipped(&mut out, machine)?;
    Ok(Code { source: out, parts })
}

struct Writer<'a> {
    machine: &'a Machine,
    states: &'a States,
    /// The position among the shared states of that being written.
    current: usize,
    /// The states that are entered by number: the starts, and those that an edge goes back to.
    targets: Vec<State>,
    loops: IndexSet<Loop>,
    parts: Parts,
    out: String,
}

impl Writer<'_> {
    fn function(&mut self) -> fmt::Result {
        // The states come first, as writing them finds the targets.
        for (index, &state) in self.states.shared.iter().enumerate() {
            self.current = index;
            self.line(2, format_args!("}} // 'to_{state}"))?;
            self.state(2, state)?;
        }
        let body = std::mem::replace(&mut self.out, HEAD.into());
        self.line(1, format_args!("'attempt: loop {{"))?;
        for state in self.states.shared.iter().rev() {
            self.line(2, format_args!("'to_{state}: {{"))?;
        }
        let mut targets = std::mem::take(&mut self.targets);
        targets.sort_unstable();
        targets.dedup();
        self.line(3, format_args!("match state {{"))?;
        for state in &targets[1..] {
            self.line(4, format_args!("{state} => break 'to_{state},"))?;
        }
        self.line(4, format_args!("_ => break 'to_{},", targets[0]))?;
        self.line(3, format_args!("}}"))?;
        self.out += &body;
        self.out += "    }\n    Attempt::Other(rule, end, at)\n}\n";
        Ok(())
    }

    fn state(&mut self, depth: usize, state: State) -> fmt::Result {
        let arms = &self.states.arms[state as usize];
        let (rest, named) = arms.split_last().expect("every state has an arm for the end");
        if named.is_empty() {
            return self.arm(depth, state, rest);
        }
        let is_start = self.machine.starts.contains(&state);
        let is_gap =
            |arm: &Arm| arm.bytes.contains(&b' ') && arm.next.is_some_and(|to| to != state);
        // Most gaps are a space, and a test for it is easier to predict than a jump through a table.
        if let Some(gap) = named.iter().find(|arm| is_start && is_gap(arm)) {
            self.line(depth, format_args!("if let (32, len) = byte(bytes, at) {{"))?;
            self.arm(depth + 1, state, gap)?;
            self.line(depth, format_args!("}}"))?;
        }
        // A string or a comment is seldom empty, so it is passed before its first byte is looked at.
        let mut loops = named.iter().filter_map(|arm| self.states.loop_of(state, arm));
        if let Some(long) = loops.find(|it| !it.is_inside) {
            let pass = self.pass(long);
            self.line(depth, format_args!("{pass}"))?;
        }

        let decodes = named.iter().any(|arm| !arm.wide_classes.is_empty());
        let by_byte =
            is_start || named.iter().map(|arm| arm.bytes.len()).sum::<usize>() <= FEW_BYTES;
        let reader = match (decodes, by_byte) {
            (false, true) => "byte",
            (false, false) => "byte_class",
            (true, true) => "char_code",
            (true, false) => "char_class",
        };
        self.parts.insert(reader);
        self.line(depth, format_args!("'in_{state}: loop {{ match {reader}(bytes, at) {{"))?;
        for arm in named {
            let codes = arm.wide_classes.iter().map(|class| u32::from(FIRST_CLASS_CODE) + class);
            let keys = match by_byte {
                true => alternatives(arm.bytes.iter().map(|&byte| byte.into()).chain(codes)),
                false => alternatives(arm.classes.iter().copied()),
            };
            self.line(depth + 1, format_args!("({keys}, len) => {{"))?;
            self.arm(depth + 2, state, arm)?;
            self.line(depth + 1, format_args!("}}"))?;
        }
        self.line(depth + 1, format_args!("_ => {{"))?;
        self.arm(depth + 2, state, rest)?;
        self.line(depth + 1, format_args!("}}"))?;
        self.line(depth, format_args!("}} }}"))
    }

    fn arm(&mut self, depth: usize, state: State, arm: &Arm) -> fmt::Result {
        let Some(next) = arm.next else { return self.last_arm(depth, state, arm.accepted) };
        if arm.accepted != NO_RULE && !self.states.always_accepts(next) {
            self.line(depth, format_args!("rule = {}; end = at;", arm.accepted))?;
        }
        self.line(depth, format_args!("at += len;"))?;
        if let Some(it) = self.states.loop_of(state, arm) {
            let pass = self.pass(it);
            self.line(depth, format_args!("if len == 1 {{ {pass} }}"))?;
        }
        match self.states.shared.iter().position(|&shared| shared == next) {
            _ if next == state => self.line(depth, format_args!("continue 'in_{next};")),
            None => self.state(depth, next),
            Some(at) if at == self.current => {
                self.line(depth, format_args!("continue 'in_{next};"))
            }
            Some(at) if at > self.current => self.line(depth, format_args!("break 'to_{next};")),
            Some(_) => {
                self.targets.push(next);
                self.line(depth, format_args!("state = {next};"))?;
                self.line(depth, format_args!("continue 'attempt;"))
            }
        }
    }

    /// Writes an arm in which the DFA dies, with a match of `rule`.
    fn last_arm(&mut self, depth: usize, state: State, rule: RuleId) -> fmt::Result {
        let attempt = match self.machine.effects.get(rule as usize) {
            Some(Effect { is_skipped: true, action: Action::Stay, .. }) => "Gap(at)".into(),
            Some(Effect { action: Action::Stay, .. }) => format!("Token({rule}, at)"),
            _ if rule != NO_RULE => format!("Other({rule}, at, at)"),
            _ => return self.failure(depth, state),
        };
        self.line(depth, format_args!("return Attempt::{attempt};"))
    }

    /// If an error covers its attempt, that takes in a character whose first byte `state` could read.
    fn failure(&mut self, depth: usize, state: State) -> fmt::Result {
        if self.machine.error_is_attempt
            && let bits @ 1.. = self.states.first_bytes(self.machine, state)
        {
            self.parts.insert("begins");
            self.line(depth, format_args!("at += begins(bytes, at, {bits:#X}) as usize;"))?;
        }
        self.line(depth, format_args!("break 'attempt;"))
    }

    /// The statement that passes the bytes of a loop.
    fn pass(&mut self, it: Loop) -> String {
        self.parts.insert("pass");
        format!("at = pass_{}(bytes, at);", self.loops.insert_full(it).0)
    }

    fn line(&mut self, depth: usize, text: fmt::Arguments<'_>) -> fmt::Result {
        writeln!(self.out, "{}{text}", INDENT.repeat(depth))
    }
}

/// A pattern for `keys`. The compiler makes a jump table of single values, and not of ranges.
fn alternatives(keys: impl Iterator<Item = u32>) -> String {
    Vec::from_iter(keys.map(|key| key.to_string())).join("|")
}

/// Writes a function that passes the bytes of a loop. It tests eight at once, so it leaves up to
/// seven at the end of the text.
fn write_pass(out: &mut String, number: usize, it: &Loop) -> fmt::Result {
    let test = |&(first, last): &(u8, u8)| match first == last {
        true => format!("equal(ascii, {first})"),
        false => format!("between(ascii, {first}, {last})"),
    };
    let tests = Vec::from_iter(it.ranges.iter().map(test));
    let tests = if tests.is_empty() { "0".into() } else { tests.join(" | ") };
    let sign = if it.is_inside { "!" } else { "" };
    writeln!(
        out,
        "
#[inline(always)]
fn pass_{number}(bytes: &[u8], mut at: usize) -> usize {{
    while let Some(word) = word(bytes, at) {{
        let ascii = word & !TOPS;
        let stops = (word | {sign}({tests})) & TOPS;
        if stops != 0 {{
            return at + stops.trailing_zeros() as usize / 8;
        }}
        at += 8;
    }}
    at
}}"
    )
}

fn write_start_state(out: &mut String, machine: &Machine) -> fmt::Result {
    let state = match &*machine.starts {
        [only] => only.to_string(),
        [main, others @ ..] if machine.lookbehind_count == 1 => {
            let arms = (1..).zip(others).map(|(mode, state)| format!("{mode} => {state}, "));
            format!("match mode {{ {}_ => {main} }}", String::from_iter(arms))
        }
        _ => "MACHINE.starts[MACHINE.start_index(&text::Text::whole(bytes), at, mode)]".into(),
    };
    writeln!(out, "\n#[inline(always)]")?;
    writeln!(out, "fn start_state(bytes: &[u8], at: usize, mode: u32) -> u32 {{\n    {state}\n}}")
}

fn write_is_skipped(out: &mut String, machine: &Machine) -> fmt::Result {
    let skipped = (0..).zip(&machine.effects).filter(|(_, effect)| effect.is_skipped);
    let tests = Vec::from_iter(skipped.map(|(rule, _): (RuleId, _)| format!("rule == {rule}")));
    let tests = if tests.is_empty() { "false".into() } else { tests.join(" || ") };
    writeln!(out, "\n#[inline(always)]\nfn is_skipped(rule: RuleId) -> bool {{\n    {tests}\n}}\n")
}
