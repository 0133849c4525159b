---- MODULE _Possible ----
LOCAL Keys == INSTANCE WeftKeys

_Track(holds, name) == IF Keys!Witness(holds, name) THEN TRUE ELSE TRUE
_Counts == (TLCGet("all:named") @@ "s:_possible" :> <<<<>>>>)["s:_possible"][1]
_PrintCounts == PrintT(_Counts)
_CheckName(name) == (_Counts @@ name :> 0)[name] > 0 \/ ~_PrintCounts
====
