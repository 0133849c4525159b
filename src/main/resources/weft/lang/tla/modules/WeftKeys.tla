---- MODULE WeftKeys ----
\* What the keys of TLCGet and TLCSet stand for. Weft acts as TLC does with one worker.

Simulates == Setting("simulates") = 1

LOCAL Begins(key, start) ==
  LET shown == ToString(key) IN Len(shown) > Len(start) /\ SubSeq(shown, 1, Len(start) + 1) = "\"" \o start

LOCAL IsNamed(key) == Begins(key, "s:")
LOCAL IsProperty(key) == Begins(key, "-D")

Unset(key) == IF IsProperty(key) THEN key ELSE Refuse("TLCGet({}) has no value", key)

Settable(key) ==
  IF IsNamed(key) \/ IsProperty(key) \/ (~Begins(key, "") /\ key \in Nat) THEN key
  ELSE Refuse("TLCSet takes a natural number, \"s:name\" or \"exit\" as its key, and not {}", key)

AsStored(key, value) == IF IsProperty(key) THEN ToString(value) ELSE value

Pause(condition) == Caution("weft does not wait for a key here, as TLC would", <<condition, TRUE>>[2])

LOCAL ByWorker(Keeps(_)) == LET all == AllStored IN [key \in {k \in DOMAIN all : Keeps(k)} |-> <<all[key]>>]
Numbered == ByWorker(LAMBDA key : ~Begins(key, ""))
Named == ByWorker(IsNamed)

\* An entry of _POSSIBLE, which adds its witnesses up.
Witness(holds, name) ==
  LET counts == Stored("s:_possible", <<>>) @@ name :> 0
  IN  TLCSet("s:_possible", [counts EXCEPT ![name] = @ + IF holds THEN 1 ELSE 0]) /\ holds

\* A step is <<name, origin, parameters, values>>, or <<>> if it is not known.
Described(step) ==
  LET known == IF step = <<>> THEN <<"UnnamedAction", <<"--TLA+ BUILTINS--", 0, 0, 0, 0>>, <<>>, <<>>>> ELSE step
      at == known[2]
      names == known[3]
      plain == [name |-> known[1],
                location |-> [beginLine |-> at[2], beginColumn |-> at[3], endLine |-> at[4], endColumn |-> at[5],
                              module |-> at[1]]]
      context == [name \in {names[i] : i \in DOMAIN names} |-> known[4][CHOOSE i \in DOMAIN names : names[i] = name]]
  IN  IF names = <<>> THEN plain ELSE plain @@ [parameters |-> names, context |-> context]

\* Weft counts by definition, which says nothing of an action that shares its definition with another.
Covered(actions) ==
  LET Counts(act) == {count \in ActionCounts : count[1] = act.name}
      With(act) == LET count == CHOOSE one \in Counts(act) : TRUE
                   IN  act @@ [coverage |-> [generated |-> count[2], distinct |-> count[3]]]
      IsAlone(act) == Cardinality(Counts(act)) = 1 /\ \A other \in actions : other.name = act.name => other = act
  IN  {IF IsAlone(act) THEN With(act) ELSE act : act \in actions}

Action == Described(StepInto(TLCGet("level")))

Diameter == Progress(IF Simulates THEN "runs" ELSE "diameter")

\* How often each action occurs in the run at hand.
LOCAL Taken ==
  LET names == [i \in 2..TLCGet("level") |-> Described(StepInto(i)).name]
  IN  [name \in {names[i] : i \in DOMAIN names} |-> Cardinality({i \in DOMAIN names : names[i] = name})]

\* It is a function by cases, so that a count which is not known spoils only its own field.
Stats ==
  [field \in {"generated", "duration", "worker"} \cup
             IF Simulates THEN {"traces", "behavior"} ELSE {"distinct", "diameter", "queue", "initial"}
     |-> CASE field = "worker" -> 0
           [] field = "traces" -> Progress("runs")
           [] field = "behavior" -> [id |-> Progress("runs"), actions |-> Taken]
           [] field \in {"generated", "initial"} -> Generated(field)
           [] OTHER -> Progress(field)]

Config ==
  [deadlock |-> Setting("seeks_deadlock") = 1, worker |-> 1, seed |-> ToString(Setting("seed")), install |-> "weft"] @@
  IF Simulates
  THEN [mode |-> "simulate", depth |-> Setting("most_depth"), traces |-> Setting("most_runs"), aril |-> "0",
        sched |-> "random"]
  ELSE [mode |-> "bfs", fingerprint |-> "0"]

\* Models ask this to make sure that TLC is new enough, so it is a recent day.
Revision ==
  [count |-> 0, timestamp |-> 1775606400, date |-> "2026-04-08T00:00:00.0Z", tag |-> "weft",
   calver |-> "2026.04.08.000000"]
====
