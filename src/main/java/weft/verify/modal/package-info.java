/** Checks modal formulas on graphs, as parity games. */
@NullMarked
package weft.verify.modal;

import org.jspecify.annotations.NullMarked;
