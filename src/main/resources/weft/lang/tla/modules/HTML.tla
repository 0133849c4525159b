---- MODULE HTML ----
\* Empty strings at the start get no separator.
LOCAL Joined(texts, between) ==
  Fold(LAMBDA i, done : IF done = "" THEN texts[i] ELSE done \o between \o texts[i], "", 1..Len(texts))
LOCAL Lines(texts) == Joined(texts, "\n")
LOCAL Block(opening, fields, inner, closing) == Lines(<<FormatStrings(opening, fields), Lines(inner), closing>>)

\* Each pair is a placeholder, and what replaces its first occurrence.
HTMLFill(template, pairs) ==
  LET Filled(text, old, new) ==
        LET at == IndexOfPart(old, text)
        IN  IF at = 0 THEN text ELSE SubSeq(text, 1, at - 1) \o new \o SubSeq(text, at + Len(old), Len(text))
  IN  Fold(LAMBDA i, text : Filled(text, pairs[i][1], pairs[i][2]), template, 1..Len(pairs))

\* Styles.
HTMLAttribute(key, setting) == FormatStrings("%s: %s;", <<key, setting>>)
HTMLClass(selector, settings) == Block("%s {", <<selector>>, settings, "}")
HTMLSize(across, down) == FormatStrings("width: %s; height: %s;", <<across, down>>)
HTMLFlexCenterAttributes == "display: flex;\nalign-items: center;\njustify-content: center;"
HTMLDefaultStyle ==
  Lines(<<HTMLClass(".default_grid", <<"display: grid;">>),
          HTMLClass(".default_box", <<"border: 1px solid black;">>),
          HTMLClass(".default_circle", <<"border-radius: 50%;">>)>>)
HTMLStyleSheet(classes) == Block("<style type=\"text/css\">\n%s", <<HTMLDefaultStyle>>, classes, "</style>")

\* The page.
HTMLDocument(head, content, scripts) == Block("<!DOCTYPE html>\n<html>\n%s\n%s", <<head, content>>, scripts, "</html>")
HTMLHeader(heading, links, classes) ==
  Block("<head>\n<meta charset=\"UTF-8\">\n<title>%s</title>\n%s", <<heading, Lines(links)>>,
        <<HTMLStyleSheet(classes)>>, "</head>")
HTMLLink(target, relation) == FormatStrings("<link href=\"%s\" rel=\"%s\"/>", <<target, relation>>)
HTMLBody(content) == Block("<body>", <<>>, <<content>>, "</body>")

\* Its elements.
HTMLNewLine == "<br>"
HTMLText(key, content) == Block("<span id=\"%s\">", <<key>>, <<content>>, "</span>")
HTMLFrame(key, inner) == Block("<div id=\"%s\">", <<key>>, inner, "</div>")
HTMLGridContainer(key, classes, inner) ==
  Block("<div id=\"%s\" class=\"default_grid %s\">", <<key, Joined(classes, " ")>>, inner, "</div>")
HTMLBox(key, classes, style, inner) ==
  Block("<div id=\"%s\" class=\"default_box %s\" style=\"%s\">", <<key, Joined(classes, " "), style>>, inner, "</div>")
HTMLCircle(key, classes, style, inner) == HTMLBox(key, <<"default_circle">> \o classes, style, inner)
HTMLSVG(key, view, style, content) ==
  Block("<svg id=\"%s\" viewBox=\"%s\" style=\"%s\">", <<key, view, style>>, <<content>>, "</svg>")

\* Its scripts.
HTMLScript(statements) == Block("<script>", <<>>, statements, "</script>")
HTMLScriptFile(file) == FormatStrings("<script src=\"%s\"></script>", <<file>>)
HTMLJSLineElems(from, to) ==
  FormatStrings("document.getElementById(\"%s\"), document.getElementById(\"%s\")", <<from, to>>)
HTMLJSLine(from, to, colour, thickness) ==
  FormatStrings("new LeaderLine(%s, {color: '%s', size: %s})", <<HTMLJSLineElems(from, to), colour, thickness>>)
HTMLJSLineDash(from, to, colour, thickness) ==
  FormatStrings("new LeaderLine(%s,  {color: '%s', size: %s, dash: true})", <<HTMLJSLineElems(from, to), colour, thickness>>)
HTMLJSKeyListener(cases) ==
  Block("window.onkeyup = function(event) {\nlet key = event.key.toUpperCase();", <<>>, cases, "}")
HTMLJSNavigationKey(pressed, file) ==
  FormatStrings("if(key == '%s'){\nwindow.location.replace(\"%s\");\n}", <<pressed, file>>)
====
