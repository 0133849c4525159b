An eventually perfect failure detector: it may suspect a live process, but only finitely often.

    weft check specs/detector/Detector.tla
    weft check specs/detector/Detector.tla --set Growth=0

---- MODULE Detector ----
EXTENDS Naturals
CONSTANTS
    Procs,
    BeatEvery, JudgeEvery,   \* the periods of heartbeats and of verdicts, in a process's own steps
    FirstTimeout, Growth,    \* a time-out starts at the first, and grows by the second after each mistake
    MaxRest, MaxDelay        \* the bounds of the environment; the detector never reads them

\* If one period divided the other, one job would always fall on a step that the other has.
ASSUME BeatEvery % JudgeEvery # 0 /\ JudgeEvery % BeatEvery # 0

VARIABLES
    local,     \* local[p]: the detector's record at p
    crashed,
    rested,    \* rested[p]: the ticks since p's last step
    flying     \* the heartbeats on their way

vars == <<local, crashed, rested, flying>>
Others(p) == Procs \ {p}
Min(a, b) == IF a < b THEN a ELSE b

---------------------------------------------------------------------------
\* The detector: functions from one process's record to its next. So it cannot peek at the environment.

Fresh(p) == [clock    |-> 0,
             suspects |-> {},
             silence  |-> [q \in Others(p) |-> 0],   \* how often p has listened since it heard from q
             timeout  |-> [q \in Others(p) |-> FirstTimeout]]

\* A step has one job, and the clock says which.
Job(d) == IF d.clock % BeatEvery = 0 THEN "beat" ELSE IF d.clock % JudgeEvery = 0 THEN "judge" ELSE "listen"

Judge(d) == [d EXCEPT !.suspects = {q \in DOMAIN d.silence : d.silence[q] > d.timeout[q]}]

\* A heartbeat from a suspect shows that the time-out was too short.
\* Silence is counted only to just past the time-out, as more would change no verdict.
Listen(d, heard) ==
    [d EXCEPT !.suspects = @ \ heard,
              !.silence = [q \in DOMAIN @ |-> IF q \in heard THEN 0 ELSE Min(@[q], d.timeout[q]) + 1],
              !.timeout = [q \in DOMAIN @ |-> IF q \in heard \cap d.suspects THEN @[q] + Growth ELSE @[q]]]

\* The schedule repeats, so the clock may wrap.
After(d, heard) ==
    LET done == CASE Job(d) = "beat" -> d [] Job(d) = "judge" -> Judge(d) [] Job(d) = "listen" -> Listen(d, heard)
    IN [done EXCEPT !.clock = (@ + 1) % (BeatEvery * JudgeEvery)]

---------------------------------------------------------------------------
\* The environment: speeds and delays vary, within bounds. It has no global clock, only ages, which keeps it finite.

Live == Procs \ crashed

Init ==
    /\ local = [p \in Procs |-> Fresh(p)]
    /\ crashed = {}
    /\ rested = [p \in Procs |-> 0]
    /\ flying = {}

\* An overdue heartbeat gets no older: all that matters is that its receiver takes it when it next listens.
Older(m) == [m EXCEPT !.age = Min(@ + 1, MaxDelay)]

\* In one tick, each process of the set takes a step.
Tick(active) ==
    LET audible == {m \in flying : m.to \in active /\ Job(local[m.to]) = "listen"}
        overdue == {m \in audible : m.age = MaxDelay}
        beats == UNION {{[from |-> p, to |-> q, age |-> 0] : q \in Live \ {p}} :
                        p \in {p \in active : Job(local[p]) = "beat"}}
    IN  /\ active \subseteq Live
        /\ \A p \in Live \ active : rested[p] < MaxRest
        /\ rested' = [p \in Procs |-> IF p \in Live \ active THEN rested[p] + 1 ELSE 0]
        /\ \E early \in SUBSET (audible \ overdue) :
             LET arriving == overdue \cup early
                 HeardBy(p) == {m.from : m \in {m \in arriving : m.to = p}}
             IN  /\ local' = [p \in Procs |-> IF p \in active THEN After(local[p], HeardBy(p)) ELSE local[p]]
                 /\ flying' = {Older(m) : m \in flying \ arriving} \cup beats
        /\ UNCHANGED crashed

\* One process survives. What a dead one knew or was sent no longer matters, so it is forgotten; what it sent still arrives.
Crash(p) ==
    /\ p \in Live /\ Live # {p}
    /\ crashed' = crashed \cup {p}
    /\ local' = [local EXCEPT ![p] = Fresh(p)]
    /\ rested' = [rested EXCEPT ![p] = 0]
    /\ flying' = {m \in flying : m.to # p}

Time == \E active \in (SUBSET Procs) \ {{}} : Tick(active)
Next == Time \/ \E p \in Procs : Crash(p)

\* Time must go on, but nobody has to crash.
Spec == Init /\ [][Next]_vars /\ WF_vars(Time)

---------------------------------------------------------------------------
NoneMissed == \A p \in Live : crashed \subseteq local[p].suspects
NoneWronged == \A p \in Live : local[p].suspects \subseteq crashed

\* Neither is an invariant, but from some time on both stay true.
StrongCompleteness == <>[]NoneMissed
EventualStrongAccuracy == <>[]NoneWronged
====
