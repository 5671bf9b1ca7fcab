//! Random patterns in each dialect's own constructs, and texts for them.

use quickcheck::Gen;
use regex_syntax_mini::Dialect;

use super::Case;

/// The parts of a dialect's patterns. Each field is a list with spaces between, in which `␣` is a
/// space and `∅` is nothing.
struct Parts {
    starts: &'static str,
    atoms: &'static str,
    in_brackets: &'static str,
    openings: &'static str,
    quantifiers: &'static str,
}

const COMMON: Parts = Parts {
    starts: "∅ ∅ ∅ (?i) (?m) (?s) (?im)",
    atoms: r"a a a b b k s i I 1 é σ 😀 - ␣ # . . ^ $ \b \B \d \D \s \S \w \W \n \r \t \. \\ \x41 \xe9 \/",
    in_brackets: r"a b k i 1 é - - ^ & && ␣ # a-z A-Z 0-9 \d \D \s \S \w \W \n \] \- \x41 \xe9",
    openings: "( ( ( (?: (?:",
    quantifiers: "* + ? *? +? ?? {2} {1,} {0,2} {1,2}?",
};

const REGEX: Parts = Parts {
    starts: "(?x) (?U) (?mR)",
    atoms: r"\A \z \< \> \b{start-half} \pL \P{Lu} \p{Greek} \x{e9} (?i) (?-i) (?-u:\w) (?-u:\b) \v }",
    in_brackets: r"[:alpha:] [:^upper:] [^a] -- ~~ \p{Ll}",
    openings: "(?i: (?-i: (?s: (?<n> (?P<m>",
    quantifiers: "?+ ** {␣1␣}",
};

const PCRE: Parts = Parts {
    starts: "(*UCP) (*UCP)(?i) (?x) (?xx) (?U) (?J) (?n) (*BSR_ANYCRLF) (*CR)(?m) (*CR) (*NO_JIT)",
    atoms: r"\A \z \Z \K \R \h \H \v \V \N \e \a \cI \cj \0 \12 \101 \o{141} \x \x9 \x{e9} \N{U+61}
        \Qa.\E \Q\E \E \Q*é\E (?#c) { } ] {a} {,2} \< \é \pL \p{Lu} \P{Ll} \p{^L&} \p{Greek} \p{sc:Grek}
        \p{Xwd} \p{Xsp} \p{Xan} \p{Xuc} \p{Any} \p{alpha} [[:<:]]a a[[:>:]]() (?i) (?-i) (?^) (?x) (?-x) (?s) (?m)",
    in_brackets: r"] [ \b \h \V \e \cI \1 \8 \g \101 \Q]-\E \E \Q\E \p{Lu} \P{L} \x{e9} [:alpha:] [:^upper:]
        [:lower:] [:space:] [:punct:] [:graph:] [:print:] [:^word:] [:blank:] [:cntrl:] [:xdigit:] [: :]",
    openings: "(?= (?! (?<= (?<! (?> (?| (?| (?<n> (?'n' (?P<m> (?i: (?-i: (?^s: (?x: (*pla: (*atomic:",
    quantifiers: r"*+ ++ ?+ {1,2}+ +(?#c)? *\E+ +␣?",
};

const PYTHON: Parts = Parts {
    starts: "(?a) (?ai) (?u) (?x) (?i)(?s) (?#c)(?m)",
    atoms: r"\A \Z \a \v \0 \012 \101 \u00e9 \U0001F600 \ud800 (?#c) (?#\)) { } ] {a} {} \< \é İ ı ß (?i)",
    in_brackets: r"] [ \b \1 \101 \u0130 \ud7ff-\ud800 \udfff-\U0001F600 [:alpha:] -- ||",
    openings: "(?= (?! (?<= (?<! (?> (?P<n> (?P<m> (?i: (?-i: (?s-m: (?x: ()(?a:",
    quantifiers: "?+ {,2} {,} (?#c)+",
};

const JAVASCRIPT: Parts = Parts {
    starts: "∅ (?i)",
    atoms: r"\v \0 \cI \cj \u00e9 \u{1F600} \uD83D\uDE00 \uD83D \u2028 [] [^] \p{L} \p{Lu} \P{Ll} \p{Letter}
        \p{sc=Greek} \p{Script_Extensions=Latn} \p{gc=Nd} \p{Alpha} \p{ASCII} \P{Any} ſ \} \$",
    in_brackets: r"[ \b \cI \0 \u{e9} \uD83D\uDE00 \uD800-\uDFFF \uDFFF-\u{1F600} \p{Lu} \P{Lu} { .",
    openings: "(?= (?! (?<= (?<! (?<n> (?<$m>",
    quantifiers: "{1}",
};

/// What only JavaScript's flag `u` refuses.
const LEGACY: Parts = Parts {
    starts: "∅",
    atoms: r"{ } ] {a} {,2} \- \< \a \e \z \A \1 \2 \8 \01 \101 \400 \c \c1 \x \x4 \u \u12 \k \p \p{Greek} \p{lu} \␣",
    in_brackets: r"\1 \8 \c \c1 \c_ \B \k \x \a \w-. a-\d",
    openings: "(?= (?!",
    quantifiers: "{1}",
};

/// Characters on which the dialects differ. All of them were in Unicode 14.
pub(super) const CHARACTERS: &str = "aaaabbkKsSiIA11_- #.&{}]\n\n\r\t\x0B\x08\x1B\x1C\0\u{85}\u{A0}\u{180E}\u{2028}\u{FEFF}\
    \u{212A}ſİıéÉßẞσςΣ\u{342}٣²Ⅳ‿😀";

struct Writer {
    g: Gen,
    parts: Parts,
}

impl Writer {
    fn below(&mut self, bound: usize) -> usize {
        *self.g.choose(&Vec::from_iter(0..bound)).unwrap()
    }

    fn pick(&mut self, field: fn(&Parts) -> &'static str) -> String {
        let list = if self.below(5) < 3 { field(&COMMON) } else { field(&self.parts) };
        let choices = Vec::from_iter(list.split_whitespace());
        self.g.choose(&choices).unwrap().replace('␣', " ").replace('∅', "")
    }

    fn several(&mut self, most: usize, mut one: impl FnMut(&mut Self) -> String) -> String {
        (0..=self.below(most)).map(|_| one(self)).collect()
    }

    fn alternation(&mut self, depth: usize) -> String {
        let sequence = self.several(3, |writer| writer.piece(depth));
        if self.below(4) == 0 { sequence + "|" + &self.alternation(depth) } else { sequence }
    }

    fn piece(&mut self, depth: usize) -> String {
        let atom = match self.below(10) {
            0 | 1 if depth > 0 => self.pick(|it| it.openings) + &self.alternation(depth - 1) + ")",
            2 | 3 => format!("[{}]", self.several(3, |writer| writer.pick(|it| it.in_brackets))),
            _ => self.pick(|it| it.atoms),
        };
        if self.below(4) == 0 { atom + &self.pick(|it| it.quantifiers) } else { atom }
    }

    /// A text that borrows from the pattern, so that it is more likely to match.
    fn text(&mut self, pattern: &str) -> String {
        let pool = Vec::from_iter(CHARACTERS.chars().chain(pattern.chars().cycle().take(40)));
        (0..self.below(8)).map(|_| *self.g.choose(&pool).unwrap()).collect()
    }

    fn case(&mut self, is_bytes: bool) -> Case {
        let pattern = self.pick(|it| it.starts) + &self.alternation(2);
        Case { texts: (0..12).map(|_| self.text(&pattern)).collect(), pattern, is_bytes }
    }
}

/// The same `count` cases on every run. Some patterns are malformed, and some are over bytes.
pub(super) fn cases(dialect: Dialect, count: usize) -> Vec<Case> {
    let parts = match dialect {
        Dialect::Pcre => PCRE,
        Dialect::Python => PYTHON,
        Dialect::JavaScript => JAVASCRIPT,
        _ => REGEX,
    };
    let mut writer = Writer { g: Gen::from_size_and_seed(1, 262), parts };
    (0..count).map(|n| writer.case(n % 5 == 0 && dialect != Dialect::JavaScript)).collect()
}

/// Cases for JavaScript without the flag `u`. They keep to ASCII, where that flag changes no meaning.
pub(super) fn legacy_cases(count: usize) -> Vec<Case> {
    let mut writer = Writer { g: Gen::from_size_and_seed(1, 5), parts: LEGACY };
    let mut cases = Vec::from_iter((0..count).map(|_| writer.case(false)));
    for case in &mut cases {
        case.pattern = case.pattern.replace(|c: char| !c.is_ascii(), "c").replace(r"\u{", "u{");
        case.texts.iter_mut().for_each(|text| text.retain(|c| c.is_ascii()));
    }
    cases
}
