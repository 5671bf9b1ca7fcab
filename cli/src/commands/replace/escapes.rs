//! Backslashes in a template. They are plain unless `--escapes` is given, but people bring `\1` and
//! `\n` from sed.

use crate::io::advise;

/// What follows the backslash, and what the two stand for.
const ESCAPES: [(u8, u8); 4] = [(b'n', b'\n'), (b't', b'\t'), (b'r', b'\r'), (b'\\', b'\\')];

/// `template`, with its escapes replaced if `has_escapes`. The first backslash of each kind that is
/// probably not meant as itself gets a hint.
pub(super) fn read_template(template: &[u8], has_escapes: bool) -> Vec<u8> {
    let (mut text, mut rest) = (Vec::new(), template);
    let (mut group, mut letter) = (None, None);
    while let Some((&byte, after)) = rest.split_first() {
        let (b'\\', Some((&next, after))) = (byte, after.split_first()) else {
            text.push(byte);
            rest = after;
            continue;
        };
        rest = after;
        let meaning = ESCAPES.iter().find(|escape| escape.0 == next).map(|escape| escape.1);
        if let (Some(meaning), true) = (meaning, has_escapes) {
            text.push(meaning);
            continue;
        }
        text.extend([byte, next]);
        if next.is_ascii_digit() {
            group.get_or_insert(char::from(next));
        } else if next.is_ascii_alphabetic() && (has_escapes || meaning.is_some()) {
            letter.get_or_insert(char::from(next));
        }
    }
    if let Some(digit) = group {
        advise(
            format_args!(r"`\{digit}` in a template is a backslash and a digit"),
            "groups are $1, $2 and so on; before a letter or digit, write ${1}",
        );
    }
    if let Some(letter) = letter {
        advise(
            format_args!(r"`\{letter}` in a template is a backslash and a letter"),
            r"--escapes reads \n, \t, \r and \\",
        );
    }
    text
}
