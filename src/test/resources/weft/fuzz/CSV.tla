---- MODULE CSV ----
\* The body stands for native code.
CSVRead(columns, delimiter, file) == CHOOSE v : TRUE
====
