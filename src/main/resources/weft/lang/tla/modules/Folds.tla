---- MODULE Folds ----
\* Pick takes the elements of S one by one. The last that it takes is combined with the base first.
MapThenFoldSet(Op(_, _), base, Map(_), Pick(_), S) ==
  LET RECURSIVE Over(_)
      Over(rest) == IF rest = {} THEN base ELSE LET e == Pick(rest) IN Op(Map(e), Over(rest \ {e}))
  IN  Over(S)
====
