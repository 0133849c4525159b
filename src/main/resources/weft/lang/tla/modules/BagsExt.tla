---- MODULE BagsExt ----
BagAdd(bag, e) == IF e \in DOMAIN bag THEN [bag EXCEPT ![e] = @ + 1] ELSE bag @@ e :> 1
BagRemoveAll(bag, e) == [other \in DOMAIN bag \ {e} |-> bag[other]]
BagRemove(bag, e) == IF e \in DOMAIN bag /\ bag[e] = 1 THEN BagRemoveAll(bag, e) ELSE [bag EXCEPT ![e] = @ - 1]

LOCAL Copies(bag, e) == IF bag[e] > 0 THEN bag[e] ELSE Refuse("only a bag can be folded, and {} is not one", bag)

FoldBag(Op(_, _), base, bag) ==
  Fold(LAMBDA e, before : Fold(LAMBDA copy, done : Op(done, e), before, 1..Copies(bag, e)), base, DOMAIN bag)
SumBag(bag) == Fold(LAMBDA e, sum : sum + e * Copies(bag, e), 0, DOMAIN bag)
ProductBag(bag) == Fold(LAMBDA e, product : product * e^Copies(bag, e), 1, DOMAIN bag)

\* The copies of each element are folded from the base on their own, and then those results are. Pick is never asked.
MapThenFoldBag(Op(_, _), base, Map(_), Pick(_), bag) ==
  LET all == InOrder(DOMAIN bag)
      Own(e) == Fold(LAMBDA copy, done : Op(done, Map(e)), base, 1..Copies(bag, e))
  IN  Fold(LAMBDA i, done : Op(Own(all[Len(all) + 1 - i]), done), base, DOMAIN all)
====
