---- MODULE Readers ----
EXTENDS CSV, IOUtils, Json
====
