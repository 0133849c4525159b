---- MODULE Dial ----
EXTENDS Naturals
VARIABLES hand, seen
Init == hand = 0 /\ seen = [n \in 0..2 |-> {}]
Turn(by) == hand' = (hand + by) % 3 /\ seen' = [seen EXCEPT ![hand] = @ \cup {by}]
Next == \E by \in 1..2 : Turn(by)
====
