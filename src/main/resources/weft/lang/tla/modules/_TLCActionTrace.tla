---- MODULE _TLCActionTrace ----
LOCAL Example == INSTANCE WeftCounterExample
CONSTANT _TLCTraceFile

LOCAL Call(act) ==
  IF "parameters" \notin DOMAIN act THEN act.name
  ELSE act.name \o "(" \o Example!Each(LAMBDA i : ToString(act.context[act.parameters[i]]), DOMAIN act.parameters, ", ") \o ")"

\* The file gets an action constraint that allows just the steps of the counterexample.
_TLCTrace ==
  LET edges == Example!Dump.counterexample.action
  IN  edges = {} \/ Example!SavesModule(_TLCTraceFile,
        <<Example!Extends,
          "_length == " \o ToString(Cardinality(edges)),
          "_next(_idx) ==",
          Example!Each(LAMBDA e : "  \\/ _idx = " \o ToString(e[1][1]) \o " /\\ " \o Call(e[2]), edges, "\n"),
          "_actionConstraint == _next(TLCGet(\"level\"))">>)
====
