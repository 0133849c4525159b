---- MODULE ShiViz ----
\* Who took each step of a trace, by the change in the variable pc, and how many steps each has taken.
EXTENDS Toolbox

LOCAL INSTANCE Toolbox
LOCAL Labels(i) == _TETrace[i].pc

\* A step that changes no label belongs to whoever took the one before.
LOCAL Hosts ==
  LET Mover(i, before) ==
        Head(Append(InOrder({p \in DOMAIN Labels(i) : Labels(i)[p] # Labels(i - 1)[p]}), before))
  IN  Fold(LAMBDA i, hosts : Append(hosts, Mover(i, hosts[i - 1])), <<"--">>, 2.._TEPosition)

Host == Hosts[_TEPosition]
Clock ==
  LET hosts == Hosts
  IN  AsJson([p \in DOMAIN Labels(1) |-> Cardinality({i \in 2..Len(hosts) : hosts[i] = p})])
====
