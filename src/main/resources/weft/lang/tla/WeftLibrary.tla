---- MODULE WeftLibrary ----
\* The standard operators that need no code of their own, and forms of community operators.
\* Module_Operator takes the place of that module's operator where catalogue.txt knows it, and has its value in TLC.

LOCAL At(bag, e) == IF e \in DOMAIN bag THEN bag[e] ELSE 0

\* Step(1, base), then Step(2, that), and so on.
LOCAL Repeat(Step(_, _), base, times) ==
  LET RECURSIVE Upto(_)
      Upto(n) == IF n = 0 THEN base ELSE Step(n, Upto(n - 1))
  IN  Upto(times)

\* Takes the least element first.
Fold(Step(_, _), base, S) == LET all == InOrder(S) IN Repeat(LAMBDA i, done : Step(all[i], done), base, Len(all))

LOCAL SumOver(S, Term(_)) == Fold(LAMBDA e, sum : sum + Term(e), 0, S)

LOCAL Positive(counts) == [e \in {k \in DOMAIN counts : counts[k] > 0} |-> counts[e]]

SelectSeq(s, Keeps(_)) == AtIndices(s, {i \in 1..Len(s) : Keeps(s[i])})

\* Each element goes behind those that it does not precede, so equal ones keep their order.
SortSeq(s, Before(_, _)) ==
  LET RECURSIVE Gap(_, _, _)
      Gap(done, e, i) == IF i > 0 /\ Before(e, done[i]) THEN Gap(done, e, i - 1) ELSE i
      Insert(n, done) ==
        LET gap == Gap(done, s[n], n - 1) IN Append(SubSeq(done, 1, gap), s[n]) \o SubSeq(done, gap + 1, n - 1)
  IN  Repeat(Insert, <<>>, Len(s))

EmptyBag == <<>>
IsABag(bag) == \A e \in DOMAIN bag : bag[e] \in Nat /\ bag[e] # 0
BagToSet(bag) == DOMAIN bag
SetToBag(S) == [e \in S |-> 1]
BagIn(e, bag) == At(bag, e) > 0
CopiesIn(e, bag) == At(bag, e)
one (+) other == [e \in DOMAIN one \cup DOMAIN other |-> At(one, e) + At(other, e)]
one (-) other == Positive([e \in DOMAIN one |-> one[e] - At(other, e)])
one \sqsubseteq other == \A e \in DOMAIN one : one[e] <= At(other, e)
BagUnion(bags) == [e \in UNION {DOMAIN bag : bag \in bags} |-> SumOver(bags, LAMBDA bag : At(bag, e))]
BagCardinality(bag) == SumOver(DOMAIN bag, LAMBDA e : bag[e])
BagOfAll(Image(_), bag) ==
  [image \in {Image(e) : e \in DOMAIN bag} |-> SumOver({e \in DOMAIN bag : Image(e) = image}, LAMBDA e : bag[e])]
SubBag(bag) ==
  Fold(LAMBDA e, parts : parts \cup {e :> k @@ part : k \in 1..bag[e], part \in parts}, {<<>>}, DOMAIN bag)

BagsExt_FoldBag(Op(_, _), base, bag) ==
  LET Copies(e) == IF bag[e] > 0 THEN bag[e] ELSE Refuse("FoldBag takes a bag, and {} is not one", bag)
  IN  Fold(LAMBDA e, before : Repeat(LAMBDA i, done : Op(done, e), before, Copies(e)), base, DOMAIN bag)

Combinatorics_choose(n, k) ==
  IF n < 0 \/ k < 0 THEN Refuse("choose takes natural numbers, and not {}", <<n, k>>)
  ELSE IF k > n THEN 0 ELSE Repeat(LAMBDA i, ways : (ways * (n - i + 1)) \div i, 1, IF 2 * k > n THEN n - k ELSE k)

FiniteSetsExt_kSubset(k, S) == SubsetsOfSize(k, S)
FiniteSetsExt_Min(S) == LET all == InOrder(S) IN CHOOSE least \in S : least <= all[Len(all)]
FiniteSetsExt_Max(S) == LET all == InOrder(S) IN CHOOSE most \in S : most >= all[Len(all)]
FiniteSetsExt_Choices(sets) == Fold(LAMBDA S, ways : {chosen \cup {e} : chosen \in ways, e \in S}, {{}}, sets)
FiniteSetsExt_FoldSet(Op(_, _), base, S) == Fold(Op, base, S)

Functions_FoldFunctionOnSet(Op(_, _), base, f, keys) == Fold(LAMBDA key, done : Op(f[key], done), base, keys)
Functions_FoldFunction(Op(_, _), base, f) == Functions_FoldFunctionOnSet(Op, base, f, DOMAIN f)

SequencesExt_SetToSeq(S) == InOrder(S)
SequencesExt_SetToSeqs(S) == LET all == InOrder(S) IN {[i \in DOMAIN all |-> p[all[i]]] : p \in Permutations(S)}
SequencesExt_AllSubSeqs(s) == {AtIndices(s, kept) : kept \in SUBSET DOMAIN s}
SequencesExt_FoldSeq(Op(_, _), base, s) == Functions_FoldFunction(Op, base, s)
SequencesExt_FoldLeft(Op(_, _), base, s) == Repeat(LAMBDA i, done : Op(done, s[i]), base, Len(s))
SequencesExt_FoldRight(Op(_, _), s, base) == Repeat(LAMBDA i, done : Op(s[Len(s) + 1 - i], done), base, Len(s))

\* The index, in the whole sequence, of the first element that passes on the way from one end of a part to the other.
LOCAL Search(s, from, to, step, Passes(_)) ==
  LET RECURSIVE From(_)
      From(i) == IF Passes(s[i]) THEN i ELSE IF i = to THEN 0 ELSE From(i + step)
  IN  IF step * from > step * to THEN 0
      ELSE IF {from, to} \subseteq 1..Len(s) THEN From(from)
      ELSE Refuse("the indices {} are not both in the domain of the sequence", {from, to})
SequencesExt_SelectInSeq(s, Passes(_)) == Search(s, 1, Len(s), 1, Passes)
SequencesExt_SelectInSubSeq(s, from, to, Passes(_)) == Search(s, from, to, 1, Passes)
SequencesExt_SelectLastInSeq(s, Passes(_)) == Search(s, Len(s), 1, -1, Passes)
SequencesExt_SelectLastInSubSeq(s, from, to, Passes(_)) == Search(s, to, from, -1, Passes)

SequencesExt_LongestCommonPrefix(S) ==
  LET one == CHOOSE s \in S : TRUE
      PartsAfter(k) == \E s \in S : Len(s) = k \/ Len(one) = k \/ SubSeq(s, k + 1, k + 1) # SubSeq(one, k + 1, k + 1)
  IN  SubSeq(one, 1, CHOOSE k \in 0..Len(one) : PartsAfter(k))
SequencesExt_ReplaceAllSubSeqs(new, old, s) ==
  LET RECURSIVE From(_)
      From(i) == IF i > Len(s) \/ i + Len(old) - 1 > Len(s) THEN SubSeq(s, i, Len(s))
                 ELSE IF Len(old) = 0 THEN new \o SubSeq(s, i, i) \o From(i + 1)
                 ELSE IF SubSeq(s, i, i + Len(old) - 1) = old THEN new \o From(i + Len(old))
                 ELSE SubSeq(s, i, i) \o From(i + 1)
  IN  IF old = s THEN new ELSE From(1)

Functions_Bijection(S, T) ==
  IF Cardinality(S) # Cardinality(T) THEN {}
  ELSE LET from == InOrder(S)
           to == InOrder(T)
       IN  {[s \in S |-> p[to[CHOOSE i \in DOMAIN from : from[i] = s]]] : p \in Permutations(T)}
Functions_Injection(S, T) == UNION {Functions_Bijection(S, image) : image \in SubsetsOfSize(Cardinality(S), T)}

LOCAL Paths(nodes, Joined(_, _)) ==
  LET RECURSIVE Extended(_, _)
      Extended(path, unused) ==
        {path} \cup UNION {Extended(Append(path, n), unused \ {n}) : n \in {m \in unused : Joined(path[Len(path)], m)}}
  IN  UNION {Extended(<<n>>, nodes \ {n}) : n \in nodes}
Graphs_SimplePath(G) == Paths(G.node, LAMBDA m, n : <<m, n>> \in G.edge)
UndirectedGraphs_SimplePath(G) == Paths(G.node, LAMBDA m, n : {m, n} \in G.edge)

LOCAL Reached(start, nodes, Joined(_, _)) ==
  LET RECURSIVE Closure(_)
      Closure(seen) ==
        LET more == seen \cup {n \in nodes : \E m \in seen : Joined(m, n)} IN IF more = seen THEN seen ELSE Closure(more)
  IN  Closure({start} \cap nodes)
LOCAL Component(start, G) == Reached(start, G.node, LAMBDA m, n : {m, n} \in G.edge)
Graphs_AreConnectedIn(from, to, G) == to \in Reached(from, G.node, LAMBDA m, n : <<m, n>> \in G.edge)
UndirectedGraphs_AreConnectedIn(from, to, G) == to \in Component(from, G)
UndirectedGraphs_ConnectedComponents(G) ==
  Fold(LAMBDA n, found : IF \E part \in found : n \in part THEN found ELSE found \cup {Component(n, G)}, {}, G.node)

Bitwise_and(x, y) == BitAnd(x, y)
Bitwise_or(x, y) == BitOr(x, y)
Bitwise_xor(x, y) == BitXor(x, y)
Bitwise_shiftR(n, places) ==
  IF n < 0 /\ places # 0 THEN Refuse("TLC and the definition disagree on shiftR of the negative {}", n) ELSE n \div 2^places
====
