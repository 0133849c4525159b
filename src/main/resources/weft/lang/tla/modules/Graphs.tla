---- MODULE Graphs ----
\* A graph is a record of a set node, and a set edge of pairs. An edge that leaves the nodes is never followed.
EXTENDS Naturals, Sequences, FiniteSets, SequencesExt, Relation

LOCAL Graph(nodes, edges) == [node |-> nodes, edge |-> edges]
LOCAL Arcs(G) == {e \in G.edge : e \in G.node \X G.node}

EmptyGraph == Graph({}, {})
Graphs(nodes) == [node : {nodes}, edge : SUBSET (nodes \X nodes)]
GraphUnion(G, H) == Graph(G.node \cup H.node, G.edge \cup H.edge)
Transpose(G) == Graph(G.node, {<<e[2], e[1]>> : e \in G.edge})

IsDirectedGraph(G) == DOMAIN G = {"node", "edge"} /\ Arcs(G) = G.edge
IsUndirectedGraph(G) == IsDirectedGraph(G) /\ Transpose(G) = G
DirectedSubgraph(G) == UNION {[node : {nodes}, edge : SUBSET Arcs(Graph(nodes, G.edge))] : nodes \in SUBSET G.node}
UndirectedSubgraph(G) == {part \in DirectedSubgraph(G) : Transpose(part) = part}
IsBipartiteWithPartitions(G, left, right) ==
  left \cap right = {} /\ G.node \ left \subseteq right /\ G.edge \subseteq (left \X right) \cup (right \X left)

AllSuccessors(G, nodes) == {to \in G.node : \E n \in nodes : <<n, to>> \in G.edge}
AllPredecessors(G, nodes) == {from \in G.node : \E n \in nodes : <<from, n>> \in G.edge}
Successors(G, n) == AllSuccessors(G, {n})
Predecessors(G, n) == AllPredecessors(G, {n})
OutDegree(G, n) == Cardinality(Successors(G, n))
InDegree(G, n) == Cardinality(Predecessors(G, n))
Roots(G) == G.node \ {e[2] : e \in Arcs(G)}
Leaves(G) == G.node \ {e[1] : e \in Arcs(G)}

Path(G) == {p \in Seq(G.node) \ {<<>>} : {SubSeq(p, i - 1, i) : i \in 2..Len(p)} \subseteq G.edge}
SimplePath(G) ==
  LET next == [n \in G.node |-> Successors(G, n)]
      RECURSIVE From(_)
      From(p) == {p} \cup UNION {From(Append(p, n)) : n \in next[p[Len(p)]] \ ValuesOf(p)}
  IN  UNION {From(<<n>>) : n \in G.node}

LOCAL Node(G, n) == IF G.node = {} \/ n \in G.node THEN n ELSE Refuse("{} is not a node of the graph", n)
Descendants(G, n) == Reachable(Node(G, n), Arcs(G))
Ancestors(G, n) == Descendants(Transpose(G), n)
AreConnectedIn(from, to, G) == from \in G.node /\ to \in Reachable(from, Arcs(G)) \cup {from}
ConnectionsIn(G) ==
  LET arcs == Arcs(G)
      reached == [n \in G.node |-> Reachable(n, arcs) \cup {n}]
  IN  [from, to \in G.node |-> to \in reached[from]]
IsStronglyConnected(G) ==
  LET one == CHOOSE n \in G.node : TRUE
  IN  G.node = {} \/ G.node \ {one} \subseteq Descendants(G, one) \cap Ancestors(G, one)
HasCycle(G) == LET arcs == Arcs(G) IN \E n \in G.node : n \in Reachable(n, arcs)
IsDag(G) == IsDirectedGraph(G) /\ ~HasCycle(G)

\* The edges point towards the root.
IsTreeWithRoot(G, root) ==
  /\ IsDirectedGraph(G) /\ root \in G.node
  /\ Cardinality(G.edge) = Cardinality(G.node) - 1
  /\ G.node \ {root} \subseteq Ancestors(G, root)
====
