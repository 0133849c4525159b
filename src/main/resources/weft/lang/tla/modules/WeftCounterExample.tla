---- MODULE WeftCounterExample ----
\* What the modules that write a counterexample to a file share.
LOCAL INSTANCE TLCExt
LOCAL INSTANCE IOUtils

States == ToTrace(CounterExample)
Variables == UNION {DOMAIN States[i] : i \in DOMAIN States}
Dump == [counterexample |-> CounterExample, vars |-> Variables]

Saves(file, write) == CounterExample.state = {} \/ (write /\ PrintT("CounterExample written: " \o file))

SavesText(file, text) ==
  LET options == [format |-> "TXT", charset |-> "UTF-8", openOptions |-> <<"CREATE", "TRUNCATE_EXISTING">>]
  IN  Saves(file, Serialize(text, file, options).exitValue = 0)

Joined(texts, between) == Fold(LAMBDA i, all : all \o (IF i = 1 THEN "" ELSE between) \o texts[i], "", DOMAIN texts)
Each(Text(_), S, between) == LET all == InOrder(S) IN Joined([i \in DOMAIN all |-> Text(all[i])], between)

\* The module is named after its file.
SavesModule(file, lines) ==
  LET Last(mark) == Fold(LAMBDA i, last : IF SubSeq(file, i, i) = mark THEN i ELSE last, 0, 1..Len(file))
      name == SubSeq(file, Last("/") + 1, IF Last(".") > Last("/") THEN Last(".") - 1 ELSE Len(file))
  IN  SavesText(file, Joined(<<"---- MODULE " \o name \o " ----">> \o lines \o <<"====\n">>, "\n"))

Extends == "EXTENDS " \o Each(LAMBDA m : m, {"TLC", "Naturals"} \cup {e[2].location.module : e \in CounterExample.action}, ", ")
====
