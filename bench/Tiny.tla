---- MODULE Tiny ----
\* So small that checking it is all start-up.
EXTENDS Naturals
VARIABLES red, green
Init == red = 0 /\ green = 0
Next == \/ red' = (red + 1) % 4 /\ UNCHANGED green
        \/ green' = red /\ UNCHANGED red
Small == red + green < 7
====
