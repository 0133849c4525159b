---- MODULE IOUtils ----
atoi(digits) == AsInteger(digits)
zeroPadN(n, width) == Fold(LAMBDA i, text : "0" \o text, ToString(n), (Len(ToString(n)) + 1)..width)

IOEnv == Environment

IOSerialize(v, file, compresses) == WriteBinary(file, v, compresses)
IODeserialize(file, isCompressed) == ReadBinary(isCompressed, Current(file))

LOCAL Outcome(triple) == [exitValue |-> triple[1], stdout |-> triple[2], stderr |-> triple[3]]

Serialize(v, file, options) ==
  CASE options.format = "NDJSON" -> Write(file, options.openOptions, options.charset, AsJsonLines(v))
    [] options.format = "TXT" ->
         LET fault == TryWrite(file, options.openOptions, options.charset, v)
         IN  Outcome(IF fault = "" THEN <<0, "Finish writing to the file with success!", "">> ELSE <<1, "", fault>>)
    [] OTHER -> Refuse("the format must be TXT or NDJSON, and not {}", options.format)

Deserialize(file, options) ==
  IF options.format = "TXT" THEN Outcome(ReadText(options.charset, Current(file)))
  ELSE Refuse("the format must be TXT, and not {}", options.format)

IOEnvExec(variables, command) == Outcome(Run(command, variables))
IOExec(command) == IOEnvExec(<<>>, command)
IOEnvExecTemplate(variables, templates, fields) ==
  IOEnvExec(variables, [i \in 1..Len(templates) |-> FormatStrings(templates[i], fields)])
IOExecTemplate(templates, fields) == IOEnvExecTemplate(<<>>, templates, fields)
====
