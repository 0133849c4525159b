---- MODULE Json ----
\* The body stands for native code.
ndJsonDeserialize(file) == CHOOSE v : TRUE
====
