/** Runs the proofs of an Ivy model by the rules of the logic, and puts the goals that they leave in place of their claims. */
@NullMarked
package weft.lang.ivy.proof;

import org.jspecify.annotations.NullMarked;
