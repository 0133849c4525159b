Lamport's mutual exclusion. Sites stamp their requests with logical clocks, and the oldest request goes first.

    weft check specs/mutex/Lamport.tla

---- MODULE Lamport ----
EXTENDS Naturals, Sequences
CONSTANTS
    N,
    MaxTime,   \* only the constraint reads it
    InOrder    \* whether a wire keeps its messages in order

Sites == 1..N
Max(a, b) == IF a > b THEN a ELSE b
Without(s, i) == SubSeq(s, 1, i - 1) \o SubSeq(s, i + 1, Len(s))

\* Clocks can tie. The number of the site then decides, so that all sites put the requests in one order.
Older(r, s) == r.time < s.time \/ (r.time = s.time /\ r.site < s.site)

(* --algorithm Lamport {
    variables
        clock = [s \in Sites |-> 0],
        queue = [s \in Sites |-> {}],                     \* the open requests that s knows of
        latest = [s \in Sites |-> [t \in Sites |-> 0]],   \* latest[s][t]: the stamp of t's last message to s
        wire = [s \in Sites |-> [t \in Sites |-> <<>>]];  \* wire[s][t]: on its way from s to t

    define {
        Own(s) == CHOOSE r \in queue[s] : r.site = s

        \* A later stamp from t shows that no older request of t is still on the wire, if the wire keeps order.
        MayEnter(s) ==
            /\ \A r \in queue[s] : ~Older(r, Own(s))
            /\ \A t \in Sites \ {s} : latest[s][t] > Own(s).time
    }

    macro Announce(what) {
        clock[self] := clock[self] + 1;
        wire[self] := [t \in Sites |->
            IF t = self THEN <<>> ELSE Append(wire[self][t], [kind |-> what, time |-> clock[self]])]
    }

    process (site \in Sites) {
      idle:
        while (TRUE) {
            Announce("request");
            queue[self] := queue[self] \cup {[site |-> self, time |-> clock[self]]};
          waiting:
            await MayEnter(self);
          critical:
            Announce("release");
            queue[self] := queue[self] \ {Own(self)}
        }
    }

    \* A site must answer wherever it is in its loop. So receiving is a process of its own, which acts for any site.
    process (post = 0) {
      deliver:
        while (TRUE) {
            with (from \in Sites, to \in Sites,
                  i \in {j \in DOMAIN wire[from][to] : InOrder => j = 1},
                  m = wire[from][to][i]) {
                \* The rule of logical clocks: a message arrives later than it was sent.
                clock[to] := Max(clock[to], m.time) + 1;
                latest[to][from] := m.time;
                if (m.kind = "request") {
                    queue[to] := queue[to] \cup {[site |-> from, time |-> m.time]};
                    \* The reply carries nothing but a later stamp.
                    wire[from][to] := Without(wire[from][to], i) ||
                    wire[to][from] := Append(wire[to][from], [kind |-> "reply", time |-> clock[to]])
                } else {
                    wire[from][to] := Without(wire[from][to], i);
                    if (m.kind = "release") {
                        queue[to] := {r \in queue[to] : r.site # from}
                    }
                }
            }
        }
    }
} *)

Inside == {s \in Sites : pc[s] = "critical"}

Exclusion == \A s, t \in Inside : s = t
OldestFirst == \A s \in Inside, t \in Sites : pc[t] = "waiting" => Older(Own(s), Own(t))

\* The clocks grow for ever, so the search needs a bound.
Early == \A s \in Sites : clock[s] <= MaxTime
====
