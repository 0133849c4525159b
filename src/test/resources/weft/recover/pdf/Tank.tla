---------------- MODULE Tank ----------------
EXTENDS Naturals
VARIABLES level, valve
vars == <<level, valve>>
Top == 4

Init == /\ level = 0
        /\ valve = "shut"

\* The pump does not look at the level.
Fill == /\ valve = "shut"
        /\ level <= Top
        /\ level' = level + 1
        /\ UNCHANGED valve

Drain == \/ /\ valve = "shut"
            /\ valve' = "open"
            /\ level' = level
         \/ /\ valve = "open"
            /\ level' = 0
            /\ valve' = "shut"
=============================================
