------------------------------ MODULE Lift ------------------------------
(***********************************************************************)
(* A lift serves its calls, and moves only while door_open = FALSE.    *)
(***********************************************************************)
EXTENDS Integers
VARIABLES floor, calls, door_open
vars == <<floor, calls, door_open>>
Floors == 1..3

Init == floor = 1 /\ calls = {} /\ door_open = FALSE

Call(f) == /\ f \notin calls   \* a second press does nothing
           /\ calls' = calls \cup {f}
           /\ UNCHANGED <<floor, door_open>>

Serve == \/ /\ floor \in calls
            /\ door_open' = TRUE
            /\ calls' = calls \ {floor}
            /\ floor' = floor
         \/ /\ ~door_open
            /\ \E f \in calls : \/ f > floor /\ floor' = floor + 1
                                \/ f < floor /\ floor' = floor - 1
            /\ UNCHANGED <<calls, door_open>>
         \/ door_open /\ door_open' = FALSE /\ UNCHANGED <<floor, calls>>

Next == Serve \/ \E f \in Floors : Call(f)
Spec == Init /\ [][Next]_vars /\ WF_vars(Serve)
-------------------------------------------------------------------------
Inv1 == floor \in Floors

THEOREM Spec => []Inv1
<1>1. Init => Inv1
  BY DEF Init, Inv1, Floors
<1>2. QED
=========================================================================
