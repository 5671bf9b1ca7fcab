@NFA-explicit
# symbol 55 = "7"
# symbol 1114112 = "12"
# symbol 1114113 = "DET"
# symbol 1114114 = "NOUN"
%Alphabet-auto
%Initial q0
%Final q2
q0 1114113 q1
q1 55 q1
q1 1114112 q2
q1 1114114 q2
