---- MODULE GraphViz ----
\* The nodes are numbered in the order of values.
DotDiGraph(G, NodeLabel(_), EdgeLabel(_)) ==
  LET nodes == InOrder(G.node)
      edges == InOrder(G.edge)
      all == InOrder(G.node \cup UNION {{e[1], e[2]} : e \in G.edge})
      Node(n) == Format("%s[label=%s];", <<IndexOfElement(n, all), NodeLabel(n)>>)
      Edge(e) == Format("%s->%s[label=%s];", <<IndexOfElement(e[1], all), IndexOfElement(e[2], all), EdgeLabel(e)>>)
  IN  Concatenation(<<"digraph MyGraph {">> \o [i \in DOMAIN nodes |-> Node(nodes[i])]
                      \o [i \in DOMAIN edges |-> Edge(edges[i])] \o <<"}">>)
====
