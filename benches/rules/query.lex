# The tokens of a query, in which a string is a mode.
Select         = select
From           = from
Where          = where
Name           = [A-Za-z_][A-Za-z0-9_]*
Number         = [0-9]+(\.[0-9]+)?
Mark           = <=|>=|[-+*/=<>(),.;]
Open push Text = '

mode Text
Chars          = [^'\\]+
Escape         = \\.
Close pop      = '

mode main
skip Gap       = [ \t\r\n]+
