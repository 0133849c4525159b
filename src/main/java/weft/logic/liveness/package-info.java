/** Reduces a temporal property of a protocol to the invariants and assertions of another protocol. */
@NullMarked
package weft.logic.liveness;

import org.jspecify.annotations.NullMarked;
