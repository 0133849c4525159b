/** What evaluation may read and change besides the state: globals, random draws, and the search itself. */
@NullMarked
package weft.eval.effect;

import org.jspecify.annotations.NullMarked;
