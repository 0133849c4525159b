------------------------------ MODULE Relay ------------------------------
EXTENDS Naturals
(*
--algorithm Relay
  variables baton = 1, laps = 0;
  process Runner \in 1..2
  begin
    wait: await \/ baton = self
                \/ laps > 3;
    run:  baton := 3 - self || laps := laps + 1;
  end process;
end algorithm
*)
\* BEGIN TRANSLATION (chksum(pcal) = "708bb658" /\ chksum(tla) = "3507e817")
VARIABLES pc, baton, laps

vars == << pc, baton, laps >>

ProcSet == (1..2)

Init == (* Global variables *)
        /\ baton = 1
        /\ laps = 0
        /\ pc = [self \in ProcSet |-> "wait"]

wait(self) == /\ pc[self] = "wait"
              /\ \/ baton = self
                 \/ laps > 3
              /\ pc' = [pc EXCEPT ![self] = "run"]
              /\ UNCHANGED << baton, laps >>

run(self) == /\ pc[self] = "run"
             /\ /\ baton' = 3 - self
                /\ laps' = laps + 1
             /\ pc' = [pc EXCEPT ![self] = "Done"]

Runner(self) == wait(self) \/ run(self)

(* Allow infinite stuttering to prevent deadlock on termination. *)
Terminating == /\ \A self \in ProcSet: pc[self] = "Done"
               /\ UNCHANGED vars

Next == (\E self \in 1..2: Runner(self))
           \/ Terminating

Spec == Init /\ [][Next]_vars

Termination == <>(\A self \in ProcSet: pc[self] = "Done")

\* END TRANSLATION
==========================================================================
