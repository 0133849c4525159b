---- MODULE SequencesExt ----
EXTENDS Sequences, Naturals, FiniteSets, FiniteSetsExt, Folds, Functions, Bags, TLC

\* Sets and bags.
ToSet(s) == ValuesOf(s)
ToBag(s) == [e \in ValuesOf(s) |-> Fold(LAMBDA i, count : IF s[i] = e THEN count + 1 ELSE count, 0, DOMAIN s)]
SetToSeq(S) == InOrder(S)
SetToSortSeq(S, Before(_, _)) == SortSeq(InOrder(S), Before)
SetToSeqs(S) == LET all == InOrder(S) IN {[i \in DOMAIN all |-> all[p[i]]] : p \in Permutations(DOMAIN all)}
SetToAllKPermutations(S) ==
  LET Everywhere(e, s) == {Append(SubSeq(s, 1, i), e) \o SubSeq(s, i + 1, Len(s)) : i \in 0..Len(s)}
  IN  Fold(LAMBDA e, found : found \cup UNION {Everywhere(e, s) : s \in found}, {<<>>}, S)
TupleOf(S, length) == [1..length -> S]
SeqOf(S, longest) == UNION {TupleOf(S, length) : length \in 0..longest}
BoundedSeq(S, longest) == SeqOf(S, longest)

\* Folds.
FoldSeq(Op(_, _), base, s) == Fold(LAMBDA i, done : Op(s[i], done), base, DOMAIN s)
FoldLeft(Op(_, _), base, s) == Fold(LAMBDA i, done : Op(done, s[i]), base, 1..Len(s))
FoldRight(Op(_, _), s, base) == Fold(LAMBDA i, done : Op(s[Len(s) + 1 - i], done), base, 1..Len(s))
FoldLeftDomain(Op(_, _), base, s) == Fold(LAMBDA i, done : Op(done, i), base, 1..Len(s))
FoldRightDomain(Op(_, _), s, base) == Fold(LAMBDA i, done : Op(Len(s) + 1 - i, done), base, 1..Len(s))

\* Searches. Each gives an index in the whole sequence, or 0.
LOCAL Search(s, from, to, At(_), Passes(_)) ==
  IF from <= to /\ (from < 1 \/ to > Len(s))
  THEN Refuse("the indices {} are not both in the domain of the sequence", {from, to})
  ELSE IF from > to THEN 0
  ELSE LET first == CHOOSE i \in from..(to + 1) : i > to \/ Passes(s[At(i)]) IN IF first > to THEN 0 ELSE At(first)
SelectInSubSeq(s, from, to, Passes(_)) == Search(s, from, to, LAMBDA i : i, Passes)
SelectLastInSubSeq(s, from, to, Passes(_)) == Search(s, from, to, LAMBDA i : from + to - i, Passes)
SelectInSeq(s, Passes(_)) == SelectInSubSeq(s, 1, Len(s), Passes)
SelectLastInSeq(s, Passes(_)) == SelectLastInSubSeq(s, 1, Len(s), Passes)
Contains(s, e) == IndexOfElement(e, s) > 0
IsSorted(s, Before(_, _)) == \A late \in 2..Len(s) : \A early \in 1..(late - 1) : Before(s[early], s[late])

\* Ends.
Cons(e, s) == <<e>> \o s
Snoc(e, s) == Append(s, e)
Last(s) == IF Len(s) = 0 THEN Refuse("{} has no last element", s) ELSE s[Len(s)]
Front(s) == SubSeq(s, 1, Len(s) - 1)
LOCAL Upto(s, i) == SubSeq(s, 1, i)
LOCAL From(s, i) == SubSeq(s, i, Len(s))

\* Edits.
InsertAt(s, i, e) == Append(Upto(s, i - 1), e) \o From(s, i)
RemoveAt(s, i) == Upto(s, i - 1) \o From(s, i + 1)
ReplaceAt(s, i, e) == [s EXCEPT ![i] = e]
ReplaceAll(s, old, new) == [i \in 1..Len(s) |-> IF s[i] # old THEN s[i] ELSE new]
Remove(s, e) == AtIndices(s, {i \in 1..Len(s) : s[i] # e})
LOCAL Without(s, found) == IF found = 0 THEN s ELSE RemoveAt(s, found)
RemoveFirst(s, e) == Without(s, IndexOfElement(e, s))
RemoveFirstMatch(s, Passes(_)) == Without(s, SelectInSeq(s, Passes))
Reverse(s) == LET mirror == Len(s) + 1 IN [i \in 1..Len(s) |-> s[mirror - i]]

\* Prefixes and suffixes.
IsPrefix(part, s) == OccursAt(part, s, 1)
IsSuffix(part, s) == OccursAt(part, s, Len(s) + 1 - Len(part))
IsStrictPrefix(part, s) == IsPrefix(part, s) /\ Len(part) < Len(s)
IsStrictSuffix(part, s) == IsSuffix(part, s) /\ Len(part) < Len(s)
Prefixes(s) == {Upto(s, i) : i \in 0..Len(s)}
Suffixes(s) == {From(s, i) : i \in 1..(Len(s) + 1)}
LongestCommonPrefix(S) ==
  LET one == CHOOSE s \in S : TRUE
      EndsAt(k) == k = Len(one) \/ \E s \in S : ~OccursAt(SubSeq(one, k + 1, k + 1), s, k + 1)
  IN  Upto(one, CHOOSE k \in 0..Len(one) : EndsAt(k))
CommonPrefixes(S) == IF S = {} THEN {} ELSE Prefixes(LongestCommonPrefix(S))

\* Other parts.
SubSeqs(s) == UNION {Prefixes(From(s, i)) : i \in 1..(Len(s) + 1)}
AllSubSeqs(s) == {AtIndices(s, kept) : kept \in SUBSET (1..Len(s))}
IndexFirstSubSeq(part, s) ==
  LET at == IndexOfPart(part, s) IN IF at > 0 THEN at ELSE Refuse("{} does not occur in the sequence", part)
ReplaceSubSeqAt(i, new, old, s) == Upto(s, i - 1) \o new \o From(s, i + Len(old))
ReplaceFirstSubSeq(new, old, s) == LET at == IndexOfPart(old, s) IN IF at = 0 THEN s ELSE ReplaceSubSeqAt(at, new, old, s)
ReplaceAllSubSeqs(new, old, s) == ReplaceParts(old, s, new)

\* Several sequences.
FlattenSeq(all) == Concatenation(all)
Zip(s, t) == [i \in 1..LeastOf({Len(s), Len(t)}) |-> <<s[i], t[i]>>]
\* Each element is wrapped in a sequence of its own.
Interleave(s, t) ==
  IF Len(s) # Len(t) THEN Refuse("only sequences of one length can be interleaved, and not {}", <<s, t>>)
  ELSE IF Len(s) = 0 THEN <<s, t>>
  ELSE [i \in 1..(2 * Len(s)) |-> <<IF i % 2 = 0 THEN t[i \div 2] ELSE s[(i + 1) \div 2]>>]

\* Counts from 1 to n, as indices do.
SeqMod(i, n) == ((i - 1) % n) + 1
====
