/** Says which character of TLA+ each glyph or rule of TeX's is, and what its font is used for. */
@NullMarked
package weft.recover.tla.glyphs.signs;

import org.jspecify.annotations.NullMarked;
