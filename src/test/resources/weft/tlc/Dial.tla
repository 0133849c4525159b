---- MODULE Dial ----
EXTENDS Naturals, TLC
CONSTANT Hands
VARIABLES x, by
vars == <<x, by>>

Init == x = 0 /\ by = {}
Turn(hand, n) ==
  /\ x < 2
  /\ x' = x + n
  /\ by' = {hand}
Reset == x = 2 /\ x' = 0 /\ UNCHANGED by
Up == \E hand \in Hands : Turn(hand, 1)
Next == Up \/ Reset
Spec == Init /\ [][Next]_vars
Fair == Spec /\ WF_vars(Next)

Small == x < 2
Unused == by = {}
Positive == x > 0
Rises == [][x' > x]_vars
Reaches == <>(x = 2)
Settles == <>[](x = 2)
Stays == [](x = 1 => [](x = 1))
Shown == [twice |-> 2 * x, text |-> "a\"b"]
Empty == TLCGet("distinct") = 0

Fails(n) == x = n => <<1>>[x + 5] = 1
FailsFirst == Fails(0)
FailsLater == Fails(2)
FailsInStep == [][Fails(1)]_vars
FailsAtEnd == <<1>>[TLCGet("distinct")] = 0
FailingInit == Init /\ Fails(0)
FailingNext == Fails(1) /\ Next
Asserts == Assert(x < 1, "too far")
AssertingInit == Init /\ Assert(x = 1, "not yet")
AssertingNext == Asserts /\ Next
Endless == x' = x + 1 /\ UNCHANGED by
Primed == x' = x
Printing == Next /\ PrintT(<<"at", x>>)
Exiting == Next /\ TLCSet("exit", x = 1)
Nowhere == Init /\ x = 1
Far == x = 9
====
