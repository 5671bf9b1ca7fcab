# The tokens of a server's log.
let hex  = [0-9a-f]
let pair = [0-9]{2}

Date     = [0-9]{4}/{pair}/{pair}
Time     = {pair}:{pair}:{pair}
Uuid     = {hex}{8}(-{hex}{4}){3}-{hex}{12}
Level    = [DIWEF][1-4]
Number   = [0-9]+(\.[0-9]+)?
Path     = (/[A-Za-z0-9_.]+)+
Word     = [A-Za-z_][A-Za-z0-9_]*
Quoted   = '[^'\n]*'
Mark     = [^\sA-Za-z0-9_]
skip Gap = \s+
