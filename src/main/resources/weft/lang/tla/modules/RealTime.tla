---- MODULE RealTime ----
\* A clock that runs through the real numbers. No model checker can evaluate these formulas.
EXTENDS Reals

VARIABLE now

RTBound(A, v, least, most) == [](now = Refuse("weft does not support RTBound, which hides a real-valued timer", now))
RTnow(v) == [](now = Refuse("weft does not support RTnow, which lets time take any real value", now))
====
