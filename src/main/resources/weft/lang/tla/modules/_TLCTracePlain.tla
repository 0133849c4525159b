---- MODULE _TLCTracePlain ----
LOCAL Example == INSTANCE WeftCounterExample
CONSTANT _TLCTraceFile

_TLCTrace == Example!SavesModule(_TLCTraceFile, <<"LOCAL INSTANCE TLC", "Trace == " \o ToString(Example!States)>>)
====
