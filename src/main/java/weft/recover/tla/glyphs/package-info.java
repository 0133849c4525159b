/** Reads the signs that the TLA+ typesetter prints as the tokens and comments that were typed, line by line. */
@NullMarked
package weft.recover.tla.glyphs;

import org.jspecify.annotations.NullMarked;
