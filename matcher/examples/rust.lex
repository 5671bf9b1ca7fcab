# The tokens of Rust, as far as they are regular. Block comments do not nest here (the example
# `nested_comments` shows how they can), and a raw string has at most two hashes.
let name     = [\p{XID_Start}_]\p{XID_Continue}*
let decimal  = [0-9][0-9_]*
let exponent = [eE][+-]?_*{decimal}
let escape   = \\([nrt0\\'"]|x[0-9A-Fa-f]{2}|u\{[0-9A-Fa-f_]+\})

Keyword   = as|async|await|break|const|continue|crate|dyn|else|enum|extern|false|fn|for|if|impl|in|let|loop|match|mod|move|mut|pub|ref|return|self|Self|static|struct|super|trait|true|type|unsafe|use|where|while
Name      = (r#)?{name}
Lifetime  = '{name}
Integer   = ({decimal}|0b[01_]+|0o[0-7_]+|0x[0-9A-Fa-f_]+)([iu](8|16|32|64|128|size))?
Float     = {decimal}((\.{decimal}{exponent}?|{exponent})(f32|f64)?|f32|f64)
Char      = b?'([^'\\\n]|{escape})'
String    = [bc]?"([^"\\]|{escape}|\\\r?\n)*"
RawString = (?s)[bc]?r(".*?"|#".*?"#|##".*?"##)
Open      = [(\[{]
Close     = [)\]}]
Operator  = ([-+*/%^!&|=<>]|<<|>>)=?|&&|\|\||->|=>|::|\.\.[.=]?|[@.,;:#$?~]

skip LineComment  = //[^\n]*
skip BlockComment = (?s)/\*.*?\*/
skip Space        = \p{Pattern_White_Space}+
