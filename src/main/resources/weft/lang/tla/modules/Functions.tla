---- MODULE Functions ----
EXTENDS Integers, Folds

Range(f) == {f[key] : key \in DOMAIN f}
Restrict(f, keys) == [key \in keys |-> f[key]]
====
