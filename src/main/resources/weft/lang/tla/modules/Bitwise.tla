---- MODULE Bitwise ----
x & y == BitAnd(x, y)
x | y == BitOr(x, y)
x ^^ y == BitXor(x, y)

\* As many ones as n has binary digits.
LOCAL Ones(n) == 2^(CHOOSE width \in 0..4095 : n < 2^width) - 1

Not(n) == IF n <= 0 THEN 0 ELSE Ones(n) - n

\* A negative number is read as a word of 32 bits.
shiftR(n, places) ==
  IF n >= 0 \/ places = 0 THEN n \div 2^places
  ELSE IF n >= -(2^31) THEN (n + 2^32) \div 2^places
  ELSE Refuse("{} does not fit into 32 bits, so it cannot be shifted", n)

\* Meant as private, but the published module passes them on.
And(x, y, from, width) == BitAnd(x, y)
Or(x, y, from, width) == BitOr(x, y)
Xor(x, y, from, width) == BitXor(x, y)
NotR(x, from, width) == BitAnd(-1 - x, Ones(width) * 2^from)
====
