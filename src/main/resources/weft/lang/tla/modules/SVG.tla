---- MODULE SVG ----
LOCAL IO == INSTANCE IOUtils

SVGElem(tag, attributes, inner, text) == [name |-> tag, attrs |-> attributes, children |-> inner, innerText |-> text]

\* The numbers win over the further attributes.
LOCAL Shape(tag, numbers, further, text) ==
  SVGElem(tag, [key \in DOMAIN numbers |-> ToString(numbers[key])] @@ further, <<>>, text)

Line(fromX, fromY, toX, toY, further) == Shape("line", [x1 |-> fromX, y1 |-> fromY, x2 |-> toX, y2 |-> toY], further, "")
Circle(atX, atY, radius, further) == Shape("circle", [cx |-> atX, cy |-> atY, r |-> radius], further, "")
Text(atX, atY, text, further) == Shape("text", [x |-> atX, y |-> atY], further, text)
LOCAL Box(atX, atY, across, down) == [x |-> atX, y |-> atY, width |-> across, height |-> down]
Rect(atX, atY, across, down, further) == Shape("rect", Box(atX, atY, across, down), further, "")
Image(atX, atY, across, down, link, further) ==
  Shape("image", Box(atX, atY, across, down), "xlink:href" :> link @@ further, "")

Group(inner, attributes) == SVGElem("g", attributes, inner, "")
Svg(inner, attributes) == SVGElem("svg", attributes, inner, "")
SVGDoc(only, atX, atY, across, down, further) ==
  Svg(<<only>>, [viewBox |-> Format("%s %s %s %s", <<atX, atY, across, down>>), xmlns |-> "http://www.w3.org/2000/svg"]
                  @@ "xmlns:xlink" :> "http://www.w3.org/1999/xlink" @@ further)

SVGElemToString(element) ==
  LET Each(f, Show(_)) == LET keys == InOrder(DOMAIN f) IN Concatenation(<<"">> \o [i \in DOMAIN keys |-> Show(keys[i])])
      Attributes(e) == Each(e.attrs, LAMBDA key : FormatStrings(" %s='%s'", <<ReplaceParts("_", key, "-"), e.attrs[key]>>))
      Escaped(text) == ReplaceParts(">>", ReplaceParts("<<", text, "&lt;&lt;"), "&gt;&gt;")
      RECURSIVE Markup(_)
      Markup(e) ==
        FormatStrings("<%s%s>%s%s</%1$s>",
                      <<e.name, Attributes(e), Escaped(e.innerText), Each(e.children, LAMBDA key : Markup(e.children[key]))>>)
  IN  Markup(element)

SVGSerialize(element, stem, frame) ==
  IO!Serialize(SVGElemToString(element), FormatStrings("%s%s.svg", <<stem, IO!zeroPadN(frame, 3)>>),
               [format |-> "TXT", charset |-> "UTF-8", openOptions |-> <<"CREATE", "TRUNCATE_EXISTING">>])

NodeOfRingNetwork(atX, atY, radius, n, count) ==
  LET point == OnCircle(atX, atY, radius, n, count) IN [x |-> point[1], y |-> point[2]]

\* One of so many equal steps along the line, rounded towards 0.
PointOnLine(from, to, steps) ==
  LET Towards0(n) == IF (n < 0) = (steps < 0) THEN n \div steps ELSE -((-n) \div steps)
  IN  [axis \in {"x", "y"} |-> Towards0((steps - 1) * from[axis] + to[axis])]

\* A node lies below all that reach it and that it does not reach. Rows and the nodes in them are evenly spaced.
NodesOfDirectedMultiGraph(nodes, edges, options) ==
  LET below == [n \in nodes |-> Reachable(n, edges) \cup {n}]
      above == [n \in nodes |-> Cardinality({other \in nodes : n \in below[other]})]
      Spread(e, S, room) == (room * IndexOfElement(e, InOrder(S))) \div (Cardinality(S) + 1)
  IN  [n \in nodes |-> [x |-> Spread(n, {other \in nodes : above[other] = above[n]}, options.view_width),
                        y |-> Spread(above[n], ValuesOf(above), options.view_height)]]
====
