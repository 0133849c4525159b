---- MODULE Tokens ----
\* Its states hold each kind of value, some of them made only during the search.
EXTENDS Integers, Sequences, FiniteSets, TLC, Purses
CONSTANT Holder
VARIABLES purse, word, ticks
vars == <<purse, word, ticks>>

Init == purse \in [Holder -> {{}, {Coin(0)}}] /\ word = "" /\ ticks = 0
Mint(h) == \E n \in {-1, 2^30 - 1} : purse' = [purse EXCEPT ![h] = {Coin(n)}] /\ UNCHANGED <<word, ticks>>
Give(h, g) == purse[h] # {} /\ purse' = [purse EXCEPT ![g] = purse[h], ![h] = {}] /\ UNCHANGED <<word, ticks>>
Speak == Len(word) < 2 /\ \E letter \in {"a", "b"} : word' = word \o letter /\ UNCHANGED <<purse, ticks>>
Tick == ticks' = ticks + 1 /\ UNCHANGED <<purse, word>>
Early == ticks = 0 /\ word = "" /\ \A h \in Holder : purse[h] = {} /\ UNCHANGED vars
Never == ticks < 0 /\ UNCHANGED vars
Next == (\E h, g \in Holder : Mint(h) \/ Give(h, g)) \/ Speak \/ Tick \/ Early \/ Never
Spec == Init /\ [][Next]_vars /\ WF_vars(Speak)

Short == ticks < 3
Alike == Permutations(Holder)
Seen == <<purse, Len(word), ticks>>
====
