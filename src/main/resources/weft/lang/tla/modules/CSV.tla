---- MODULE CSV ----
CSVRead(columns, delimiter, file) == ReadTable(columns, delimiter, Current(file))
CSVRecords(file) == CountLines(Current(file))

LOCAL AtEnd == <<"CREATE", "APPEND">>
CSVWrite(template, fields, file) == Write(file, AtEnd, "UTF-8", Format(template \o "\n", fields))

CSVWriteRecord(record, delimiter, hasHeading, file) ==
  LET names == InOrder(DOMAIN record)
      Row(Field(_)) == Fold(LAMBDA i, row : row \o (IF i > 1 THEN delimiter ELSE "") \o Field(names[i]), "", DOMAIN names)
      heading == IF hasHeading THEN Row(LAMBDA name : name) \o "\n" ELSE ""
  IN  Write(file, AtEnd, "UTF-8", heading \o Row(LAMBDA name : ToString(record[name])) \o "\n")
====
