---- MODULE WeftLibrary ----
\* The standard operators that need no code of their own.

LOCAL At(bag, e) == IF e \in DOMAIN bag THEN bag[e] ELSE 0
LOCAL Bag(bag) == IF IsBag(bag) THEN bag ELSE Refuse("expected a bag, but this is {}", bag)
LOCAL SumOver(S, Term(_)) == Fold(LAMBDA e, sum : sum + Term(e), 0, S)
LOCAL Positive(counts) == [e \in {k \in DOMAIN counts : counts[k] > 0} |-> counts[e]]

SelectSeq(s, Keeps(_)) == AtIndices(s, {i \in 1..Len(s) : Keeps(s[i])})

EmptyBag == <<>>
BagToSet(bag) == DOMAIN bag
SetToBag(S) == [e \in S |-> 1]
BagIn(e, bag) == At(bag, e) > 0
CopiesIn(e, bag) == At(bag, e)
one (+) other == [e \in DOMAIN Bag(other) |-> At(one, e) + other[e]] @@ Bag(one)
one (-) other == Positive([e \in DOMAIN one |-> one[e] - At(other, e)])
one \sqsubseteq other == \A e \in DOMAIN one : one[e] <= At(other, e)
BagUnion(bags) == [e \in UNION {DOMAIN bag : bag \in bags} |-> SumOver(bags, LAMBDA bag : At(bag, e))]
BagCardinality(bag) == SumOver(DOMAIN Bag(bag), LAMBDA e : bag[e])
BagOfAll(Map(_), bag) ==
  [image \in {Map(e) : e \in DOMAIN bag} |-> SumOver({e \in DOMAIN bag : Map(e) = image}, LAMBDA e : bag[e])]
SubBag(bag) ==
  Fold(LAMBDA e, parts : parts \cup {e :> k @@ part : k \in 1..bag[e], part \in parts}, {<<>>}, DOMAIN bag)
====
