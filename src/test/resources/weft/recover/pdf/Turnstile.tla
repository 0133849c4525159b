PlusCal options (-sf)

---------------------------- MODULE Turnstile ----------------------------
EXTENDS Naturals, Sequences, TLC
(* Visitors pay, and then pass one at a time.
--fair algorithm Turnstile {
  variables coins = 0, passed = 0, last_in = 0;
  define {
    MayPass == \/ /\ coins > 0
                  /\ passed < 2
               \/ coins > 1
  }
  macro Pay(n) { coins := coins + n }
  procedure Pass(who) {
    turn:+ await MayPass;   \* the arm is locked until then
           coins := coins - 1 || passed := passed + 1;
    note:  last_in := who;
           return
  }
  process (Visitor \in {1, 2}) {
    pay:- either { Pay(1) } or { with (n \in {1, 2}) { Pay(n) } };
    go:   call Pass(self);
    out:  assert /\ passed > 0
                 /\ last_in # 0
  }
} The translator fills in the rest. *)
\* BEGIN TRANSLATION
\* END TRANSLATION
==========================================================================
