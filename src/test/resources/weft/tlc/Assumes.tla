---- MODULE Assumes ----
CONSTANT Hands
ASSUME <<1, 2>>[Hands] = 1
One == 1
Two == 2
Three == 3
====
