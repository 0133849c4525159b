---- MODULE Quorum ----
\* The families in which any two members meet, and to which an element can always be added.
QuorumSystem(S) ==
  {family \in SUBSET (SUBSET S) \ {{}} :
     \A member \in family : (\A other \in family : member \cap other # {}) /\ (\A e \in S : member \cup {e} \in family)}
====
