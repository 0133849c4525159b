---- MODULE DifferentialEquations ----
Integrate(equation, from, to, start) ==
  Refuse("weft cannot integrate from {}: it has no real numbers", from)
====
