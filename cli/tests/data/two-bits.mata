@NFA-bits
%Initial q0
%Final !q0
q0 (a1 & !a2) | (!a1 & a2) q1
q1 \true q1
