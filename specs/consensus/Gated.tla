A first try at consensus in rounds. It deadlocks even if nobody crashes; Flooding.tla is the repair.

    weft check specs/consensus/Gated.tla

---- MODULE Gated ----
EXTENDS Naturals, FiniteSets
CONSTANTS N, MaxCrashes, Rounds

Nodes == 1..N
Least(S) == CHOOSE x \in S : \A y \in S : x <= y

(* --algorithm Gated {
    variables
        proposal \in [Nodes -> {0, 1}],
        crashed = {},
        sent = [n \in Nodes |-> 0],     \* how many rounds n has finished sending
        inbox = [n \in Nodes |-> {}];   \* one inbox serves every round

    fair process (node \in Nodes)
    variables best = proposal[self], unsent = {};
    {
      start:
        while (sent[self] < Rounds) {
            \* The gate is there to keep this round's values out of the last round's inboxes.
            \* THE FAULT: the first message of this round shuts it too, on everyone who is not yet through.
            await \A n \in Nodes \ crashed : inbox[n] = {};
            unsent := Nodes \ {self};
          send:
            while (unsent # {}) {
                either with (n \in unsent) {
                    inbox[n] := inbox[n] \cup {best};
                    unsent := unsent \ {n}
                } or {
                    await Cardinality(crashed) < MaxCrashes;
                    crashed := crashed \cup {self};
                    goto Done
                }
            };
            sent[self] := sent[self] + 1;
          collect:
            await \A n \in Nodes \ crashed : sent[n] >= sent[self];
            best := Least(inbox[self] \cup {best});
            inbox[self] := {}
        }
    }
} *)

Decided == {n \in Nodes \ crashed : pc[n] = "Done"}
Agreement == \A m, n \in Decided : best[m] = best[n]
====
