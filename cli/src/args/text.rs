//! `--encoding`.

use clap::Args;
use encoding_rs::{Encoding, REPLACEMENT};

use crate::io::Decoding;

#[derive(Args, Debug)]
pub(crate) struct TextArgs {
    /// The text's encoding, such as windows-1252 or shift_jis, unless it has a byte-order mark
    #[arg(long, value_name = "NAME", value_parser = parse_label, conflicts_with = "bytes")]
    encoding: Option<&'static Encoding>,
}

impl TextArgs {
    /// How to read the text. If the symbols are bytes, it is taken as it is.
    pub(crate) fn decoding(&self, is_bytes: bool) -> Decoding {
        match self.encoding {
            Some(encoding) => Decoding::From(encoding),
            None if is_bytes => Decoding::None,
            None => Decoding::DEFAULT,
        }
    }
}

/// The labels are those of the WHATWG Encoding Standard, less the ones that it refuses to decode.
fn parse_label(label: &str) -> Result<&'static Encoding, &'static str> {
    match Encoding::for_label(label.as_bytes()) {
        Some(encoding) if encoding == REPLACEMENT => Err(
            "WHATWG has this label, but no decoder for it; convert the text first, as with iconv",
        ),
        Some(encoding) => Ok(encoding),
        None => Err(
            "expected a WHATWG label, such as utf-16le, windows-1252, koi8-r, shift_jis, gbk or euc-kr",
        ),
    }
}
