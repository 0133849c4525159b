---- MODULE Json ----
ToJson(v) == AsJson(v)
ToJsonArray(v) == AsJsonArray(v)
ToJsonObject(v) == AsJsonObject(v)

JsonDeserialize(file) == ReadJson(Current(file))
ndJsonDeserialize(file) == ReadJsonLines(Current(file))

LOCAL Anew == <<"CREATE_FOLDERS", "CREATE", "TRUNCATE_EXISTING">>
JsonSerialize(file, v) == Write(file, Anew, "UTF-8", AsJsonArray(v))
ndJsonSerialize(file, s) == Write(file, Anew, "UTF-8", AsJsonLines(s))
====
