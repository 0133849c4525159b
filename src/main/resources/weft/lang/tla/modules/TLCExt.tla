---- MODULE TLCExt ----
LOCAL Keys == INSTANCE WeftKeys

AssertEq(left, right) == left = right \/ ~(PrintT("Assertion failed") /\ PrintT(left) /\ PrintT(right))

\* Of TLC's messages, weft knows only that for a false Assert.
AssertError(message, expression) ==
  LET fault == Fault(expression)
      start == "The first argument of Assert evaluated to FALSE; the second argument was:\n"
  IN  Caution("weft's errors have other words than TLC's, so AssertError compares only the text of a false Assert",
              CASE ToString(fault) = "FALSE" -> FALSE
                [] ToString(fault) = "TRUE" -> message # ""
                [] OTHER -> message \in {start \o fault, start \o ToString(fault)})

TLCGetOrDefault(key, default) == Stored(key, default)

TLCGetAndSet(key, Combine(_, _), value, default) ==
  <<Stored(key, default), TLCSet(key, Combine(Stored(key, default), value))>>[1]

Trace ==
  IF Keys!Simulates
  THEN LET run == RunSoFar IN [i \in DOMAIN run |-> run[i] @@ [_action |-> Keys!Described(StepInto(i))]]
  ELSE RunSoFar

CounterExample ==
  LET states == FailingRun[1]
      steps == FailingRun[2]
      Node(i) == <<i, states[i]>>
  IN  [state |-> {Node(i) : i \in DOMAIN states},
       action |-> {<<Node(steps[i][1]), Keys!Described(steps[i][2]), Node(steps[i][3])>> : i \in DOMAIN steps}]

ToTrace(example) == LET nodes == InOrder(example.state) IN [i \in DOMAIN nodes |-> nodes[i][2]]

TLCModelValue(name) == ModelValue(name)
TLCDefer(expression) == Defer(expression)
TLCNoOp(value) == value
TLCCache(expression, key) == Cached(expression, key)
TLCFP(value) == Hash(value)
TLCEvalDefinition(name) == ValueOfName(name)

PickSuccessor(condition) ==
  Caution("where this is false TLC asks whether to take the step; weft takes it", IF condition THEN TRUE ELSE TRUE)
====
