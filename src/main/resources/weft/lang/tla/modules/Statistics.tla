---- MODULE Statistics ----
EXTENDS Naturals

\* Whether the counts are consistent with the expected proportions. The significance is a string such as "0.05".
ChiSquare(expected, counts, significance) == FitsDistribution(expected, counts, significance)
====
