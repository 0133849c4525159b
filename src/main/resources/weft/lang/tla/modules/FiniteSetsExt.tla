---- MODULE FiniteSetsExt ----
EXTENDS Integers, FiniteSets, Folds, Functions

FoldSet(Op(_, _), base, S) == Fold(Op, base, S)
ReduceSet(Op(_, _), S, base) == Fold(Op, base, S)
SumSet(S) == Fold(+, 0, S)
ProductSet(S) == Fold(LAMBDA e, product : e * product, 1, S)
MapThenSumSet(Term(_), S) == Fold(LAMBDA e, sum : Term(e) + sum, 0, S)
Quantify(S, Counts(_)) == Fold(LAMBDA e, count : IF Counts(e) THEN count + 1 ELSE count, 0, S)

Min(S) == LeastOf(S)
Max(S) == GreatestOf(S)
ChooseUnique(S, Fits(_)) ==
  LET fitting == {e \in S : Fits(e)}
  IN  IF Cardinality(fitting) = 1 THEN CHOOSE e \in fitting : TRUE
      ELSE Refuse("exactly one element must satisfy the condition, but those that do are {}", fitting)

FlattenSet(sets) == UNION sets
SymDiff(S, T) == (S \cup T) \ (S \cap T)
kSubset(k, S) == SubsetsOfSize(k, S)

\* The sets that arise from taking one element of each.
Choices(sets) == Fold(LAMBDA S, ways : {chosen \cup {e} : chosen \in ways, e \in S}, {{}}, sets)
====
