---- MODULE _JsonTrace ----
LOCAL INSTANCE Json
LOCAL Example == INSTANCE WeftCounterExample
CONSTANTS _JsonTraceFile, _JsonTraceInputFile

_JsonTrace == Example!Saves(_JsonTraceFile, JsonSerialize(_JsonTraceFile, Example!Dump))
====
