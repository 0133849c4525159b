/** Stepping through a model by commands. It holds no semantics, and knows no terminal. */
@NullMarked
package weft.repl;

import org.jspecify.annotations.NullMarked;
