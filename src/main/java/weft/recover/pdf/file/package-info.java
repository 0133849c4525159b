/**
 * The objects, streams and fonts of a PDF. PDFBox parses and decrypts them, but its pages and fonts are not used: they pass over
 * damage in silence, search the machine for fonts and load AWT. Here an {@code IOException} means damage.
 */
@NullMarked
package weft.recover.pdf.file;

import org.jspecify.annotations.NullMarked;
