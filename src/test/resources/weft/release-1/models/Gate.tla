---- MODULE Gate ----
EXTENDS Naturals, Sequences
(* --algorithm Gate {
  variables open = TRUE, passed = 0;
  procedure Pass(weight) {
    enter: await open; open := FALSE;
    leave: passed := (passed + weight) % 4; open := TRUE; return;
  }
  fair process (walker \in 1..2) {
    walk: while (TRUE) { call Pass(self) }
  }
} *)
Few == passed < 3
FirstPasses == []<>(pc[1] = "leave")
====
