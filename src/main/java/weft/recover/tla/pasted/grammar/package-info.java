/** Says which token may come next in TLA+ or PlusCal, and which names are in scope, without a need for alignment. */
@NullMarked
package weft.recover.tla.pasted.grammar;

import org.jspecify.annotations.NullMarked;
