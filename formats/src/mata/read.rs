//! Reading mata's `@NFA-explicit` and `@NFA-bits`.

use std::collections::{HashMap, HashSet};

use kleene_nfa::{Alphabet, StateId, SymbolSet};

use super::bits::{Assignments, MOST_VARIABLES};
use super::comment;
use super::line::{Line, Token, lines, tokens};
use crate::common::Loaded;
use crate::common::Reading;
use crate::common::{Draft, alphabet_of, named, natural_order};
use crate::report::quoted;
use crate::report::{Error, Result};
use crate::text::Text;

/// The one automaton of a file, as lines.
struct Section<'a> {
    file: &'a Text,
    is_bits: bool,
    keys: Vec<Line<'a>>,
    transitions: Vec<Line<'a>>,
}

/// An `@NFA-bits` file is read over its own variables and those of its `partner`.
pub(crate) fn read(mut reading: Reading<'_>, partner: Option<&Text>) -> Result<Loaded> {
    let (section, mut draft) = (Section::parse(reading.file)?, Draft::default());
    if let Some(line) = section.keys.iter().find(|line| !is_known(&line.words[0].text)) {
        let key = quoted(&line.words[0].text);
        reading.note(line.number, format_args!("the unknown key {key} is ignored"));
    }
    let initial = section.state_lists("%Initial", &mut draft)?;
    if initial.is_empty() {
        return Err(Error::malformed("there is no %Initial line").at(reading.file.name()));
    }
    let alphabet = if section.is_bits {
        let others = partner.map(variables).transpose()?.unwrap_or_default();
        section.add_formulas(&mut draft, &others, &reading)?
    } else {
        section.add_symbols(&mut draft)?
    };
    let finals = section.state_lists("%Final", &mut draft)?;
    for name in section.values(&["%States-enum", "%States"]) {
        draft.state(name);
    }
    let count = draft.builder.state_count();
    for state in members(&initial, count) {
        draft.builder.add_start(state);
    }
    for state in members(&finals, count) {
        draft.builder.set_accepting(state, ());
    }
    draft.finish(alphabet, reading)
}

/// The variables of an `@NFA-bits` file. Any other has none.
fn variables(file: &Text) -> Result<Vec<String>> {
    if !file.as_str().contains("-bits") {
        return Ok(Vec::new());
    }
    let section = Section::parse(file)?;
    let formulas = if section.is_bits { section.formulas()? } else { Vec::new() };
    Ok(variables_of(&formulas).map(str::to_owned).collect::<HashSet<_>>().into_iter().collect())
}

fn is_known(key: &str) -> bool {
    let stem = key.split('-').next().unwrap_or(key);
    ["%Initial", "%Final", "%Epsilon"].contains(&key)
        || ["%Alphabet", "%States", "%Name"].contains(&stem)
}

/// A transition of `@NFA-bits`.
struct Formula<'a> {
    line: usize,
    from: &'a str,
    tokens: Vec<Token<'a>>,
    to: &'a str,
}

fn variables_of<'a>(formulas: &[Formula<'a>]) -> impl Iterator<Item = &'a str> {
    formulas.iter().flat_map(|formula| &formula.tokens).filter_map(|token| match token {
        Token::Name(name) => Some(*name),
        _ => None,
    })
}

impl<'a> Section<'a> {
    fn parse(file: &'a Text) -> Result<Self> {
        let mut lines = lines(file)?.into_iter();
        let header = lines.next();
        let number = header.as_ref().map_or(1, |line| line.number);
        let is_bits = match header.as_ref().filter(|l| l.words.len() == 1).and_then(Line::keyword) {
            Some("@NFA" | "@NFA-explicit" | "@DFA" | "@DFA-explicit") => false,
            Some("@NFA-bits" | "@DFA-bits") => true,
            Some(other) if other.starts_with('@') => {
                let message = "is not supported; @NFA-explicit and @NFA-bits are";
                return Err(file.unsupported(number, format_args!("{} {message}", quoted(other))));
            }
            _ => {
                let error = file.error(number, "expected @NFA-explicit or @NFA-bits");
                return Err(
                    error.advise("of the formats that can be loaded, only mata has comments")
                );
            }
        };
        let (keys, transitions): (Vec<_>, _) = lines.partition(|line| line.keyword().is_some());
        if let Some(second) = keys.iter().find(|line| line.words[0].text.starts_with('@')) {
            let error = file.unsupported(second.number, "a second automaton starts here");
            return Err(error.advise("give each a file of its own"));
        }
        Ok(Self { file, is_bits, keys, transitions })
    }

    fn lines_of(&self, keys: &[&str]) -> impl Iterator<Item = &Line<'a>> {
        self.keys.iter().filter(|line| keys.contains(&&*line.words[0].text))
    }

    fn values(&self, keys: &[&str]) -> impl Iterator<Item = &str> {
        self.lines_of(keys).flat_map(|line| &line.words[1..]).map(|word| &*word.text)
    }

    /// Adds the transitions of `@NFA-explicit`.
    fn add_symbols(&self, draft: &mut Draft) -> Result<Alphabet> {
        let epsilons: HashSet<&str> = self.values(&["%Epsilon"]).collect();
        let meanings: HashMap<&str, String> =
            self.file.lines().filter_map(|(_, line)| comment::parse(line)).collect();
        let mut transitions = Vec::with_capacity(self.transitions.len());
        for line in &self.transitions {
            match &line.words[..] {
                [from, symbol, to] if !symbol.text.is_empty() => {
                    transitions.push([from, symbol, to].map(|word| &*word.text));
                }
                _ => {
                    return Err(self
                        .file
                        .error(line.number, "expected a state, a symbol and a state"));
                }
            }
        }
        let name = |symbol| meanings.get(symbol).map_or(symbol, String::as_str);
        let declared = self.values(&["%Alphabet-enum", "%Alphabet"]).filter(|s| !s.is_empty());
        let symbols = transitions.iter().map(|&[_, symbol, _]| symbol).chain(declared);
        let names = symbols.filter(|symbol| !epsilons.contains(symbol)).map(name);
        let alphabet = alphabet_of(&SymbolSet::new(), names)?;
        for &[from, symbol, to] in &transitions {
            let (from, to) = (draft.state(from), draft.state(to));
            if epsilons.contains(symbol) {
                draft.builder.add_epsilon(from, to);
            } else {
                draft.builder.add_edge(from, named(&alphabet, name(symbol)), to);
            }
        }
        Ok(alphabet)
    }

    fn formulas(&self) -> Result<Vec<Formula<'_>>> {
        let mut formulas = Vec::with_capacity(self.transitions.len());
        for line in &self.transitions {
            let [Token::Name(from), ref formula @ .., Token::Name(to)] = tokens(&line.words)[..]
            else {
                return Err(self
                    .file
                    .error(line.number, "expected a state, a formula and a state"));
            };
            // The target may be written as one more conjunct.
            let formula = formula.strip_suffix(&[Token::And]).unwrap_or(formula);
            let tokens = formula.iter().map(|&token| match token {
                Token::Name(word @ ("true" | "false")) => Token::Constant(word == "true"),
                other => other,
            });
            formulas.push(Formula { line: line.number, from, tokens: tokens.collect(), to });
        }
        Ok(formulas)
    }

    /// Adds the transitions of `@NFA-bits`.
    fn add_formulas(
        &self,
        draft: &mut Draft,
        others: &[String],
        reading: &Reading<'_>,
    ) -> Result<Alphabet> {
        let formulas = self.formulas()?;
        if let Some(line) = self.lines_of(&["%Epsilon"]).next() {
            return Err(self.file.error(line.number, "%Epsilon is not supported in @NFA-bits"));
        }
        let variables = variables_of(&formulas).chain(others.iter().map(String::as_str));
        let mut variables = Vec::from_iter(HashSet::<&str>::from_iter(variables));
        variables.sort_unstable_by(|a, b| natural_order(a, b));
        if variables.len() > MOST_VARIABLES {
            let message =
                format!("{} variables are past the limit of {MOST_VARIABLES}", variables.len());
            return Err(Error::unsupported(message).at(self.file.name()));
        }

        let (assignments, mut labels) = (Assignments::new(&variables), HashMap::new());
        for Formula { line, from, tokens, to } in &formulas {
            if !labels.contains_key(tokens) {
                let symbols =
                    assignments.satisfying(tokens).map_err(|e| self.file.error(*line, e))?;
                labels.insert(tokens, draft.builder.label(symbols));
                draft.builder.check(reading.limits)?;
            }
            let (from, to) = (draft.state(from), draft.state(to));
            draft.builder.add_labelled_edge(from, labels[tokens], to);
        }
        Ok(assignments.alphabet)
    }

    /// What each line with `key` lists.
    fn state_lists(&self, key: &str, draft: &mut Draft) -> Result<Vec<StateList>> {
        let fault = "expected states, as in `q0 q1`, or all but some, as in `!q0 & !q1`";
        let list = |line: &Line<'_>| {
            StateList::parse(&tokens(&line.words[1..]), draft)
                .ok_or_else(|| self.file.error(line.number, fault))
        };
        self.lines_of(&[key]).map(list).collect()
    }
}

/// The value of `%Initial` or `%Final`.
enum StateList {
    These(Vec<StateId>),
    AllBut(HashSet<StateId>),
}

impl StateList {
    /// A disjunction, or a conjunction with at most one state that is not negated. Any other
    /// formula belongs to an alternating automaton.
    fn parse(tokens: &[Token<'_>], draft: &mut Draft) -> Option<Self> {
        let (mut these, mut not_these, mut rest) = (Vec::new(), HashSet::new(), tokens);
        while let [token, after @ ..] = rest {
            rest = after;
            match (token, after) {
                (Token::Not, [Token::Name(name), after @ ..]) => {
                    not_these.insert(draft.state(name));
                    rest = after;
                }
                (Token::Not, _) => return None,
                (Token::Name(name), _) => these.push(draft.state(name)),
                _ => {}
            }
        }
        let has = |token| tokens.contains(&token);
        if !has(Token::And) && not_these.is_empty() {
            let all = has(Token::Constant(true));
            return Some(if all { Self::AllBut(not_these) } else { Self::These(these) });
        }
        match these[..] {
            _ if has(Token::Or) || has(Token::Constant(false)) => None,
            [] => Some(Self::AllBut(not_these)),
            [state] if !not_these.contains(&state) => Some(Self::These(these)),
            _ => None,
        }
    }
}

/// The union of `lists`, among `count` states.
fn members(lists: &[StateList], count: usize) -> Vec<StateId> {
    let (mut members, mut left_out) = (Vec::new(), None::<HashSet<StateId>>);
    for list in lists {
        match list {
            StateList::These(states) => members.extend(states),
            StateList::AllBut(states) => {
                left_out = Some(left_out.map_or_else(|| states.clone(), |before| &before & states));
            }
        }
    }
    if let Some(left_out) = left_out {
        members.extend((0..count).map(StateId::new).filter(|state| !left_out.contains(state)));
    }
    members
}
