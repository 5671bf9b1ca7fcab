@NFA-explicit
# An even number of zeros.
%Alphabet-auto
%Initial even
%Final even
even 0 odd
even 1 even
odd 0 even
odd 1 odd
