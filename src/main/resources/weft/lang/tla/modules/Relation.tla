---- MODULE Relation ----
EXTENDS Naturals, FiniteSets

\* Of a relation that is an operator.
LOCAL ComparesAll(R(_, _), S) == \A a \in S : \A b \in S \ {a} : R(a, b) \/ R(b, a)
IsReflexiveUnder(R(_, _), S) == \A a \in S : R(a, a)
IsIrreflexiveUnder(R(_, _), S) == ~\E a \in S : R(a, a)
IsSymmetricUnder(R(_, _), S) == \A a, b \in S : R(a, b) => R(b, a)
IsAsymmetricUnder(R(_, _), S) == \A a, b \in S : R(a, b) => ~R(b, a)
IsAntiSymmetricUnder(R(_, _), S) == \A a \in S : \A b \in S \ {a} : R(a, b) => ~R(b, a)
IsTransitiveUnder(R(_, _), S) == \A a, b \in S : R(a, b) => \A c \in S : R(b, c) => R(a, c)
IsPartiallyOrderedUnder(R(_, _), S) == IsReflexiveUnder(R, S) /\ IsAntiSymmetricUnder(R, S) /\ IsTransitiveUnder(R, S)
IsStrictlyPartiallyOrderedUnder(R(_, _), S) == IsAsymmetricUnder(R, S) /\ IsTransitiveUnder(R, S)
IsTotallyOrderedUnder(R(_, _), S) == IsPartiallyOrderedUnder(R, S) /\ ComparesAll(R, S)
IsStrictlyTotallyOrderedUnder(R(_, _), S) == IsStrictlyPartiallyOrderedUnder(R, S) /\ ComparesAll(R, S)

\* Of one that is a function from pairs to booleans.
IsReflexive(table, S) == IsReflexiveUnder(LAMBDA a, b : table[a, b], S)
IsIrreflexive(table, S) == IsIrreflexiveUnder(LAMBDA a, b : table[a, b], S)
IsSymmetric(table, S) == IsSymmetricUnder(LAMBDA a, b : table[a, b], S)
IsAsymmetric(table, S) == IsAsymmetricUnder(LAMBDA a, b : table[a, b], S)
IsAntiSymmetric(table, S) == IsAntiSymmetricUnder(LAMBDA a, b : table[a, b], S)
IsTransitive(table, S) == IsTransitiveUnder(LAMBDA a, b : table[a, b], S)
IsPartiallyOrdered(table, S) == IsPartiallyOrderedUnder(LAMBDA a, b : table[a, b], S)
IsStrictlyPartiallyOrdered(table, S) == IsStrictlyPartiallyOrderedUnder(LAMBDA a, b : table[a, b], S)
IsTotallyOrdered(table, S) == IsTotallyOrderedUnder(LAMBDA a, b : table[a, b], S)
IsStrictlyTotallyOrdered(table, S) == IsStrictlyTotallyOrderedUnder(LAMBDA a, b : table[a, b], S)

LOCAL Beyond(table, S) == LET arcs == {pair \in S \X S : table[pair]} IN [a \in S |-> Reachable(a, arcs)]
TransitiveClosure(table, S) == LET beyond == Beyond(table, S) IN [a, b \in S |-> b \in beyond[a]]
ReflexiveTransitiveClosure(table, S) == LET beyond == Beyond(table, S) IN [a, b \in S |-> b \in beyond[a] \cup {a}]
IsConnected(table, S) == LET beyond == Beyond(table, S) IN \A a \in S : S \subseteq beyond[a] \cup {a}
====
