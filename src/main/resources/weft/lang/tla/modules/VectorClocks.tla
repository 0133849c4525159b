---- MODULE VectorClocks ----
EXTENDS Naturals, Sequences, Functions

LOCAL Time(clock, node) == IF node \in DOMAIN clock THEN clock[node] ELSE 0

\* Each entry knows of something that no single earlier one did.
IsCausalOrder(log, ClockOf(_)) ==
  \A late \in 2..Len(log) : \A early \in 1..(late - 1) :
    \E node \in DOMAIN ClockOf(log[late]) : ClockOf(log[late])[node] > Time(ClockOf(log[early]), node)

\* An entry has seen more events than any that caused it. Those that have seen as many keep their order.
CausalOrder(log, ClockOf(_), NodeOf(_), Nodes(_)) ==
  LET Seen(clock) == Fold(LAMBDA node, sum : sum + clock[node], 0, Nodes(clock))
      order == InOrder({<<Seen(ClockOf(log[i])), i>> : i \in 1..Len(log)})
  IN  [i \in 1..Len(log) |-> log[order[i][2]]]
====
