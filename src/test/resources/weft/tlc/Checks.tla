---- MODULE Checks ----
EXTENDS TLC
Empty == TLCGet("distinct") = 0
====
