---- MODULE Functions ----
EXTENDS Integers, Folds

Range(f) == ValuesOf(f)
Pointwise(f, g, Op(_, _)) == [key \in DOMAIN f |-> Op(f[key], g[key])]

Restrict(f, keys) == [key \in keys |-> f[key]]
RestrictDomain(f, Keeps(_)) == [key \in {k \in DOMAIN f : Keeps(k)} |-> f[key]]
RestrictValues(f, Keeps(_)) == [key \in {k \in DOMAIN f : Keeps(f[k])} |-> f[key]]
IsRestriction(part, whole) == \A key \in DOMAIN part : key \in DOMAIN whole /\ part[key] = whole[key]

\* What f never reaches goes to the least key.
Inverse(f, keys, T) ==
  LET reached == ValuesOf(f)
      least == CHOOSE key \in keys : TRUE
  IN  [t \in T |-> IF t \in reached THEN CHOOSE key \in keys : f[key] = t ELSE least]
AntiFunction(f) == [t \in ValuesOf(f) |-> CHOOSE key \in DOMAIN f : f[key] = t]

IsInjective(f) == Cardinality(ValuesOf(f)) = Cardinality(DOMAIN f)

LOCAL OneToOne(S, T) ==
  Fold(LAMBDA key, parts : UNION {{key :> t @@ part : t \in T \ ValuesOf(part)} : part \in parts}, {<<>>}, S)
Injection(S, T) == InTwoForms(OneToOne(S, T), {f \in [S -> T] : IsInjective(f)})
Surjection(S, T) == {f \in [S -> T] : T \subseteq ValuesOf(f)}
Bijection(S, T) == IF Cardinality(S) = Cardinality(T) THEN Injection(S, T) ELSE {}

ExistsInjection(S, T) == Cardinality(S) <= Cardinality(T)
ExistsSurjection(S, T) == IF T = {} THEN S = {} ELSE Cardinality(T) <= Cardinality(S)
ExistsBijection(S, T) == Cardinality(S) = Cardinality(T)

FoldFunctionOnSet(Op(_, _), base, f, keys) == Fold(LAMBDA key, done : Op(f[key], done), base, keys)
FoldFunction(Op(_, _), base, f) == Fold(LAMBDA key, done : Op(f[key], done), base, DOMAIN f)
SumFunctionOnSet(f, keys) == Fold(LAMBDA key, sum : f[key] + sum, 0, keys)
SumFunction(f) == Fold(LAMBDA key, sum : f[key] + sum, 0, DOMAIN f)
====
