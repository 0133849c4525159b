/** Reads the glyphs and rules that the TLA+ typesetter draws as the symbols that were typed, line by line. */
@NullMarked
package weft.recover.tla.glyphs;

import org.jspecify.annotations.NullMarked;
