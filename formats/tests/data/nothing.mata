@NFA-explicit
%Alphabet-auto
%Initial
%Final
