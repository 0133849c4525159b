Consensus in rounds, with crashes. In each round every node tells all the others the least value that it knows.

    weft check specs/consensus/Flooding.tla

---- MODULE Flooding ----
EXTENDS Naturals, FiniteSets
CONSTANTS N, MaxCrashes, Rounds

Nodes == 1..N
Least(S) == CHOOSE x \in S : \A y \in S : x <= y

(* --algorithm Flooding {
    variables
        proposal \in [Nodes -> {0, 1}],
        crashed = {},
        sent = [n \in Nodes |-> 0],     \* how many rounds n has finished sending
        \* Each round has its own inbox. An early message then does no harm, and no gate is needed.
        inbox = [n \in Nodes |-> [r \in 1..Rounds |-> {}]];

    fair process (node \in Nodes)
    variables best = proposal[self], unsent = {};
    {
      start:
        while (sent[self] < Rounds) {
            unsent := Nodes \ {self};
          send:
            \* One message at a time: the hard case is a crash that leaves some nodes told and others not.
            while (unsent # {}) {
                either with (n \in unsent, r = sent[self] + 1) {
                    inbox[n][r] := inbox[n][r] \cup {best};
                    unsent := unsent \ {n}
                } or {
                    await Cardinality(crashed) < MaxCrashes;
                    crashed := crashed \cup {self};
                    goto Done
                }
            };
            sent[self] := sent[self] + 1;
          collect:
            \* This is what "synchronous" gives: a node can tell a crashed node from a slow one.
            await \A n \in Nodes \ crashed : sent[n] >= sent[self];
            best := Least(inbox[self][sent[self]] \cup {best});
            inbox[self][sent[self]] := {}
        }
    }
} *)

\* A node decides on its best value when it has been through every round.
Decided == {n \in Nodes \ crashed : pc[n] = "Done"}

Agreement == \A m, n \in Decided : best[m] = best[n]
Validity == \A n \in Decided : \E m \in Nodes : best[n] = proposal[m]
SurvivorsDecide == <>(Decided = Nodes \ crashed)
====
