-------------- MODULE SafeTank --------------
EXTENDS Tank

Next == \/ /\ level < Top
           /\ Fill
        \/ Drain

Spec == Init /\ [][Next]_vars

No_spill == level \in 0..Top
=============================================
