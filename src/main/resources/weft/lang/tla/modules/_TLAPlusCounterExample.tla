---- MODULE _TLAPlusCounterExample ----
LOCAL Example == INSTANCE WeftCounterExample
CONSTANT _TLAPlusCounterExampleFile

_TLAPlusCounterExample ==
  Example!SavesModule(_TLAPlusCounterExampleFile,
                      <<"LOCAL INSTANCE TLC", "CounterExample == " \o ToString(Example!Dump.counterexample)>>)
====
