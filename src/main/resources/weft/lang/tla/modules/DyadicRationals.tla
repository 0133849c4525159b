---- MODULE DyadicRationals ----
LOCAL Fraction(above, below) ==
  LET RECURSIVE Euclid(_, _)
      Euclid(a, b) == IF b = 0 THEN a ELSE Euclid(b, a % b)
      Size(n) == IF n < 0 THEN -n ELSE n
      common == Euclid(Size(above), Size(below))
  IN  [num |-> above \div common, den |-> below \div common]

Zero == [num |-> 0, den |-> 1]
One == [num |-> 1, den |-> 1]
IsDyadicRational(p) == p.den > 0 /\ BitAnd(p.den, p.den - 1) = 0
Half(p) == Fraction(p.num, 2 * p.den)

\* Of two powers of 2, the larger is a multiple of the other.
Add(p, q) ==
  LET below == GreatestOf({p.den, q.den})
  IN  IF p = Zero THEN q ELSE Fraction(p.num * (below \div p.den) + q.num * (below \div q.den), below)

PrettyPrint(p) == IF p \in {Zero, One} THEN ToString(p.num) ELSE Format("%s/%s", <<p.num, p.den>>)
====
