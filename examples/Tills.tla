A shop's tills log what they do. Is the log a behaviour of the specification? It does not say which till served a customer,
so weft tries them all.

    weft check examples/Tills.tla
    weft check examples/Tills.tla --set Tills='{1, 2, 3}'

---- MODULE Tills ----
EXTENDS Naturals, Sequences, TLC, Json
CONSTANT Tills
VARIABLES serving, takings, line

Begin(till, customer) ==
    /\ serving[till] = "nobody"
    /\ serving' = [serving EXCEPT ![till] = customer]
    /\ UNCHANGED takings

Pay(till, customer, price) ==
    /\ serving[till] = customer
    /\ serving' = [serving EXCEPT ![till] = "nobody"]
    /\ takings' = takings + price

Log == ndJsonDeserialize("examples/tills.ndjson")
Entry == Log[line]
Is(event) == line <= Len(Log) /\ Entry.event = event /\ line' = line + 1

LoggedBegin(till) == Is("begin") /\ Begin(till, Entry.customer)
LoggedPay(till) == Is("pay") /\ Pay(till, Entry.customer, Entry.price) /\ takings' = Entry.takings

Init == serving = [till \in Tills |-> "nobody"] /\ takings = 0 /\ line = 1
Next == \E till \in Tills : LoggedBegin(till) \/ LoggedPay(till)

Accepted == TLCGet("stats").diameter = Len(Log) + 1
====
