---- MODULE Unknown ----
A == {one, two}
====
