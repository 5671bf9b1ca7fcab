# The tokens of JSON (RFC 8259).
let digits = [0-9]+
let escape = \\(["\\/bfnrt]|u[0-9A-Fa-f]{4})

OpenBrace    = \{
CloseBrace   = \}
OpenBracket  = \[
CloseBracket = \]
Colon        = :
Comma        = ,
True         = true
False        = false
Null         = null
Number       = -?(0|[1-9][0-9]*)(\.{digits})?([eE][+-]?{digits})?
String       = "([^"\\\x00-\x1F]|{escape})*"
skip Space   = [ \t\r\n]+
