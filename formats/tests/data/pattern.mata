@NFA-explicit
# symbol 9 = "\t"
# symbol 32 = " "
# symbol 48 = "0"
# symbol 49 = "1"
# symbol 91 = "["
# symbol 97 = "a"
# symbol 98 = "b"
# symbol 99 = "c"
# symbol 233 = "é"
%Alphabet-auto
%Initial q0
%Final q1 q3 q5
q0 97 q1
q0 98 q1
q0 99 q1
q1 32 q2
q1 48 q3
q1 49 q4
q1 91 q5
q1 97 q1
q1 98 q1
q1 99 q1
q2 233 q3
q3 91 q5
q4 9 q3
