---- MODULE UndirectedGraphs ----
\* A graph is a record of a set node, and a set edge of sets of one or two nodes.

LOCAL Directed == INSTANCE Graphs
LOCAL Edges(G) == {e \in G.edge : e \subseteq G.node /\ Cardinality(e) \in {1, 2}}
LOCAL Arcs(G) == UNION {e \X e : e \in Edges(G)}

UndirectedGraphs(nodes) == [node : {nodes}, edge : SUBSET (SubsetsOfSize(1, nodes) \cup SubsetsOfSize(2, nodes))]
IsUndirectedGraph(G) == DOMAIN G = {"node", "edge"} /\ Edges(G) = G.edge
IsLoopFreeUndirectedGraph(G) == IsUndirectedGraph(G) /\ \A e \in G.edge : Cardinality(e) = 2
UndirectedSubgraph(G) ==
  UNION {[node : {nodes}, edge : SUBSET Edges([node |-> nodes, edge |-> G.edge])] : nodes \in SUBSET G.node}

Path(G) == Directed!Path([node |-> G.node, edge |-> Arcs(G)])
SimplePath(G) == Directed!SimplePath([node |-> G.node, edge |-> Arcs(G)])

AreConnectedIn(from, to, G) == from \in G.node /\ to \in Reachable(from, Arcs(G)) \cup {from}
ConnectedComponents(G) ==
  LET arcs == Arcs(G)
      Add(n, found) == IF \E part \in found : n \in part THEN found ELSE found \cup {Reachable(n, arcs) \cup {n}}
  IN  Fold(Add, {}, G.node)
IsStronglyConnected(G) == Cardinality(ConnectedComponents(G)) = 1
====
