---- MODULE Combinatorics ----
EXTENDS Naturals

factorial[n \in Nat] == Fold(LAMBDA i, product : i * product, 1, 2..n)

choose(n, k) ==
  IF n < 0 \/ k < 0 THEN Refuse("choose takes natural numbers, and not {}", <<n, k>>)
  ELSE IF k > n THEN 0
  ELSE Fold(LAMBDA i, ways : (ways * (n - i + 1)) \div i, 1, 1..LeastOf({k, n - k}))
====
