---- MODULE _TLCTESpec ----
LOCAL Example == INSTANCE WeftCounterExample
CONSTANT _TLCTraceFile

LOCAL Equals(prime, index) ==
  Example!Each(LAMBDA v : v \o prime \o " = Trace[" \o index \o "]." \o v, Example!Variables, " /\\ ")

\* The file gets a specification whose one behaviour is the counterexample.
_TLCTrace ==
  LET all == "<<" \o Example!Each(LAMBDA v : v, Example!Variables, ", ") \o ">>"
  IN  Example!SavesModule(_TLCTraceFile,
        <<Example!Extends,
          "Trace == " \o ToString(Example!States),
          "_init == " \o Equals("", "1"),
          "_next == \\E _i \\in DOMAIN Trace : _i = TLCGet(\"level\") + 1 /\\ " \o Equals("'", "_i"),
          "_terminating == UNCHANGED " \o all,
          "_spec == _init /\\ [][_next \\/ _terminating]_" \o all>>)
====
