---- MODULE Folds ----
\* Pick takes the elements of S one by one. The image of the last is combined with the base first.
MapThenFoldSet(Op(_, _), base, Image(_), Pick(_), S) ==
  LET RECURSIVE Over(_)
      Over(rest) == IF rest = {} THEN base ELSE LET e == Pick(rest) IN Op(Image(e), Over(rest \ {e}))
  IN  Over(S)
====
