/** Reads a PDF as lines of glyphs, whatever they spell. Nothing else knows PDFBox. */
@NullMarked
package weft.recover.pdf;

import org.jspecify.annotations.NullMarked;
