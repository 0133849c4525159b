/** Reads a PDF as lines of glyphs, whatever they spell. The only place that knows PDFBox. */
@NullMarked
package weft.recover.pdf;

import org.jspecify.annotations.NullMarked;
