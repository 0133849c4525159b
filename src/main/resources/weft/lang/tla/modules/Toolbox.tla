---- MODULE Toolbox ----
\* A configuration replaces this by the trace that is being explored.
_TETrace == Refuse("{} has a value only if the configuration gives it one", "_TETrace")

_TEPosition ==
  LET last == Cardinality(DOMAIN _TETrace)
      level == TLCGet("level")
  IN  IF level >= last THEN last ELSE IF level = 0 THEN 1 ELSE level
====
