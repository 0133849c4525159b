---- MODULE _DotTrace ----
LOCAL INSTANCE GraphViz
LOCAL Example == INSTANCE WeftCounterExample
CONSTANT _DotTraceFile

_DotTrace ==
  LET run == Example!Dump.counterexample
      Shown(node) == Example!Each(LAMBDA v : ToString(node[2][v]), DOMAIN node[2], "\n")
      graph == [node |-> run.state, edge |-> {<<e[1], e[3], e[2].name>> : e \in run.action}]
  IN  Example!SavesText(_DotTraceFile, DotDiGraph(graph, Shown, LAMBDA e : e[3]))
====
