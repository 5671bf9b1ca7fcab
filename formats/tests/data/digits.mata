@NFA-explicit
# symbol 48 = "0"
# symbol 49 = "1"
%Alphabet-auto
%Initial q0
%Final q1
q0 48 q0
q0 49 q1
q1 48 q0
