//! A lexer's [`States`] as one function, in which the state is the position in the code.

use std::fmt::{self, Write};

use super::states::{Arm, Loop, States};
use super::tables::write_values;
use crate::lexer::runtime::lanes::FIRST_CLASS_CODE;
use crate::lexer::runtime::machine::{Class, Machine, NO_RULE, State};

/// With more states, compiling the function takes too long, and the tables do all the work.
const MOST_STATES: usize = 1000;
/// A state that names at most this many bytes compares them, which is quicker than finding a class.
const FEW_BYTES: usize = 4;
/// In the table of bytes, the class for those that are part of a longer symbol.
const NOT_A_SYMBOL: Class = u8::MAX as Class;
const INDENT: &str = "    ";

const HEAD: &str = "//! The states of the DFA as code.

use super::TABLES;
use super::driver::{Driver, Stop};
use super::machine::{Item, NO_RULE};
use super::reading::{byte, byte_class, char_class, char_code, pass};
use super::text::Text;
";
const SIGNATURE: &str = "#[inline(always)]\npub(crate) fn next(bytes: &[u8], driver: &mut Driver) -> Result<Item, Stop>";
/// How the function begins. `rule` and `end` are the longest match that the attempt has left behind.
const TOKEN_LOOP: &str = "    let mut at = driver.at;
    'token: loop {
        if at >= bytes.len() {
            driver.at = at;
            return Err(Stop::End);
        }
        let (start, mut rule, mut end) = (at, NO_RULE, at);
        macro_rules! take {
            ($rule:expr, $end:expr) => {
                match driver.take($rule, [start, $end, at]) {
                    Some(result) => return result,
                    None => { at = $end; continue 'token }
                }
            };
        }
";

/// The source of the module `code`.
pub(super) fn code(machine: &Machine) -> Result<String, fmt::Error> {
    let mut out = format!("{HEAD}\npub(crate) static BYTE_CLASSES: [u8; 256] = [\n");
    let class_of = |byte: u8| match byte.is_ascii() || machine.is_bytes {
        true => machine.class_of(byte.into()).min(NOT_A_SYMBOL),
        false => NOT_A_SYMBOL,
    };
    write_values(&mut out, 1, &Vec::from_iter((0..=u8::MAX).map(class_of)))?;
    writeln!(out, "];\n\n{SIGNATURE} {{")?;
    if machine.rows.len() > MOST_STATES || machine.lookaheads.len() > NOT_A_SYMBOL as usize {
        return Ok(out + "    Err(Stop::GaveUp(usize::MAX))\n}\n");
    }
    let states = States::new(machine);
    let mut writer = Writer { machine, states: &states, current: 0, targets: Vec::new(), out };
    writer.function()?;
    Ok(writer.out + "}\n")
}

struct Writer<'a> {
    machine: &'a Machine,
    states: &'a States,
    /// The position among the shared states of that being written.
    current: usize,
    /// The states that are entered by number: the starts, and those that an edge goes back to.
    targets: Vec<State>,
    out: String,
}

impl Writer<'_> {
    fn function(&mut self) -> fmt::Result {
        // The states come first, as writing them finds the targets.
        let head = std::mem::take(&mut self.out);
        for (index, &state) in self.states.shared.iter().enumerate() {
            self.current = index;
            self.line(3, format_args!("}} // 'to_{state}"))?;
            self.state(3, state)?;
        }
        let body = std::mem::replace(&mut self.out, head);
        self.out += TOKEN_LOOP;
        match *self.machine.starts {
            [only] => self.line(2, format_args!("let mut state = {only};"))?,
            _ => {
                let index = "start_index(&Text::whole(bytes), at, driver.modes.current)";
                self.line(2, format_args!("let index = TABLES.machine.{index};"))?;
                self.line(2, format_args!("let mut state = TABLES.machine.starts[index];"))?;
            }
        }
        self.line(2, format_args!("'attempt: loop {{"))?;
        for state in self.states.shared.iter().rev() {
            self.line(3, format_args!("'to_{state}: {{"))?;
        }
        let mut targets = [&self.targets[..], &self.machine.starts].concat();
        targets.sort_unstable();
        targets.dedup();
        self.line(4, format_args!("match state {{"))?;
        for state in &targets[1..] {
            self.line(5, format_args!("{state} => break 'to_{state},"))?;
        }
        self.line(5, format_args!("_ => break 'to_{},", targets[0]))?;
        self.line(4, format_args!("}}"))?;
        self.out += &body;
        self.out += "        }\n        take!(rule, end)\n    }\n";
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
        // Most gaps are a space, and a test for it is easier to foresee than a jump through a table.
        if let Some(gap) = named.iter().find(|arm| is_start && is_gap(arm)) {
            self.line(depth, format_args!("if let (32, len) = byte(bytes, at) {{"))?;
            self.arm(depth + 1, state, gap)?;
            self.line(depth, format_args!("}}"))?;
        }
        // A string or a comment is seldom empty, so it is passed before its first byte is looked at.
        let mut loops = named.iter().filter_map(|arm| self.states.loop_of(state, arm));
        if let Some(Loop { ranges, .. }) = loops.find(|it| !it.is_inside) {
            self.line(depth, format_args!("at = pass(bytes, at, false, &{ranges:?});"))?;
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
        self.line(depth, format_args!("'in_{state}: loop {{ match {reader}(bytes, at) {{"))?;
        for arm in named {
            let codes = arm.wide_classes.iter().map(|class| u32::from(FIRST_CLASS_CODE) + class);
            let keys = match by_byte {
                true => arm.bytes.iter().map(|&byte| byte.into()).chain(codes).collect(),
                false => arm.classes.clone(),
            };
            let keys = Vec::from_iter(keys.iter().map(u32::to_string)).join("|");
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
        let Some(next) = arm.next else {
            return match arm.accepted {
                NO_RULE => self.line(depth, format_args!("break 'attempt;")),
                rule => self.line(depth, format_args!("take!({rule}, at);")),
            };
        };
        if arm.accepted != NO_RULE && !self.states.always_accepts(next) {
            self.line(depth, format_args!("(rule, end) = ({}, at);", arm.accepted))?;
        }
        self.line(depth, format_args!("at += len;"))?;
        if let Some(Loop { is_inside, ranges }) = self.states.loop_of(state, arm) {
            let pass = format!("at = pass(bytes, at, {is_inside}, &{ranges:?});");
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

    fn line(&mut self, depth: usize, text: fmt::Arguments<'_>) -> fmt::Result {
        writeln!(self.out, "{}{text}", INDENT.repeat(depth))
    }
}
