---- MODULE Randomization ----
RandomSubset(count, S) == DrawSubset(count, S)

RandomSetOfSubsets(count, mean, S) ==
  LET size == Cardinality(S)
  IN  IF count < 0 \/ (size < 31 /\ count > 2^size)
      THEN Refuse("RandomSetOfSubsets cannot draw {} subsets from this set", count)
      ELSE IF mean \notin 0..size THEN Refuse("the subsets of this set cannot have the mean size {}", mean)
      ELSE {UNION {IF RandomElement(1..size) <= mean THEN {e} ELSE {} : e \in S} : draw \in 1..count}

TestRandomSetOfSubsets(count, mean, S) ==
  LET Size(draw) == Cardinality(RandomSetOfSubsets(count, mean, S)) IN <<Size(1), Size(2), Size(3), Size(4), Size(5)>>
====
