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

Add(p, q) == IF p = Zero THEN q ELSE Fraction(p.num * q.den + q.num * p.den, p.den * q.den)

PrettyPrint(p) == IF p \in {Zero, One} THEN ToString(p.num) ELSE Format("%s/%s", <<p.num, p.den>>)
====
