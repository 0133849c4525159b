/** Searches for the lemmas that make a protocol's invariants inductive. */
@NullMarked
package weft.logic.infer;

import org.jspecify.annotations.NullMarked;
