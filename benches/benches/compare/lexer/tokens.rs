// Three of the rules files as enums. This file is read twice, with each crate's derive as `Derive`.

#[derive(Derive)]
#[logos(skip r"[ \t\r\n]+")]
pub(crate) enum Json {
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("null")]
    Null,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9A-Fa-f]{4}))*""#)]
    String,
}

#[derive(Derive)]
#[logos(subpattern name = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[logos(subpattern decimal = r"[0-9][0-9_]*")]
#[logos(subpattern exponent = r"[eE][+-]?_*(?&decimal)")]
#[logos(subpattern escape = r#"\\([nrt0\\'"]|x[0-9A-Fa-f]{2}|u\{[0-9A-Fa-f_]+\})"#)]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
#[logos(skip(r"/\*", block_comment))]
#[logos(skip r"\p{Pattern_White_Space}+")]
pub(crate) enum Rust {
    #[regex(
        "as|async|await|break|const|continue|crate|dyn|else|enum|extern|false|fn|for|if|impl|in|let\
         |loop|match|mod|move|mut|pub|ref|return|self|Self|static|struct|super|trait|true|type\
         |unsafe|use|where|while",
        priority = 100
    )]
    Keyword,
    #[regex("(r#)?(?&name)")]
    Name,
    #[regex("'(?&name)")]
    Lifetime,
    #[regex("((?&decimal)|0b[01_]+|0o[0-7_]+|0x[0-9A-Fa-f_]+)([iu](8|16|32|64|128|size))?")]
    Integer,
    #[regex(r"(?&decimal)((\.(?&decimal)(?&exponent)?|(?&exponent))(f32|f64)?|f32|f64)")]
    Float,
    #[regex(r"b?'([^'\\\n]|(?&escape))'")]
    Char,
    #[regex(r#"[bc]?"([^"\\]|(?&escape)|\\\r?\n)*""#)]
    String,
    #[regex(r##"[bc]?r#*""##, raw_string)]
    RawString,
    #[regex(r"[(\[{]")]
    Open,
    #[regex(r"[)\]}]")]
    Close,
    #[regex(r"([-+*/%^!&|=<>]|<<|>>)=?|&&|\|\||->|=>|::|\.\.[.=]?|[@.,;:#$?~]")]
    Operator,
}

fn block_comment(lex: &mut Lexer<'_, Rust>) -> Result<(), ()> {
    lex.bump(lex.remainder().find("*/").ok_or(())? + "*/".len());
    Ok(())
}

fn raw_string(lex: &mut Lexer<'_, Rust>) -> Option<()> {
    let hashes = lex.slice().trim_start_matches(['b', 'c', 'r']).trim_end_matches('"');
    let rest = lex.remainder();
    let (quote, _) = rest.match_indices('"').find(|&(at, _)| rest[at + 1..].starts_with(hashes))?;
    lex.bump(quote + 1 + hashes.len());
    Some(())
}

#[derive(Derive)]
#[logos(skip r"\s+")]
pub(crate) enum Log {
    #[regex("[0-9]{4}/[0-9]{2}/[0-9]{2}")]
    Date,
    #[regex("[0-9]{2}:[0-9]{2}:[0-9]{2}")]
    Time,
    #[regex("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")]
    Uuid,
    #[regex("[DIWEF][1-4]")]
    Level,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex("(/[A-Za-z0-9_.]+)+")]
    Path,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Word,
    #[regex(r"'[^'\n]*'")]
    Quoted,
    #[regex(r"[^\sA-Za-z0-9_]")]
    Mark,
}
