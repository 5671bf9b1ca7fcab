//! Bracket expressions (POSIX.1, chapter 9.3.5), which basic patterns and globs share.

use super::push_plain;

/// Each named class as a UTF-8 locale of the GNU C library has it. There, only `0-9` are digits,
/// other scripts' digits are letters, and a no-break space is no space.
const CLASSES: [(&str, &str); 12] = [
    ("alnum", r"[\p{Alphabetic}\d]"),
    ("alpha", r"[\p{Alphabetic}\d--0-9]"),
    ("blank", r"[\t\p{Zs}--\xA0\u2007\u202F]"),
    ("cntrl", r"[\p{Cc}\p{Zl}\p{Zp}]"),
    ("digit", "[0-9]"),
    ("graph", r"[[^\p{Cn}\p{Cc}\s]\xA0\u2007\u202F]"),
    ("lower", r"\p{Lowercase}"),
    ("print", r"[^\p{Cn}\p{Cc}\p{Zl}\p{Zp}]"),
    ("punct", r"[[^\p{Cn}\p{Cc}\s\p{Alphabetic}\d]\xA0\u2007\u202F]"),
    ("space", r"[\s--\x85\xA0\u2007\u202F]"),
    ("upper", r"[\p{Uppercase}\p{Lt}]"),
    ("xdigit", "[0-9A-Fa-f]"),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    /// A backslash is a member like any other. Named classes are ASCII if `is_bytes`.
    Basic { is_bytes: bool },
    /// A backslash escapes, and `!` negates as `^` does.
    Glob,
}

enum Member {
    Char(char),
    Class(String),
}

/// What was read, and the text after it. `None` if the text ends first.
type Read<'a, T> = Result<Option<(T, &'a str)>, &'static str>;

/// Reads what follows a `[`, and gives the class in our syntax.
pub(super) fn rewrite(text: &str, dialect: Dialect) -> Read<'_, String> {
    const BAD_RANGE: &str = "each end of a range must be one character; put a hyphen last";
    let negated = text.strip_prefix(|c| c == '^' || c == '!' && dialect == Dialect::Glob);
    let members = negated.unwrap_or(text);
    let (mut ours, mut rest) = (String::from(if negated.is_some() { "[^" } else { "[" }), members);
    // A `]` that comes first is a member.
    while rest.len() == members.len() || !rest.starts_with(']') {
        let Some((first, after)) = member(rest, dialect)? else { return Ok(None) };
        rest = after;
        match (first, after_range_hyphen(rest)) {
            (Member::Char(c), None) => push_plain(&mut ours, c),
            (Member::Class(class), None) => ours.push_str(&class),
            (Member::Class(_), Some(_)) => return Err(BAD_RANGE),
            (Member::Char(first), Some(after)) => {
                let Some((last, after)) = member(after, dialect)? else { return Ok(None) };
                rest = after;
                let (Member::Char(last), None) = (last, after_range_hyphen(rest)) else {
                    return Err(BAD_RANGE);
                };
                if last < first {
                    return Err("the range runs backwards");
                }
                push_plain(&mut ours, first);
                ours.push('-');
                push_plain(&mut ours, last);
            }
        }
    }
    let inside = &members[..members.len() - rest.len()];
    let name = inside.strip_prefix(':').and_then(|inside| inside.strip_suffix(':'));
    if dialect != Dialect::Glob && CLASSES.iter().any(|class| Some(class.0) == name) {
        return Err("a named class needs two pairs of brackets, as in [[:space:]]");
    }
    Ok(Some((ours + "]", &rest[1..])))
}

/// The text after a hyphen, unless that is the last member.
fn after_range_hyphen(text: &str) -> Option<&str> {
    text.strip_prefix('-').filter(|after| !after.is_empty() && !after.starts_with(']'))
}

fn member(text: &str, dialect: Dialect) -> Read<'_, Member> {
    if let Some(after) = text.strip_prefix("[:") {
        let Some((name, rest)) = after.split_once(":]") else { return Ok(None) };
        let class = CLASSES.iter().find(|class| class.0 == name).ok_or(
            "unknown class; the names are alnum, alpha, blank, cntrl, digit, graph, lower, print, \
             punct, space, upper and xdigit",
        )?;
        let is_ascii = dialect == Dialect::Basic { is_bytes: true };
        let ours = if is_ascii { format!("[:{name}:]") } else { class.1.to_owned() };
        return Ok(Some((Member::Class(ours), rest)));
    }
    // With no locale to collate by, `[.c.]` and `[=c=]` are the character itself.
    for (open, close) in [("[.", ".]"), ("[=", "=]")] {
        if let Some(after) = text.strip_prefix(open) {
            let Some((name, rest)) = after.split_once(close) else { return Ok(None) };
            let c = name.parse().map_err(|_| "expected one character in [. .] or [= =]")?;
            return Ok(Some((Member::Char(c), rest)));
        }
    }
    let mut chars = text.chars();
    let c = match chars.next() {
        Some('\\') if dialect == Dialect::Glob => chars.next(),
        c => c,
    };
    Ok(c.map(|c| (Member::Char(c), chars.as_str())))
}
