---- MODULE Purses ----
EXTENDS Integers
Coin(n) == [worth |-> n + n, sides |-> <<TRUE, "tails">>]
====
