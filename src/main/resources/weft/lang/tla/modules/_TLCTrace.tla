---- MODULE _TLCTrace ----
LOCAL INSTANCE IOUtils
LOCAL Example == INSTANCE WeftCounterExample
CONSTANTS _TLCTraceFile, _TLCTraceInputFile

_TLCTrace == Example!Saves(_TLCTraceFile, IOSerialize(Example!Dump, _TLCTraceFile, TRUE))
====
